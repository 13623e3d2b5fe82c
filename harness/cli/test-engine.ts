import { randomUUID } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import type { Problem, PropertyKind } from '../../model/problem.js';
import { counted } from '../../results/records/format.js';
import { printable } from '../../results/render/printable.js';
import { randomProblem } from '../../suites/random/problems.js';
import { shrink } from '../../suites/random/shrink.js';
import { shortPath } from '../job/command-line.js';
import { Slot } from '../job/slot.js';
import { DEFAULT_MAX_BOUND } from '../plan/engines.js';
import { Reaper } from '../process/reaper.js';
import { type Bench, type Fault, runTrial, type Trial } from '../workflows/test-engine/trial.js';
import { positiveNumber, repeated, wholeNumber } from './arguments.js';
import { planCheck } from './check.js';
import { EXIT } from './failure.js';
import { among } from './filter-options.js';

interface Flags {
  readonly config?: string;
  readonly set?: readonly string[];
  readonly count: number;
  readonly seed: number;
  readonly kind?: readonly PropertyKind[];
  readonly past: boolean;
  readonly maxBound?: number;
  readonly timeout: number;
  readonly output: string;
}

const KINDS: readonly PropertyKind[] = ['invariant', 'justice', 'ltl', 'ctl'];
/** Shrinking a time-out costs the whole limit at each try, so it stops with what it has by then. */
const SHRINK_MILLISECONDS = 60_000;

export function register(program: Command): void {
  program
    .command('test-engine')
    .summary('test an engine on random tiny problems')
    .description(
      'Runs an engine on random tiny problems with known answers, and shrinks the first fault to a small file.',
    )
    .argument('<name>', 'a built-in engine or adapter, or one that the config declares')
    .option('--config <file>', 'a config that declares engines of your own')
    .option('--set <option=value>', 'an option of the engine; may be repeated', repeated)
    .option('--count <n>', 'how many problems', wholeNumber(1), 300)
    .option('--seed <n>', "the first problem's seed", wholeNumber(0), 0)
    .option('--kind <kinds>', `only these kinds of property: ${KINDS.join(', ')}`, among(KINDS))
    .option('--no-past', 'leave past operators out of LTL formulas')
    .option('--max-bound <k>', 'search bounds 0 to this (default: 20 for an engine that cannot prove)', wholeNumber(0))
    .option('--timeout <s>', 'CPU seconds for one problem', positiveNumber, 10)
    .option('--output <dir>', 'where the shrunk problem goes', '.')
    .action(testEngine);
}

async function testEngine(name: string, flags: Flags): Promise<void> {
  const bench = await prepareBench(name, flags);
  const kinds = flags.kind ?? KINDS.filter((kind) => bench.engine.kinds.includes(kind));
  const tally = { holds: 0, fails: 0, undecided: 0, unsupported: 0 };
  try {
    for (let seed = flags.seed; seed < flags.seed + flags.count; seed++) {
      const problem = randomProblem(seed, kinds[seed % kinds.length], {
        past: flags.past && Math.floor(seed / kinds.length) % 2 === 1,
      });
      const { job, fault } = await runTrial(bench, problem, scratchStem());
      if (fault) return await reportFault(bench, problem, fault, seed, flags.output);
      tally[job.verdict !== 'unknown' ? job.verdict : job.reason === 'unsupported' ? 'unsupported' : 'undecided']++;
    }
  } finally {
    await bench.slot.close();
  }
  const counts = Object.entries(tally).map(([outcome, count]) => `${outcome} ${count}`);
  const decided = tally.holds + tally.fails > 0;
  console.log(
    printable(
      `${name}: ${decided ? 'no fault' : 'nothing decided'} in ${counted(flags.count, 'problem')} (${counts.join(', ')})`,
    ),
  );
  process.exitCode = decided ? EXIT.done : EXIT.nothingMeasured;
}

async function prepareBench(engineName: string, { config, set, timeout, maxBound }: Flags): Promise<Bench> {
  const { engine, settings } = await planCheck({ engine: engineName, config, set, timeout, maxBound });
  // A bug hunter would search a correct design until its time is up.
  const bounded = engine.proves ? engine : { ...engine, maxBound: engine.maxBound ?? DEFAULT_MAX_BOUND };
  return { slot: new Slot(), engine: bounded, settings };
}

async function reportFault(bench: Bench, problem: Problem, fault: Fault, seed: number, folder: string): Promise<void> {
  console.error(`Found a fault with seed ${seed}; shrinking the problem.`);
  const deadline = performance.now() + SHRINK_MILLISECONDS;
  const smallest = await shrink(
    problem,
    async (candidate) =>
      performance.now() < deadline && (await runTrial(bench, candidate, scratchStem())).fault?.kind === fault.kind,
  );
  mkdirSync(folder, { recursive: true });
  const { label } = bench.engine.setting;
  const trial = await runTrial(bench, smallest, resolve(folder, `${label.replace(/[^\w-]+/g, '-')}-seed-${seed}`));
  const { inputCount, latchCount, gateCount } = smallest.circuit;
  const lines = [
    `${label}: FAULT with seed ${seed}: ${trial.fault?.message ?? `${fault.message} (but not every time)`}`,
    `  right answer: ${describeAnswer(trial)}`,
    `  shrunk to:    ${shortPath(trial.file)} (inputs ${inputCount}, latches ${latchCount}, gates ${gateCount})`,
    `  repeat with:  ${trial.command}`,
  ];
  console.log(lines.map(printable).join('\n'));
  process.exitCode = EXIT.wrongOrRegressed;
}

function describeAnswer({ expected: { verdict, bound } }: Trial): string {
  return bound === null ? verdict : `${verdict} at bound ${bound}`;
}

/** A new name each time, since workers keep the model that they read last. */
function scratchStem(): string {
  return join(Reaper.get().scratchFolder, randomUUID());
}
