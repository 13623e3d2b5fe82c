/** Takes large conjunctions apart, so that their parts can be scheduled one by one. */
import { type Circuit, firstGate } from '../../model/circuit.js';
import { isNegated, type Lit, not, variableOf } from '../../model/literal.js';

/** A disjunction of literals of the circuit. */
export type Clause = readonly Lit[];

/** Each level of guards may copy shared gates, so there are few. */
const MOST_GUARDS = 3;
/** A smaller conjunction is not worth repeating a guard for. */
const FEWEST_GUARDED_CONJUNCTS = 4;

/** Clauses with the same conjunction as the literals. "If c then a and b" gives one for a and one for b. */
export function splitIntoClauses(circuit: Circuit, literals: readonly Lit[], guards: Clause = []): Clause[] {
  return conjunctsOf(circuit, literals).flatMap((conjunct) => {
    const cases = guards.length < MOST_GUARDS ? casesOf(circuit, conjunct) : null;
    if (!cases) return [[...guards, conjunct]];
    return cases.flatMap(({ unless, body }) => splitIntoClauses(circuit, [body], [...guards, ...unless]));
  });
}

/** Literals with the same conjunction as the given ones, none of which is itself a conjunction. */
export function conjunctsOf(circuit: Circuit, literals: readonly Lit[]): Lit[] {
  const found = new Set(literals);
  const conjuncts: Lit[] = [];
  for (const literal of found) {
    const gate = variableOf(literal) - firstGate(circuit);
    if (gate >= 0 && !isNegated(literal)) found.add(circuit.left[gate]).add(circuit.right[gate]);
    else conjuncts.push(literal);
  }
  return conjuncts;
}

/** Recognises a disjunction that is really a guarded conjunction, or a choice between two conjunctions. */
function casesOf(circuit: Circuit, disjunction: Lit): { unless: Clause; body: Lit }[] | null {
  const disjuncts = conjunctsOf(circuit, [not(disjunction)]).map(not);
  const gates = disjuncts.filter((literal) => variableOf(literal) >= firstGate(circuit));
  if (gates.length > 2) return null;
  const leaves = disjuncts.filter((literal) => !gates.includes(literal));
  const [first = [], second = []] = gates.map((gate) => conjunctsOf(circuit, [gate]));
  if (Math.max(first.length, second.length) < FEWEST_GUARDED_CONJUNCTS) return null;
  if (gates.length === 1) return [{ unless: leaves, body: gates[0] }];

  const opposites = new Set(second.map(not));
  const selector = first.find((literal) => opposites.has(literal));
  if (selector === undefined) return null;
  return [
    { unless: [...leaves, not(selector)], body: gates[0] },
    { unless: [...leaves, selector], body: gates[1] },
  ];
}
