/**
 * How many units of one class the busy operations need in a cycle, as gates.
 *
 * Two operations exclude each other once a condition on which their branches disagree has ended, and may then share a
 * unit. The need is the largest number of busy ones of which no two exclude each other. Operations that are not linked
 * by such conditions add up. A linked group is split on one condition: once that has ended, the group needs as much as
 * the more demanding of its two outcomes, and until then it needs what it would without the condition. This counts the
 * same sets that Cabodi et al. list, without listing them.
 */
import { InputError } from '../errors.js';
import type { Gates } from '../gates.js';
import { LIMITS } from '../limits.js';
import { FALSE, type Lit, not, TRUE } from '../literal.js';
import type { Guard, Operation } from './graph.js';

/** The way to count, which depends on the graph alone. Equal parts are one object. */
export type Demand =
  | { readonly kind: 'operation'; readonly position: number }
  | { readonly kind: 'sum'; readonly parts: readonly Demand[] }
  | { readonly kind: 'split'; readonly condition: number; readonly open: Demand; readonly outcomes: readonly Demand[] };

export interface Cycle {
  isBusy(operation: number): Lit;
  hasEnded(operation: number): Lit;
}

interface Member {
  readonly position: number;
  readonly when: readonly Guard[];
}

/** Entry j says "more than j". What is missing at the end is false. */
type Unary = readonly Lit[];

export function demandOf(operations: readonly Operation[], members: readonly number[]): Demand {
  const known = new Map<string, Demand>();
  let work = 0;
  const sumOf = (some: readonly Member[]): Demand => ({ kind: 'sum', parts: linkedGroups(some).map(splitOf) });
  const splitOf = (group: readonly Member[]): Demand => {
    if (group.length === 1) return { kind: 'operation', position: group[0].position };
    const key = JSON.stringify(group);
    const earlier = known.get(key);
    if (earlier) return earlier;
    work += group.reduce((total, { when }) => total + when.length, 0);
    if (work > LIMITS.branchWork)
      throw new InputError('the branches are entangled past the limit; nest them, or give fewer nodes a "when"');
    const condition = commonestCondition(group);
    const without = (excluded?: boolean): Demand =>
      sumOf(
        group
          .filter(({ when }) => !when.some((guard) => guard.condition === condition && guard.value === excluded))
          .map(({ position, when }) => ({ position, when: when.filter((guard) => guard.condition !== condition) })),
      );
    const split: Demand = { kind: 'split', condition, open: without(), outcomes: [without(false), without(true)] };
    known.set(key, split);
    return split;
  };
  return sumOf(members.map((position) => ({ position, when: operations[position].when })));
}

/** True if the busy operations need more than `count` units. Sums are sequential counters (Sinz 2005). */
export function exceeds(gates: Gates, demand: Demand, count: number, { isBusy, hasEnded }: Cycle): Lit {
  const known = new Map<Demand, Unary>();
  const add = (a: Unary, b: Unary): Unary =>
    Array.from({ length: Math.min(a.length + b.length, count + 1) }, (_, j) => {
      const together = b.slice(0, j).map((digit, i) => gates.and(digit, a[j - i - 1] ?? FALSE));
      return gates.any([a[j] ?? FALSE, b[j] ?? FALSE, ...together]);
    });
  const compute = (part: Demand): Unary => {
    if (part.kind === 'operation') return [isBusy(part.position)];
    if (part.kind === 'sum') return part.parts.map(needOf).reduce(add, []);
    const ended = hasEnded(part.condition);
    const open = ended === TRUE ? [] : needOf(part.open);
    const outcomes = ended === FALSE ? [] : part.outcomes.map(needOf);
    return Array.from({ length: Math.max(open.length, ...outcomes.map(({ length }) => length)) }, (_, j) =>
      gates.any([gates.and(not(ended), open[j] ?? FALSE), ...outcomes.map((need) => need[j] ?? FALSE)]),
    );
  };
  const needOf = (part: Demand): Unary => {
    const need = known.get(part) ?? compute(part).filter((digit) => digit !== FALSE);
    known.set(part, need);
    return need;
  };
  return needOf(demand)[count] ?? FALSE;
}

/** Only a condition on which two of them disagree links any, so each keeps its guards on those alone. */
function linkedGroups(members: readonly Member[]): Member[][] {
  const sides = new Set(
    members.flatMap(({ when }) => when.map(({ condition, value }) => 2 * condition + Number(value))),
  );
  const reduced: Member[] = members.map(({ position, when }) => ({
    position,
    when: when.filter(({ condition, value }) => sides.has(2 * condition + Number(!value))),
  }));
  const naming = byCondition(reduced);
  const left = new Set(reduced);
  const groups: Member[][] = [];
  for (const first of left) {
    const group = new Set([first]);
    for (const member of group) {
      left.delete(member);
      for (const { condition } of member.when)
        for (const other of naming.get(condition)?.splice(0) ?? []) group.add(other);
    }
    groups.push([...group].sort((a, b) => a.position - b.position));
  }
  return groups;
}

/** In nested branches that is the outermost one. */
function commonestCondition(group: readonly Member[]): number {
  const [[condition]] = [...byCondition(group)].sort(([, a], [, b]) => b.length - a.length);
  return condition;
}

function byCondition(members: readonly Member[]): Map<number, Member[]> {
  const naming = new Map<number, Member[]>();
  for (const member of members) {
    for (const { condition } of member.when) {
      if (!naming.has(condition)) naming.set(condition, []);
      naming.get(condition)?.push(member);
    }
  }
  return naming;
}
