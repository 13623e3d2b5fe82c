/** One engine on one tiny problem, through the same processes and judge as a run, with the oracles' answer expected. */
import type { Problem } from '../../../model/problem.js';
import type { Job } from '../../../results/records/records.js';
import { loadSource } from '../../../suites/load.js';
import { shortestCounterexample, verdictOf } from '../../../suites/random/oracle.js';
import type { Expectation } from '../../../suites/suite.js';
import { checkCommand } from '../../job/command-line.js';
import type { JobSettings, PlannedEngine } from '../../job/job.js';
import { runJob } from '../../job/run-job.js';
import type { Slot } from '../../job/slot.js';
import { inspectEntry } from '../../plan/instances.js';
import { saveProblem } from './problem-file.js';

export interface Bench {
  readonly slot: Slot;
  readonly engine: PlannedEngine;
  readonly settings: JobSettings;
}

export interface Trial {
  readonly job: Job;
  readonly expected: Expectation;
  readonly fault: Fault | null;
  readonly file: string;
  /** The `check` command that repeats it. */
  readonly command: string;
}

export interface Fault {
  /** Shrinking keeps to one kind, so that it does not drift to another bug. */
  readonly kind: 'wrong' | 'missed' | 'error' | 'timeout' | 'memout';
  readonly message: string;
}

/** `stem` is where the problem is written, without an ending. */
export async function runTrial({ slot, engine, settings }: Bench, problem: Problem, stem: string): Promise<Trial> {
  const source = saveProblem(problem, stem);
  // The oracles answer for the problem as it reads back, which is the one that the engine gets.
  const [read] = (await loadSource(source, 'throw')).properties;
  if (!('problem' in read)) throw new Error(`a random problem does not read back: ${read.fault.message}`);
  const expected = expectationOf(read.problem);
  const entry = { suite: 'random', name: source.path, source, expected: { 0: expected } };
  const [instance] = (await inspectEntry(slot, entry)).instances;
  const planned = { instance, engine, repeat: 0, seed: 0 };
  const { job } = await runJob(slot, planned, settings);
  const fault = faultOf(job, expected, read.problem);
  return { job, expected, fault, file: source.path, command: checkCommand(planned, settings) };
}

function expectationOf(problem: Problem): Expectation {
  const verdict = verdictOf(problem);
  return {
    verdict,
    bound: verdict === 'fails' && problem.property.kind !== 'ctl' ? shortestCounterexample(problem) : null,
  };
}

function faultOf(
  { wrong, reason, message, bound, maxBound }: Job,
  expected: Expectation,
  { property }: Problem,
): Fault | null {
  if (wrong) return { kind: 'wrong', message: wrong };
  if (reason === 'error' || reason === 'timeout' || reason === 'memout') {
    return { kind: reason, message: message ? `${reason}: ${message}` : reason };
  }
  // A tableau or history bits make lassos longer, but no technique moves a bad state.
  const searched = Math.min(bound ?? Infinity, maxBound ?? Infinity);
  const missed =
    reason === 'bound' &&
    property.kind === 'invariant' &&
    Number.isFinite(searched) &&
    searched >= (expected.bound ?? Infinity);
  return missed ? { kind: 'missed', message: `it finds nothing up to bound ${searched}` } : null;
}
