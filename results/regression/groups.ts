/** The sets of results that may move together: the whole run, each engine, each suite, and each engine on each suite. */
import { groupBy } from '../records/group-by.js';
import type { Shift } from '../statistics/shifts.js';
import { covers, type Scope } from '../store/acceptances.js';
import type { ResultHistory } from './result-history.js';

export interface Group {
  readonly scope: Scope;
  /** Positions in the list of results. */
  readonly members: readonly number[];
}

interface GroupShift {
  readonly group: Group;
  readonly shift: Shift;
}

/** Widest first. Of groups with the same members, the one is kept whose name says most with the fewest words. */
export function groupsOf(results: readonly ResultHistory[], takesPart: (result: ResultHistory) => boolean): Group[] {
  const positions = [...results.keys()].filter((i) => takesPart(results[i]));
  const groups = new Map<string, Group>();
  for (const [byEngine, bySuite] of [
    [true, false],
    [false, false],
    [false, true],
    [true, true],
  ]) {
    const scopeOf = (i: number): Scope => {
      const { suite, engine } = results[i].scope;
      return { suite: bySuite ? suite : null, instance: null, property: null, engine: byEngine ? engine : null };
    };
    for (const members of groupBy(positions, (i) => JSON.stringify(scopeOf(i))).values()) {
      if (!groups.has(members.join())) groups.set(members.join(), { scope: scopeOf(members[0]), members });
    }
  }
  return [...groups.values()].sort((a, b) => b.members.length - a.members.length);
}

/**
 * One slow engine moves its suites and the whole run too. This keeps the groups that name a change best: a wide one if
 * all its parts moved, else the parts that did.
 */
export function groupsToReport(
  groups: readonly Group[],
  shifts: readonly (Shift | null)[],
  isReported: (shift: Shift) => boolean,
): GroupShift[] {
  const tested = groups.flatMap((group, i) => (shifts[i] ? [{ group, shift: shifts[i] }] : []));
  const contains = (outer: GroupShift, inner: GroupShift): boolean =>
    outer !== inner && (outer === tested[0] || covers(outer.group.scope, inner.group.scope));
  const share = (part: GroupShift, whole: GroupShift): number =>
    Math.log(part.shift.ratio) / Math.log(whole.shift.ratio);
  const isAsCertain = (a: GroupShift, b: GroupShift): boolean =>
    a.shift.certainty === 'significant' || b.shift.certainty !== 'significant';

  const kept: GroupShift[] = [];
  for (const candidate of tested.filter(({ shift }) => isReported(shift))) {
    const isTold = kept.some(
      (wider) =>
        contains(wider, candidate) &&
        isAsCertain(wider, candidate) &&
        share(candidate, wider) > 0 &&
        share(candidate, wider) < 2,
    );
    const parts = tested.filter((part) => contains(candidate, part));
    const isUneven = parts.some((part) => share(part, candidate) < 0.4);
    const hasCulprit = parts.some((part) => isReported(part.shift) && isAsCertain(part, candidate));
    if (!isTold && !(isUneven && hasCulprit)) kept.push(candidate);
  }
  return kept;
}
