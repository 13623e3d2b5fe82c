/**
 * The pure literal rule, over time. A file with several LTL properties often holds all their tableaux, each with a latch
 * that switches it off. If nothing is ever made false by turning a switch on, a fair path exists only if one exists
 * with the switch on for good, and all that it guards can go.
 */
import { CircuitBuilder } from '../../model/builder.js';
import { type Circuit, firstGate, firstLatch, latchLiteral, variableCount } from '../../model/circuit.js';
import { isNegated, type Lit, not, TRUE, variableOf } from '../../model/literal.js';
import type { Trace } from '../../model/trace.js';
import { mergeSignals } from '../simplify/merge.js';
import { type Clause, conjunctsOf, splitIntoClauses } from './clauses.js';

/** A literal of a latch, and the literal of the input that becomes its next value. */
interface Switch {
  readonly state: Lit;
  readonly choice: Lit;
}

/** A circuit that has a fair path just if the given one does, with the same inputs and latches, and the way back. */
export function turnSwitchesOn(circuit: Circuit): { circuit: Circuit; restore(lasso: Trace): Trace } {
  const clauses = splitIntoClauses(circuit, circuit.constraints).map((clause) =>
    conjunctsOf(circuit, clause.map(not)).map(not),
  );
  const switches = findSwitches(circuit, clauses);
  if (switches.length === 0) return { circuit, restore: (lasso) => lasso };

  const states = new Set(switches.map(({ state }) => state));
  const isSwitchedOff = (clause: Clause): boolean =>
    clause.some((literal) => states.has(literal)) && clause.some((literal) => isTrueAtReset(circuit, literal));
  const builder = CircuitBuilder.from({ ...circuit, constraints: [] });
  for (const clause of clauses) if (!isSwitchedOff(clause)) builder.constraints.push(builder.any(clause));
  const relaxed = builder.build().circuit;
  const equals = Int32Array.from({ length: variableCount(relaxed) }, (_, variable) => 2 * variable);
  for (const { choice } of switches) equals[variableOf(choice)] = Number(!isNegated(choice));

  const withChoices = (inputs: Uint8Array): Uint8Array =>
    inputs.map((value, input) => (equals[input + 1] <= TRUE ? equals[input + 1] : value));
  return {
    circuit: mergeSignals(relaxed, equals).circuit,
    restore: (lasso) => ({ ...lasso, inputs: lasso.inputs.map(withChoices) }),
  };
}

function findSwitches(circuit: Circuit, clauses: readonly Clause[]): Switch[] {
  const candidates = new Map<Lit, Lit>();
  const copies = new Uint32Array(firstLatch(circuit));
  const functions: Lit[] = [];
  for (const [latch, next] of circuit.next.entries()) {
    if (next <= TRUE || variableOf(next) >= firstLatch(circuit)) functions.push(next, not(next));
    else {
      copies[variableOf(next)]++;
      candidates.set(latchLiteral(circuit, latch), next).set(not(latchLiteral(circuit, latch)), not(next));
    }
  }
  // "Once on, it stays on" is no reason to want it off.
  const wanted = clauses.flatMap((clause) =>
    clause.filter((literal) => !clause.includes(candidates.get(not(literal)) ?? -1)),
  );
  const helps = literalsThatHelp(circuit, [...wanted, ...circuit.fairness, ...functions]);
  return [...candidates]
    .map(([state, choice]) => ({ state, choice }))
    .filter(({ state, choice }) => helps[state] && !helps[not(state)] && !helps[not(choice)])
    .filter(({ choice }) => copies[variableOf(choice)] === 1);
}

/** By literal: 1 if making it true can help to make one of the roots true. */
function literalsThatHelp(circuit: Circuit, roots: readonly Lit[]): Uint8Array {
  const helps = new Uint8Array(2 * variableCount(circuit));
  for (const root of roots) helps[root] = 1;
  for (let literal = helps.length - 1; literal >= 2 * firstGate(circuit); literal--) {
    const gate = variableOf(literal) - firstGate(circuit);
    if (helps[literal]) helps[circuit.left[gate] ^ (literal & 1)] = helps[circuit.right[gate] ^ (literal & 1)] = 1;
  }
  return helps;
}

function isTrueAtReset(circuit: Circuit, literal: Lit): boolean {
  return circuit.reset[variableOf(literal) - firstLatch(circuit)] === Number(!isNegated(literal));
}
