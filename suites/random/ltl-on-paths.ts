/** The value of an LTL formula on one given path, straight from the definitions of the operators. */
import { type Ltl, subformulas } from '../../model/formula/formula.js';
import type { Move } from './state-graph.js';

const PAST = new Set<Ltl['op']>(['yesterday', 'weakYesterday', 'once', 'historically', 'since', 'trigger']);

export function isPast(node: Ltl): boolean {
  return PAST.has(node.op);
}

/**
 * Whether the path shows the formula to be false. After its last step it goes on at step `loop`; if that is null it
 * ends, and past its end nothing is known: there a formula is neither true nor false.
 */
export function refutes(formula: Ltl, path: readonly Move[], loop: number | null): boolean {
  const steps = [...path];
  const period = loop === null ? 0 : path.length - loop;
  // Each past operator needs at most one more lap before its values repeat.
  if (loop !== null) for (const _ of subformulas(formula).filter(isPast)) steps.push(...path.slice(loop));
  const after = (i: number): number | null => (i + 1 < steps.length ? i + 1 : loop === null ? null : i + 1 - period);
  const before = (i: number): number | null => (i > 0 ? i - 1 : null);

  /** Along `move` from i: `goal` at some step and `meanwhile` at all before it, or `meanwhile` throughout if `weak`. */
  const scan = (i: number, move: typeof after, meanwhile: Test, goal: Test, weak: boolean): boolean => {
    let at: number | null = i;
    for (let seen = 0; at !== null && seen < steps.length; seen++, at = move(at)) {
      if (goal(at)) return true;
      if (!meanwhile(at)) return false;
    }
    return weak && (move === before || loop !== null);
  };

  const has = (node: Ltl, value: boolean, i: number): boolean => {
    if (node.op === 'atom') return steps[i].high.has(node.literal) === value;
    const move = isPast(node) ? before : after;
    if ('operand' in node) {
      const operand: Test = (at) => has(node.operand, value, at);
      if (node.op === 'not') return has(node.operand, !value, i);
      if (node.op === 'next' || node.op === 'yesterday' || node.op === 'weakYesterday') {
        const neighbour = move(i);
        return neighbour === null ? node.op === (value ? 'weakYesterday' : 'yesterday') : operand(neighbour);
      }
      const somewhere = (node.op === 'finally' || node.op === 'once') === value;
      return somewhere ? scan(i, move, () => true, operand, false) : scan(i, move, operand, () => false, true);
    }
    const left: Test = (at) => has(node.left, node.op === 'implies' ? !value : value, at);
    const right: Test = (at) => has(node.right, value, at);
    switch (node.op) {
      case 'and':
        return value ? left(i) && right(i) : left(i) || right(i);
      case 'or':
      case 'implies':
        return value ? left(i) || right(i) : left(i) && right(i);
      case 'iff':
        return [true, false].some((side) => has(node.left, side, i) && has(node.right, side === value, i));
      default:
        if ((node.op === 'until' || node.op === 'since') === value) return scan(i, move, left, right, false);
        return scan(i, move, right, (at) => left(at) && right(at), true);
    }
  };
  return has(formula, false, 0);
}

type Test = (step: number) => boolean;
