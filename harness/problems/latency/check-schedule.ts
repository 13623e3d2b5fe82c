/** Checks a schedule on the graph itself. Nothing here is shared with the counters of the circuit and the engine. */
import { classOf, type Guard, type LatencyProblem, type Schedule } from '../../../model/dataflow/graph.js';

/** Null if the schedule keeps to the edges and the units, else what is wrong. It need not even be well formed. */
export function checkSchedule({ operations, classes }: LatencyProblem, starts: Schedule): string | null {
  if (!Array.isArray(starts) || starts.length !== operations.length) return 'it does not have one start an operation';
  const unstarted = operations.find((_, at) => !Number.isSafeInteger(starts[at]) || starts[at] < 0);
  if (unstarted) return `${unstarted.name} starts in no cycle`;
  const classAt = operations.map((operation) => classOf(operation, classes));
  const ends = classAt.map((unitClass, at) => starts[at] + (unitClass?.cycles ?? 1));

  for (const [at, { name, needs }] of operations.entries()) {
    const late = needs.find((needed) => ends[needed] > starts[at]);
    if (late !== undefined) return `${name} starts in cycle ${starts[at]}, before ${operations[late].name} has ended`;
  }
  for (const unitClass of classes) {
    const members = [...operations.keys()].filter((at) => classAt[at] === unitClass);
    // The need rises only when an operation starts.
    for (const cycle of new Set(members.map((at) => starts[at]))) {
      const busy = members.filter(
        (at) => starts[at] <= cycle && cycle < (unitClass.pipelined ? starts[at] + 1 : ends[at]),
      );
      if (busy.length <= unitClass.count) continue;
      const need = mostAtOnce(
        busy.map((at) => operations[at].when.filter(({ condition }) => ends[condition] <= cycle)),
      );
      if (need > unitClass.count)
        return `cycle ${cycle} needs ${need} units for ${unitClass.types.join('+')}, of which there are ${unitClass.count}`;
    }
  }
  return null;
}

/**
 * Given each busy operation's guards on ended conditions: the most that run under one outcome of those conditions.
 * Operations that have no condition in common, however indirectly, are counted apart, or ten branches side by side
 * would make a thousand outcomes.
 */
function mostAtOnce(branches: readonly (readonly Guard[])[]): number {
  const first = branches.find((guards) => guards.length > 0)?.[0].condition;
  if (first === undefined) return branches.length;
  const linked = new Set([first]);
  const inside = new Set<number>();
  for (const reached of linked) {
    for (const [index, guards] of branches.entries()) {
      if (inside.has(index) || !guards.some(({ condition }) => condition === reached)) continue;
      inside.add(index);
      for (const { condition } of guards) linked.add(condition);
    }
  }
  const group = branches.filter((_, index) => inside.has(index));
  const outcomes = new Set(group.flat().flatMap(({ condition, value }) => (condition === first ? [value] : [])));
  const needs = [...outcomes].map((outcome) =>
    mostAtOnce(
      group
        .filter((guards) => guards.every(({ condition, value }) => condition !== first || value === outcome))
        .map((guards) => guards.filter(({ condition }) => condition !== first)),
    ),
  );
  return Math.max(...needs) + mostAtOnce(branches.filter((_, index) => !inside.has(index)));
}
