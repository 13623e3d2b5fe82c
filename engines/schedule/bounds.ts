/** What is known of the latency before any search. */
import {
  classOf,
  durationsOf,
  type LatencyProblem,
  membersOf,
  type Schedule,
  type UnitClass,
} from '../../model/dataflow/graph.js';

/** By operation: the cycles that must pass before it starts, and after it has ended. */
export interface Margins {
  readonly before: readonly number[];
  readonly after: readonly number[];
}

/** The longest paths to and from each operation. */
export function marginsOf(problem: LatencyProblem): Margins {
  const { operations } = problem;
  const durations = durationsOf(problem);
  const [before, after] = [operations.map(() => 0), operations.map(() => 0)];
  for (const [at, { needs }] of operations.entries())
    for (const needed of needs) before[at] = Math.max(before[at], before[needed] + durations[needed]);
  for (const [at, { needs }] of [...operations.entries()].reverse())
    for (const needed of needs) after[needed] = Math.max(after[needed], durations[at] + after[at]);
  return { before, after };
}

export function criticalPath(problem: LatencyProblem, { before, after }: Margins): number {
  return durationsOf(problem).reduce((longest, cycles, at) => Math.max(longest, before[at] + cycles + after[at]), 0);
}

/** The operations of a class that surely need a unit each. Those in branches may share one, and are left out. */
export interface Load {
  readonly unitClass: UnitClass;
  readonly members: readonly number[];
}

export function loadsOf(problem: LatencyProblem): Load[] {
  return problem.classes.map((unitClass) => ({
    unitClass,
    members: membersOf(problem, unitClass).filter((at) => problem.operations[at].when.length === 0),
  }));
}

/**
 * SAT is poor at counting, so count first. If n operations of a class all have h cycles before them and u after, then
 * some unit runs n / COUNT of them, one after another, in between.
 */
export function countingBound(loads: readonly Load[], { before, after }: Margins): number {
  let bound = 0;
  for (const { unitClass, members } of loads) {
    const { count, cycles, pipelined } = unitClass;
    const byAfter = members.toSorted((a, b) => after[b] - after[a]);
    for (const head of new Set(members.map((at) => before[at]))) {
      let counted = 0;
      for (const at of byAfter) {
        if (before[at] < head) continue;
        const rounds = Math.ceil(++counted / count);
        bound = Math.max(bound, head + (pipelined ? cycles - 1 + rounds : cycles * rounds) + after[at]);
      }
    }
  }
  return bound;
}

/** In each cycle the ready operations take the free units, those with most left to do first. None share a unit. */
export function listSchedule(problem: LatencyProblem, { after }: Margins): Schedule {
  const { operations, classes } = problem;
  const durations = durationsOf(problem);
  const classAt = operations.map((operation) => classOf(operation, classes));
  const freeFrom = new Map(classes.map((unitClass) => [unitClass, new Array<number>(unitClass.count).fill(0)]));
  const starts = operations.map(() => Infinity);
  let waiting = [...operations.keys()].sort((a, b) => durations[b] + after[b] - durations[a] - after[a]);
  const events = new Set([0]);
  while (waiting.length > 0) {
    const cycle = Math.min(...events);
    events.delete(cycle);
    for (const at of waiting) {
      if (operations[at].needs.some((needed) => starts[needed] + durations[needed] > cycle)) continue;
      const unitClass = classAt[at];
      const units = (unitClass && freeFrom.get(unitClass)) ?? [0];
      const unit = units.findIndex((from) => from <= cycle);
      if (unit < 0) continue;
      starts[at] = cycle;
      units[unit] = cycle + (unitClass?.pipelined ? 1 : durations[at]);
      events.add(units[unit]).add(cycle + durations[at]);
    }
    waiting = waiting.filter((at) => starts[at] === Infinity);
  }
  return starts;
}
