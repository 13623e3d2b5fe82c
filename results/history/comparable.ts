/**
 * The one rule of comparability. Two jobs differ in their code, which is what is under test, and perhaps in their
 * conditions. Each difference of conditions has a cause, and the cause says what may still be compared. What an imported
 * run does not state is taken to be unchanged.
 */
import type { EngineSetting, Instance, Run, Stored } from '../records/records.js';
import type { Sample } from '../store/samples.js';

/** All that decides whether two jobs of one result may be compared. */
export interface Conditions {
  readonly run: Run;
  readonly instance: Instance;
  readonly engine: Stored<EngineSetting>;
  readonly job: Pick<Sample, 'timeLimit' | 'memoryLimit' | 'maxBound'>;
}

const LIMIT_NAMES = [
  { field: 'timeLimit', name: 'time limit', onlyStops: true },
  { field: 'memoryLimit', name: 'memory limit', onlyStops: true },
  { field: 'maxBound', name: 'largest bound', onlyStops: false },
] as const;

/** Keys of the config that change what a time or a peak of memory includes. */
const WAYS_OF_MEASURING = ['cores', 'isolation', 'warmUp'];

/** `default` is an option that changed with the code and not in the config, so it is under test like the rest. */
const STILL_COMPARABLE = {
  model: 'nothing',
  option: 'nothing',
  limit: 'verdicts',
  measuring: 'verdicts',
  default: 'all',
} as const;

export type Cause = keyof typeof STILL_COMPARABLE;
export type Comparable = (typeof STILL_COMPARABLE)[Cause];

export interface Difference {
  readonly cause: Cause;
  readonly text: string;
  /** It changes when a job is stopped, and not the work that the job does until then. */
  readonly onlyStops?: boolean;
}

export function differencesOf(before: Conditions, after: Conditions): Difference[] {
  const differences = before.engine.id === after.engine.id ? [] : changedSetting(before, after);
  if (!isSameModel(before.instance, after.instance))
    differences.unshift({ cause: 'model', text: 'the model or its property changed' });
  for (const { field, name, onlyStops } of LIMIT_NAMES) {
    const [was, is] = [before.job[field], after.job[field]];
    if (was === is || (was === null && isImported(before.run)) || (is === null && isImported(after.run))) continue;
    differences.push({ cause: 'limit', onlyStops, text: `${name} ${was ?? 'none'} → ${is ?? 'none'}` });
  }
  return [...differences, ...measuringDifferences(before.run, after.run)];
}

export function measuringDifferences(before: Run, after: Run): Difference[] {
  return WAYS_OF_MEASURING.flatMap((key) => {
    const [was, is] = [before.config?.[key], after.config?.[key]];
    return was === is || was === undefined || is === undefined
      ? []
      : [{ cause: 'measuring', text: `${key} ${was} → ${is}` }];
  });
}

export function hasSameLimits(a: Conditions['job'], b: Conditions['job']): boolean {
  return a.timeLimit === b.timeLimit && a.memoryLimit === b.memoryLimit && a.maxBound === b.maxBound;
}

export function comparableAcross(differences: readonly Difference[]): Comparable {
  const leaves = (part: Comparable): boolean => differences.some(({ cause }) => STILL_COMPARABLE[cause] === part);
  return leaves('nothing') ? 'nothing' : leaves('verdicts') ? 'verdicts' : 'all';
}

/** Times need one processor model as well: a label can hide several, as that of GitHub's runners does. */
export function isSameProcessor(a: Pick<Run, 'environment'>, b: Pick<Run, 'environment'>): boolean {
  return a.environment === null || b.environment === null || a.environment.cpu === b.environment.cpu;
}

/** The same files are the same model, even if a better reader now makes another problem of them. */
function isSameModel(a: Instance, b: Instance): boolean {
  return (
    a.hash === b.hash || a.hash === '' || b.hash === '' || (Boolean(a.sourceHash) && a.sourceHash === b.sourceHash)
  );
}

/** An engine's version may differ: that is what the gate is for. */
function changedSetting(before: Conditions, after: Conditions): Difference[] {
  const statesNothing = ({ run, engine }: Conditions): boolean =>
    isImported(run) && Object.keys(engine.options).length === 0;
  if (isImported(before.run) !== isImported(after.run) && [before, after].some(statesNothing)) return [];
  if (before.engine.technique !== after.engine.technique) {
    return [{ cause: 'option', text: `technique ${before.engine.technique} → ${after.engine.technique}` }];
  }
  const [was, is] = [before.engine.options, after.engine.options];
  const isDefault = requestOf(after) !== null && requestOf(before) === requestOf(after);
  return Object.keys({ ...was, ...is })
    .filter((option) => was[option] !== is[option])
    .map((option) => ({
      cause: isDefault ? 'default' : 'option',
      text: `${isDefault ? 'default of' : 'option'} ${option} ${was[option] ?? 'unset'} → ${is[option] ?? 'unset'}`,
    }));
}

/** What a run's config says of this engine, or null if that is not known. Where it is the same, only the code differs. */
function requestOf({ run, engine }: Conditions): string | null {
  const { engines, bound } = run.config ?? {};
  if (!Array.isArray(engines)) return null;
  const entries = engines.filter((entry) => {
    const name = String(entry?.name ?? entry?.engine ?? entry).split(':')[0];
    return name === engine.label || engine.label.startsWith(`${name} `);
  });
  return entries.length > 0 ? JSON.stringify([entries, bound]) : null;
}

function isImported(run: Run): boolean {
  return run.environment === null;
}
