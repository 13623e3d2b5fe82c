/** Berkeley ABC (Brayton, Mishchenko 2010): four of its engines for safety properties. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { Answer, Step } from '../../../engines/engine.js';
import { CircuitBuilder } from '../../../model/builder.js';
import { type Circuit, firstGate, firstLatch, isUninitialised } from '../../../model/circuit.js';
import { TRUE } from '../../../model/literal.js';
import { supportOf } from '../../../model/support.js';
import type { Trace } from '../../../model/trace.js';
import { type AigerProblem, toAiger } from '../../problems/circuit/to-aiger.js';
import type { Invocation, Tool, ToolContext, ToolOutput } from '../tool.js';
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

/** Without these ABC starts an uninitialised latch at 0, and takes a constraint for one more property. */
const RESPECT_RESETS_AND_CONSTRAINTS = 'logic; undc; strash; zero; fold';
/** In place of ABC's own limits on frames and nodes, so that only the run's limits apply. */
const UNLIMITED = 1_000_000_000;
const WITNESS = 'witness.txt';

const options = z.strictObject({ flags: flagsOption });

export const ABC_TOOLS: readonly Tool[] = [
  abcTool('pdr', "ABC's property-directed reachability"),
  abcTool('bmc3', "ABC's bounded model checker", '-v'),
  abcTool('reach', "ABC's reachability with BDDs", `-B ${UNLIMITED}`),
  abcTool('int', "ABC's interpolation"),
];

function abcTool(command: string, summary: string, fixedFlags = ''): Tool<typeof options> {
  const isBounded = command === 'bmc3';
  return {
    name: `abc-${command}`,
    summary,
    kinds: ['invariant', 'ltl'],
    proves: !isBounded,
    searchesDeep: isBounded,
    options,
    version: async () => /ABC \d.*/.exec(await outputOf([locate(ABC), '-s', '-q', 'version']))?.[0] ?? 'unknown',
    prepare(problem, { flags }, context): Invocation | Answer {
      if (context.singleBound) return NO_SINGLE_BOUND;
      const converted = toAiger(problem);
      if (converted?.kind !== 'bad') return unsupported('ABC is run on safety properties only; use ic3 or bdd');
      const aiger = padded(converted);
      const script = [
        `read ${writeModel(aiger, context.folder)}`,
        RESPECT_RESETS_AND_CONSTRAINTS,
        `${command} -F ${Math.min(context.maxBound + 1, UNLIMITED)} ${fixedFlags} ${flags}`,
        'print_status',
        `write_cex -a ${WITNESS}`,
      ];
      return {
        // With -s, no abc.rc of the user's can change what is measured.
        command: [locate(ABC), '-s', '-q', script.join('; ')],
        interpret: (output) => interpret(output, aiger, context, isBounded && flags === ''),
        ...(isBounded && { steps: framesOf }),
      };
    },
  };
}

/**
 * ABC drops latches that the property cannot see, and then refuses or crashes on a circuit without latches or inputs.
 * Such a circuit gains one of each: a latch that stays 0 whatever the input, and that the property reads.
 */
function padded(aiger: AigerProblem): AigerProblem {
  const { circuit } = aiger;
  const builder = CircuitBuilder.from(circuit);
  const isConstant = builder.all([...circuit.constraints, circuit.bad[0]]) <= TRUE;
  const isLatch = (variable: number): boolean => variable >= firstLatch(circuit) && variable < firstGate(circuit);
  if (circuit.inputCount > 0 && !isConstant && [...supportOf(circuit, circuit.bad)].some(isLatch)) return aiger;
  const spare = builder.latch();
  builder.setNext(spare, builder.and(spare, builder.input()));
  for (const literals of [builder.bad, builder.constraints]) {
    for (const [index, literal] of literals.entries()) literals[index] = builder.xor(literal, spare);
  }
  return { ...aiger, circuit: builder.build().circuit };
}

/** `inOrder`: every frame was searched, from 0 upwards. */
function interpret(
  output: ToolOutput,
  aiger: AigerProblem,
  { folder, maxBound }: ToolContext,
  inOrder: boolean,
): Answer {
  const [, status, frames] = /^Status = (-?\d) +Frames = (-?\d+)/m.exec(output.stdout) ?? [];
  if (status === '1') return { verdict: 'holds', certificate: null };
  if (status === '0') {
    const file = join(folder, WITNESS);
    const trace = existsSync(file) ? restoreTrace(aiger, parseTrace(readFileSync(file, 'utf8'), aiger.circuit)) : null;
    return { verdict: 'fails', trace, shortest: inOrder };
  }
  if (status === undefined || !Number.isFinite(maxBound)) throw noVerdict(output);
  return { verdict: 'unknown', reason: 'bound', bound: Number(frames), exhaustive: inOrder };
}

/** A line of zeros, then the inputs of each step. `undc` appends an input for each uninitialised latch: its start. */
function parseTrace(text: string, circuit: Circuit): Trace {
  const lines = text.replace(/# DONE[\s\S]*/, '').split(/\r?\n/);
  const steps = lines.slice(1).map((line) => Uint8Array.from(line, (bit) => Number(bit === '1')));
  let extra = circuit.inputCount;
  const initial = Uint8Array.from(circuit.reset, (reset, latch) =>
    isUninitialised(circuit, latch) ? steps[0][extra++] : reset,
  );
  return { initial, inputs: steps.map((step) => step.slice(0, circuit.inputCount)), loop: null };
}

/** ABC counts what its solver still holds, which is not our measure of size, so those numbers keep their own names. */
function framesOf({ stdout }: ToolOutput): Step[] {
  const line = /^ *(\d+) \+ : Var = *(\d+)\. Cla = *(\d+)\. Conf = *(\d+)\..* ([\d.]+) sec/gm;
  const rows = [...stdout.matchAll(line)].map((match) => match.slice(1).map(Number));
  return rows.map(([bound, solverVariables, solverClauses, conflicts, seconds], index) => ({
    bound,
    conflicts: conflicts - (rows[index - 1]?.[3] ?? 0),
    solveSeconds: seconds - (rows[index - 1]?.[4] ?? 0),
    counters: { solverVariables, solverClauses },
  }));
}
