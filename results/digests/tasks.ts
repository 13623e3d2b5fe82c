import { type Comparable, type Conditions, comparableAcross, differencesOf } from '../history/comparable.js';
import { Pairs } from '../history/pairs.js';
import { groupBy } from '../records/group-by.js';
import type { PastOutcome } from '../records/outcome.js';
import type { Run, Stored } from '../records/records.js';
import type { TrackedOutcome } from '../regression/change.js';
import type { Store } from '../store/store.js';

/**
 * Numbers an instance's outcomes by the gate's rule for what compares, so that a page can apply it without the runs'
 * configs. As in the gate, the latest comes first and the older ones are held against it.
 */
export function withTasks(
  store: Store,
  outcomes: readonly PastOutcome[],
  runs: ReadonlyMap<number, Stored<Run>>,
): TrackedOutcome[] {
  const pairs = new Pairs(store);
  const [taskOf, questionOf] = [numbering(['all']), numbering(['all', 'verdicts'])];
  const questions: number[] = [];
  const byRun = groupBy(outcomes, ({ run }) => run);
  for (const run of [...runs.values()].reverse()) {
    for (const outcome of byRun.get(run.id) ?? []) {
      const { instance, engine } = pairs.of(outcome.instance, outcome.setting);
      const conditions = { run, instance, engine, job: outcome };
      const task = taskOf(conditions);
      questions[task] ??= questionOf(conditions);
      Object.assign(outcome, { task, question: questions[task], processor: run.environment?.cpu });
    }
  }
  return outcomes as TrackedOutcome[];
}

/** Gives one number to all conditions that leave this much to compare with the first of them. */
function numbering(enough: readonly Comparable[]): (conditions: Conditions) => number {
  const byEngine = new Map<string, { first: Conditions; number: number }[]>();
  let count = 0;
  return (own) => {
    const groups = byEngine.get(own.engine.label) ?? [];
    const known = groups.find(({ first }) => enough.includes(comparableAcross(differencesOf(own, first))));
    if (known) return known.number;
    byEngine.set(own.engine.label, [...groups, { first: own, number: count }]);
    return count++;
  };
}
