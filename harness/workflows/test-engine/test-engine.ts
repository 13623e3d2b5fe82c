/** Runs an engine on random tiny problems with known answers, and shrinks the first fault. */

import { randomUUID } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Circuit } from '../../../model/circuit.js';
import { InputError } from '../../../model/errors.js';
import type { Problem, PropertyKind } from '../../../model/problem.js';
import { randomProblem } from '../../../suites/random/problems.js';
import { shrink } from '../../../suites/random/shrink.js';
import { Slot } from '../../job/slot.js';
import { DEFAULT_MAX_BOUND } from '../../plan/engines.js';
import { Reaper } from '../../process/reaper.js';
import { planCheck } from '../check/plan.js';
import type { Say } from '../say.js';
import type { Bench, Fault, Trial } from './trial.js';
import { runTrial } from './trial.js';

export interface TestRequest {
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

export const RANDOM_KINDS: readonly PropertyKind[] = ['invariant', 'justice', 'ltl', 'ctl'];
/** Shrinking a time-out costs the whole limit at each try, so it stops with what it has by then. */
const SHRINK_MILLISECONDS = 60_000;

export interface ShrunkFault {
  readonly label: string;
  readonly seed: number;
  /** As it was first seen. The last trial, on the smallest problem, need not show it again. */
  readonly fault: Fault;
  readonly trial: Trial;
  readonly circuit: Circuit;
}

type Tally = Record<'holds' | 'fails' | 'undecided' | 'unsupported', number>;

export async function testEngine(
  name: string,
  request: TestRequest,
  say: Say,
): Promise<{ tally: Tally } | ShrunkFault> {
  const bench = await prepareBench(name, request);
  const kinds = request.kind ?? RANDOM_KINDS.filter((kind) => bench.engine.kinds.includes(kind));
  if (kinds.length === 0) throw new InputError(`the random problems are circuits, and ${name} takes none`);
  const tally = { holds: 0, fails: 0, undecided: 0, unsupported: 0 };
  try {
    for (let seed = request.seed; seed < request.seed + request.count; seed++) {
      const problem = randomProblem(seed, kinds[seed % kinds.length], {
        past: request.past && Math.floor(seed / kinds.length) % 2 === 1,
      });
      const { job, fault } = await runTrial(bench, problem, scratchStem());
      if (fault) {
        say(`Found a fault with seed ${seed}; shrinking the problem.`);
        return await shrinkFault(bench, problem, fault, seed, request.output);
      }
      tally[job.verdict !== 'unknown' ? job.verdict : job.reason === 'unsupported' ? 'unsupported' : 'undecided']++;
    }
    return { tally };
  } finally {
    await bench.slot.close();
  }
}

async function shrinkFault(
  bench: Bench,
  problem: Problem,
  fault: Fault,
  seed: number,
  folder: string,
): Promise<ShrunkFault> {
  const deadline = performance.now() + SHRINK_MILLISECONDS;
  const smallest = await shrink(
    problem,
    async (candidate) =>
      performance.now() < deadline && (await runTrial(bench, candidate, scratchStem())).fault?.kind === fault.kind,
  );
  mkdirSync(folder, { recursive: true });
  const { label } = bench.engine.setting;
  const trial = await runTrial(bench, smallest, resolve(folder, `${label.replace(/[^\w-]+/g, '-')}-seed-${seed}`));
  return { label, seed, fault, trial, circuit: smallest.circuit };
}

async function prepareBench(engineName: string, { config, set, timeout, maxBound }: TestRequest): Promise<Bench> {
  const { engine, settings } = await planCheck({ engine: engineName, config, set, timeout, maxBound });
  // A bug hunter would search a correct design until its time is up.
  const bounded = engine.proves ? engine : { ...engine, maxBound: engine.maxBound ?? DEFAULT_MAX_BOUND };
  return { slot: new Slot(), engine: bounded, settings };
}

/** A new name each time, since workers keep the model that they read last. */
function scratchStem(): string {
  return join(Reaper.get().scratchFolder, randomUUID());
}
