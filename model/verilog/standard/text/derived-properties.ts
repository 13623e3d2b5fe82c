/** The property operators that an implication can express. */
import type { Bounds, PropertyTree, SequenceTree } from '../property.js';

export type Condition = Extract<SequenceTree, { op: 'condition' }>;

const ANY: SequenceTree = { op: 'any' };

export function implying(trigger: SequenceTree, consequence: PropertyTree): PropertyTree {
  return { op: 'implies', trigger, next: false, consequence };
}

/** The property is asked of each cycle that lies so many later. */
export function later(bounds: Bounds, property: PropertyTree): PropertyTree {
  return implying({ op: 'delay', left: ANY, bounds, right: ANY }, property);
}

/** The property is asked of each cycle before the end, and with `includesEnd` of that one too. */
export function until(property: PropertyTree, end: Condition, includesEnd: boolean): PropertyTree {
  const bounds = { least: includesEnd ? 0 : 1, most: Infinity };
  const waiting: SequenceTree = { op: 'repeat', sequence: { ...end, negated: !end.negated }, bounds };
  const oneMore: SequenceTree = { op: 'delay', left: waiting, bounds: { least: 1, most: 1 }, right: ANY };
  return implying(includesEnd ? oneMore : waiting, property);
}

export function equivalent(one: Condition, other: Condition): PropertyTree {
  const left = implying(one, { op: 'matches', sequence: other });
  return { op: 'both', left, right: implying(other, { op: 'matches', sequence: one }) };
}
