/**
 * Circuits that were translated from a relation often carry it in one latch: "every step so far was legal". Once that is
 * false it stays so, the property ignores the state, and the other latches run wild. Cutting off the transitions into
 * such a trap spares all those states, and turns the latch's one huge function back into a conjunction.
 */
import { type Circuit, firstGate, firstLatch, latchLiteral, variableCount } from '../../model/circuit.js';
import { FALSE, isNegated, type Lit, not, TRUE, variableOf } from '../../model/literal.js';
import { conjunctsOf } from './clauses.js';

export interface Trap {
  /** Literals of latches. No transition leaves the states in which all are true. */
  readonly states: readonly Lit[];
  /** True for exactly the transitions that do not end in the trap. */
  readonly avoided: Lit;
}

/** Traps in which one of the `needed` literals is false. */
export function findTraps(circuit: Circuit, needed: readonly Lit[]): Trap[] {
  const { next } = circuit;
  // After the first step, a latch with a constant function has that value.
  const settled = [...next.keys()]
    .filter((latch) => next[latch] <= TRUE)
    .map((latch) => latchLiteral(circuit, latch) ^ not(next[latch]));
  return conjunctsOf(circuit, needed).flatMap((alive) => {
    const latch = variableOf(alive) - firstLatch(circuit);
    if (latch < 0 || latch >= circuit.latchCount || next[latch] <= TRUE) return [];
    const states = [not(alive), ...settled];
    const avoided = isNegated(alive) ? not(next[latch]) : next[latch];
    return isImplied(circuit, states, not(avoided)) ? [{ states, avoided }] : [];
  });
}

/** The same signals, without the transitions into the traps. The latch that guards a trap has one value left to take. */
export function avoidTraps(circuit: Circuit, traps: readonly Trap[]): Circuit {
  if (traps.length === 0) return circuit;
  const avoided = new Set(traps.map((trap) => trap.avoided));
  return {
    ...circuit,
    constraints: [...circuit.constraints, ...avoided],
    next: circuit.next.map((literal) => (avoided.has(literal) ? TRUE : avoided.has(not(literal)) ? FALSE : literal)),
  };
}

/** Whether three-valued simulation finds the goal true where the given literals are. */
function isImplied(circuit: Circuit, given: readonly Lit[], goal: Lit): boolean {
  const isTrue = new Uint8Array(2 * variableCount(circuit));
  for (const literal of [TRUE, ...given]) isTrue[literal] = 1;
  for (let gate = 0, literal = 2 * firstGate(circuit); literal <= goal; gate++, literal += 2) {
    const [left, right] = [circuit.left[gate], circuit.right[gate]];
    isTrue[literal] = isTrue[left] & isTrue[right];
    isTrue[not(literal)] = isTrue[not(left)] | isTrue[not(right)];
  }
  return isTrue[goal] === 1;
}
