import type { EngineSetting, Instance, Run, Stored } from '../records/records.js';
import type { Sample } from '../store/samples.js';

/** All that decides whether two jobs of one series may be compared. */
export interface Conditions {
  readonly run: Run;
  readonly instance: Instance;
  readonly engine: Stored<EngineSetting>;
  readonly job: Pick<Sample, 'timeLimit' | 'memoryLimit' | 'maxBound'>;
}

const LIMIT_NAMES = [
  { field: 'timeLimit', name: 'time limit' },
  { field: 'memoryLimit', name: 'memory limit' },
  { field: 'maxBound', name: 'largest bound' },
] as const;

/** Keys of the config that change what a time or a peak of memory includes. */
const WAYS_OF_MEASURING = ['cores', 'isolation', 'warmUp'];

/** What differs in the model, the limits or the way of measuring, in words. What an imported run does not state is taken to be unchanged. */
export function changedTask(before: Conditions, after: Conditions): string[] {
  const changes: string[] = [];
  const [oldHash, newHash] = [before.instance.hash, after.instance.hash];
  if (oldHash !== newHash && oldHash !== '' && newHash !== '') changes.push('the model or its property changed');
  for (const { field, name } of LIMIT_NAMES) {
    if (before.job[field] === after.job[field]) continue;
    const [was, is] = [before.job[field], after.job[field]];
    if ((was === null && isImported(before.run)) || (is === null && isImported(after.run))) continue;
    // The history's numbers come through text of 15 digits.
    if (was !== null && is !== null && Math.abs(was - is) < 1e-12 * is) continue;
    changes.push(`${name} ${was ?? 'none'} → ${is ?? 'none'}`);
  }
  for (const key of WAYS_OF_MEASURING) {
    const [was, is] = [before.run.config?.[key], after.run.config?.[key]];
    if (was !== is && was !== undefined && is !== undefined) changes.push(`${key} ${was} → ${is}`);
  }
  return changes;
}

interface SettingChange {
  readonly text: string;
  /** A default is part of the code under test, so a changed one is judged like any other commit. */
  readonly isDefault: boolean;
}

/** What differs in the engine's technique and options. Its version may differ: that is what the gate is for. */
export function changedSetting(before: Conditions, after: Conditions): SettingChange[] {
  if (before.engine.id === after.engine.id) return [];
  const statesNothing = ({ run, engine }: Conditions): boolean =>
    isImported(run) && Object.keys(engine.options).length === 0;
  if (isImported(before.run) !== isImported(after.run) && [before, after].some(statesNothing)) return [];
  if (before.engine.technique !== after.engine.technique) {
    return [{ text: `technique ${before.engine.technique} → ${after.engine.technique}`, isDefault: false }];
  }
  const [was, is] = [before.engine.options, after.engine.options];
  const isDefault = requestOf(after) !== null && requestOf(before) === requestOf(after);
  return Object.keys({ ...was, ...is })
    .filter((option) => was[option] !== is[option])
    .map((option) => {
      const text = `${isDefault ? 'default of' : 'option'} ${option} ${was[option] ?? 'unset'} → ${is[option] ?? 'unset'}`;
      return { text, isDefault };
    });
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
