import type { EngineSetting, Instance, Run } from '../records.js';
import type { Sample } from './history.js';

/** All that decides whether two jobs of one series may be compared. */
export interface Conditions {
  readonly run: Run;
  readonly instance: Instance;
  readonly engine: EngineSetting;
  readonly job: Pick<Sample, 'timeLimit' | 'memoryLimit' | 'maxBound'>;
}

const LIMIT_NAMES = [
  ['timeLimit', 'time limit'],
  ['memoryLimit', 'memory limit'],
  ['maxBound', 'largest bound'],
] as const;

/** What differs in the model or the limits, in words. What an imported run does not state is taken to be unchanged. */
export function changedTask(before: Conditions, after: Conditions): string[] {
  const changes: string[] = [];
  const [oldHash, newHash] = [before.instance.hash, after.instance.hash];
  if (oldHash !== newHash && oldHash !== '' && newHash !== '') changes.push('the model or its property changed');
  for (const [field, name] of LIMIT_NAMES) {
    const [was, is] = [before.job[field], after.job[field]];
    if (was === is || (was === null && isImported(before.run)) || (is === null && isImported(after.run))) continue;
    // The history's numbers come through text of 15 digits.
    if (was !== null && is !== null && Math.abs(was - is) < 1e-12 * is) continue;
    changes.push(`${name} ${was ?? 'none'} → ${is ?? 'none'}`);
  }
  return changes;
}

export interface SettingChange {
  readonly text: string;
  /** A default is part of the code under test, so a changed one is judged like any other commit. */
  readonly isDefault: boolean;
}

/** What differs in the engine's technique and options. Its version may differ: that is what the gate is for. */
export function changedSetting(before: Conditions, after: Conditions): SettingChange[] {
  if (before.engine === after.engine) return [];
  const statesNothing = ({ run, engine }: Conditions): boolean =>
    isImported(run) && Object.keys(engine.options).length === 0;
  if (isImported(before.run) !== isImported(after.run) && [before, after].some(statesNothing)) return [];
  if (before.engine.technique !== after.engine.technique) {
    return [{ text: `technique ${before.engine.technique} → ${after.engine.technique}`, isDefault: false }];
  }
  const [was, is] = [before.engine.options, after.engine.options];
  return Object.keys({ ...was, ...is })
    .filter((option) => was[option] !== is[option])
    .map((option) => {
      const isDefault = leavesToDefault(before, option) && leavesToDefault(after, option);
      const text = `${isDefault ? 'default of' : 'option'} ${option} ${was[option] ?? 'unset'} → ${is[option] ?? 'unset'}`;
      return { text, isDefault };
    });
}

/** Whether the run's config is known and does not set this option. */
function leavesToDefault({ run, engine }: Conditions, option: string): boolean {
  const entries = run.config?.engines;
  const entry = Array.isArray(entries) ? entries.find((candidate) => candidate?.label === engine.label) : undefined;
  return entry?.options !== undefined && !Object.hasOwn(entry.options, option);
}

function isImported(run: Run): boolean {
  return run.environment === null;
}
