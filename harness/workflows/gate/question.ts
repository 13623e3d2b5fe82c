/** What `regress` and `accept` share, so that both see the same findings. */
import { accessSync, constants } from 'node:fs';
import { didYouMean, InputError } from '../../../model/errors.js';
import { latestRuns } from '../../../results/history/select.js';
import type { Run, Stored } from '../../../results/records/records.js';
import type { GateReport } from '../../../results/regression/finding.js';
import { type GateOptions, gateRun } from '../../../results/regression/gate.js';
import { gateSettings } from '../../../results/regression/settings.js';
import { DEFAULT_DATABASE, type Store } from '../../../results/store/store.js';
import { readConfig } from '../../config/load.js';
import { learnAncestry } from '../ancestry.js';
import { findBaseline } from './baseline.js';

export interface GateRequest {
  readonly run?: string;
  readonly branch?: string;
  readonly baseline?: string;
  /** A file with the thresholds and mutes. */
  readonly config?: string;
  readonly acrossSettings?: boolean;
}

export interface Question {
  readonly run: Stored<Run>;
  /** The gate's report on the run, or on other measurements in its place. */
  ask(options?: Pick<GateOptions, 'jobs' | 'only'>, measuredBy?: Run): GateReport;
}

export async function questionOf(store: Store, request: GateRequest): Promise<Question> {
  const { config, acrossSettings } = request;
  if (isWritable(store.file)) await learnAncestry(store);
  const run = chosenRun(store, request);
  const baseline = request.baseline === undefined ? undefined : await findBaseline(store, run, request.baseline);
  const shared: GateOptions = {
    baseline: baseline?.runs,
    lacksBaseline: baseline?.lack,
    settings: config === undefined ? undefined : (readConfig(config).config.regress ?? gateSettings.parse({})),
    acrossSettings,
    commandFlags: flagsOf({ ...request, db: store.file, baseline: baseline?.lack ? undefined : request.baseline }),
  };
  return {
    run,
    ask: (options, { calibrationSeconds, environment, status } = run) =>
      gateRun(store, { ...run, calibrationSeconds, environment, status }, { ...shared, ...options }),
  };
}

/** The flags that ask the same question of the same database, but for the choice of the run. */
export function flagsOf({ baseline, config, acrossSettings, db }: GateRequest & { readonly db: string }): string[] {
  return [
    ...(baseline === undefined ? [] : ['--baseline', baseline]),
    ...(config === undefined ? [] : ['--config', config]),
    ...(acrossSettings ? ['--across-settings'] : []),
    ...(db === DEFAULT_DATABASE ? [] : ['--db', db]),
  ];
}

function chosenRun(store: Store, { run, branch }: GateRequest): Stored<Run> {
  if (branch === undefined) return store.requireRun(run);
  const latest = latestRuns(store);
  const found = latest.find((candidate) => candidate.branch === branch);
  if (found) return found;
  const branches = latest.flatMap((candidate) => candidate.branch ?? []);
  const remedy = didYouMean(branch, branches) || '; "bmcbench list runs" shows the branches';
  throw new InputError(`${store.file}: no run is on the branch "${branch}"${remedy}`);
}

/** A database that may only be read has to do with the ancestry that it holds. */
function isWritable(file: string): boolean {
  try {
    accessSync(file, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
