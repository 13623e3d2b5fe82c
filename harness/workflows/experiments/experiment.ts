import type { Results } from '../../../results/records/outcome.js';
import type { StoredJob, StoredStep } from '../../../results/records/records.js';
import type { ConfigInput } from '../../config/load.js';

/** A paper's experiment: what to run, and what the paper found. */
export interface Experiment {
  /** What `bmcbench run` takes. With `-full` behind it, the full size. */
  readonly name: string;
  readonly paper: string;
  readonly subject: string;
  /** Where our set-up is not the paper's. */
  readonly differences: string;
  config(full: boolean): ConfigInput;
  readonly claims: readonly Claim[];
}

export interface Claim {
  readonly says: string;
  judge(results: Results, jobs: readonly StoredJob[], stepsOf?: (job: StoredJob) => readonly StoredStep[]): Assessment;
}

export interface Assessment {
  readonly verdict: 'holds' | 'does not hold' | 'too close to call' | 'not measured';
  /** The figures that the verdict follows from. */
  readonly measured: string;
}

/** One setting of an engine for each value of an option, labelled with that value. */
export function settingForEach(
  engine: string,
  option: string,
  values: readonly string[],
): { name: string; engine: string; options: Record<string, string> }[] {
  return values.map((value) => ({ name: value, engine, options: { [option]: value } }));
}

/** CPU seconds for a job. */
export function timeoutFor(full: boolean): number {
  return full ? 300 : 2;
}
