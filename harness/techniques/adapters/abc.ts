/** Berkeley ABC (Brayton, Mishchenko 2010): five of its engines for safety properties. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { Answer, Step } from '../../../engines/engine.js';
import type { Trace } from '../../../model/trace.js';
import { type AigerProblem, toAiger } from '../../problems/circuit/to-aiger.js';
import type { Invocation, Tool, ToolContext, ToolOutput } from '../tool.js';
import { padded, parseTrace, RESPECT_RESETS_AND_CONSTRAINTS } from './abc-circuit.js';
import { restoreTrace, writeModel } from './aiger-input.js';
import {
  flagsOption,
  type KnownProgram,
  locate,
  NO_SINGLE_BOUND,
  noVerdict,
  outputOf,
  unsupported,
} from './program.js';

const ABC: KnownProgram = {
  names: ['berkeley-abc', 'abc', 'yosys-abc'],
  variable: 'BMCBENCH_ABC',
  howToInstall: 'install ABC (on Debian: apt install berkeley-abc)',
};

/** In place of ABC's own limits on frames and nodes, so that only the run's limits apply. */
const UNLIMITED = 1_000_000_000;
const WITNESS = 'witness.txt';
const FIRST_FRAME_WITNESS = 'witness-0.txt';

/**
 * Merges equivalent signals and rewrites the gates. It keeps the inputs and does not retime, so a trace of the result is
 * one of the original. It may leave no latch, and ABC's engines then refuse or answer nothing. So frame 0 is searched
 * first: a circuit without latches that is safe there is safe.
 */
const SIMPLIFY = `bmc3 -F 1; print_status; write_cex -a ${FIRST_FRAME_WITNESS}; scleanup; dc2; scorr; dc2; print_stats`;

/** ABC's `-F` and the "Frames" of its status count differently in each engine. */
interface AbcEngine {
  readonly name: string;
  readonly summary: string;
  /** Searches 0..`bound`. */
  command(bound: number): string;
  /** What it reports as "Frames" once it has done so. Absent if it takes no bound. */
  framesAfter?(bound: number): number;
}

const ENGINES: readonly AbcEngine[] = [
  {
    name: 'pdr',
    summary: "ABC's property-directed reachability",
    command: (bound) => `pdr -F ${bound + 1}`,
    framesAfter: (bound) => bound,
  },
  {
    name: 'bmc3',
    summary: "ABC's bounded model checker",
    command: (bound) => `bmc3 -F ${bound + 1} -v`,
    framesAfter: (bound) => bound,
  },
  {
    name: 'reach',
    summary: "ABC's reachability with BDDs",
    // It counts images, and crashes if it may take none.
    command: (bound) => `reach -F ${Math.max(1, bound)} -B ${UNLIMITED}`,
    framesAfter: (bound) => Math.max(1, bound) - 1,
  },
  {
    name: 'int',
    summary: "ABC's interpolation",
    command: (bound) => `int -F ${bound + 1}`,
    framesAfter: (bound) => bound - 1,
  },
  // Its -F is the depth of induction. Without -T 0 its last resort, pdr, gives up after a minute.
  { name: 'dprove', summary: "ABC's sequence of simplifications and provers", command: () => 'dprove -T 0' },
];

const options = z.strictObject({
  flags: flagsOption,
  // Without a default, so that runs from before this option have the same setting as those that leave it out.
  simplify: z.boolean().optional().describe("first run ABC's scleanup, dc2, scorr and dc2, which count as its time"),
});

export const ABC_TOOLS: readonly Tool[] = ENGINES.map(abcTool);

function abcTool(engine: AbcEngine): Tool<typeof options> {
  const isBounded = engine.name === 'bmc3';
  return {
    name: `abc-${engine.name}`,
    summary: engine.summary,
    kinds: ['invariant', 'ltl'],
    proves: !isBounded,
    searchesDeep: isBounded,
    options,
    program: () => locate(ABC),
    version: async () => /ABC \d.*/.exec(await outputOf([locate(ABC), '-s', '-q', 'version']))?.[0] ?? 'unknown',
    prepare(problem, { flags, simplify }, context): Invocation | Answer {
      if (context.singleBound) return NO_SINGLE_BOUND;
      const converted = toAiger(problem);
      if (converted?.kind !== 'bad') return unsupported('ABC is run on safety properties only; use ic3 or bdd');
      const aiger = padded(converted);
      const script = [
        `read ${writeModel(aiger, context.folder)}`,
        RESPECT_RESETS_AND_CONSTRAINTS,
        ...(simplify ? [SIMPLIFY] : []),
        `${engine.command(Math.min(context.maxBound, UNLIMITED))} ${flags}`,
        'print_status',
        `write_cex -a ${WITNESS}`,
      ];
      const asked = { ...context, engine, aiger, inOrder: isBounded && flags === '' };
      return {
        // With -s, no abc.rc of the user's can change what is measured.
        command: [locate(ABC), '-s', '-q', script.join('; ')],
        interpret: (output) => (simplify ? interpretSimplified : interpret)(output, asked),
        ...(isBounded && { steps: framesOf }),
      };
    },
  };
}

interface Asked extends ToolContext {
  readonly engine: AbcEngine;
  readonly aiger: AigerProblem;
  /** Every frame is searched, from 0 upwards. */
  readonly inOrder: boolean;
}

const STATUS = /^Status = (-?\d) +Frames = (-?\d+).*/m;

function interpretSimplified(output: ToolOutput, asked: Asked): Answer {
  const first = STATUS.exec(output.stdout);
  if (!first) throw noVerdict(output);
  const [line, status, frames] = first;
  if (status === '0') return { verdict: 'fails', trace: traceIn(FIRST_FRAME_WITNESS, asked), shortest: asked.inOrder };
  const stdout = output.stdout.slice(first.index + line.length);
  if (status === '1' || (frames === '0' && / lat = +0 /.test(stdout))) return { verdict: 'holds', certificate: null };
  return interpret({ ...output, stdout }, asked);
}

function interpret(output: ToolOutput, asked: Asked): Answer {
  const { engine, maxBound, inOrder } = asked;
  const match = STATUS.exec(output.stdout);
  // After an engine's complaint the script goes on, and the status is "undecided".
  if (!match || (match[1] === '-1' && /^Error/m.test(output.stdout))) throw noVerdict(output);
  const [status, frames] = [Number(match[1]), Number(match[2])];
  if (status === 1) return { verdict: 'holds', certificate: null };
  const searchedAll: Answer = { verdict: 'unknown', reason: 'bound', bound: maxBound, exhaustive: inOrder };
  if (status === 0) {
    const trace = traceIn(WITNESS, asked);
    const tookImageTooMany = engine.name === 'reach' && maxBound === 0 && trace?.inputs.length === 2;
    return tookImageTooMany ? searchedAll : { verdict: 'fails', trace, shortest: inOrder };
  }
  if (frames >= (engine.framesAfter?.(maxBound) ?? Infinity)) return searchedAll;
  const said = output.stdout
    .slice(0, match.index)
    .match(/^.*(limit|timeout|blew up|only for).*$/gim)
    ?.at(-1);
  return {
    verdict: 'unknown',
    reason: 'bound',
    ...(frames >= 0 && { bound: frames }),
    message: `ABC gave up at a limit of its own${said ? `: ${said.replace(/\s*Time =.*/, '').trim()}` : ''}`,
    details: { gaveUp: true },
  };
}

function traceIn(name: string, { folder, aiger }: Asked): Trace | null {
  const file = join(folder, name);
  return existsSync(file) ? restoreTrace(aiger, parseTrace(readFileSync(file, 'utf8'), aiger.circuit)) : null;
}

/** ABC counts what its solver still holds, which is not our measure of size, so those numbers keep their own names. */
function* framesOf({ stdout }: ToolOutput): Generator<Step> {
  const line = /^ *(\d+) \+ : Var = *(\d+)\. Cla = *(\d+)\. Conf = *(\d+)\..* ([\d.]+) sec/gm;
  let before = { conflicts: 0, seconds: 0 };
  for (const match of stdout.matchAll(line)) {
    const [bound, solverVariables, solverClauses, conflicts, seconds] = match.slice(1).map(Number);
    yield {
      bound,
      conflicts: conflicts - before.conflicts,
      solveSeconds: seconds - before.seconds,
      counters: { solverVariables, solverClauses },
    };
    before = { conflicts, seconds };
  }
}
