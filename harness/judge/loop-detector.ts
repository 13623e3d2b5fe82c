import type { CircuitBuilder } from '../../model/builder.js';
import { type Lit, TRUE } from '../../model/literal.js';
import type { Property } from '../../model/problem.js';
import { addRefuter } from './refuter.js';

/**
 * Turns a liveness property into a bad literal, which some finite path reaches if an infinite one violates the
 * property: on that path some value of the recorded literals recurs for ever, so one can save it and wait for it to
 * return after every fairness condition was met. The new variables are appended to `numbering` in the order that
 * certificates rely on; `recorded` is asked once the tableau's are in it.
 */
export function addLoopDetector(
  builder: CircuitBuilder,
  property: Extract<Property, { kind: 'justice' | 'ltl' }>,
  numbering: Lit[],
  recorded: () => readonly Lit[],
): Lit {
  const justice = property.kind === 'justice' ? property.literals : addRefuter(builder, property.formula, numbering);
  const compared = recorded();
  const numbered = (literal: Lit): Lit => {
    numbering.push(literal);
    return literal;
  };

  const save = numbered(builder.input());
  const saved = numbered(builder.latch());
  const inLoop = builder.or(saved, save);
  builder.setNext(saved, inLoop);

  let closed = TRUE;
  for (const condition of [...justice, ...builder.fairness]) {
    const seen = numbered(builder.latch());
    builder.setNext(seen, builder.and(inLoop, builder.or(seen, condition)));
    closed = builder.and(closed, seen);
  }
  for (const literal of compared) {
    const copy = numbered(builder.latch());
    builder.setNext(copy, builder.ite(builder.implies(save, saved), copy, literal));
    closed = builder.and(closed, builder.iff(copy, literal));
  }
  return builder.and(saved, closed);
}
