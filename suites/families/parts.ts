/** Pieces of hardware that several families have. */
import type { CircuitBuilder } from '../../model/builder.js';
import type { Gates } from '../../model/gates.js';
import { FALSE, type Lit, not, TRUE } from '../../model/literal.js';
import { add, constantWord, type Word } from '../../model/words.js';

/** The literal, shown as an output so that formulas and waveforms can name it. */
export function named(builder: CircuitBuilder, name: string, literal: Lit): Lit {
  builder.output(literal, name);
  return literal;
}

/** The word plus one bit. */
export function increment(gates: Gates, word: Word, by: Lit = TRUE): Word {
  return add(gates, word, constantWord(0, word.length), by);
}

export function zeroIf(gates: Gates, condition: Lit, word: Word): Word {
  return word.map((bit) => gates.and(not(condition), bit));
}

/** The first of the requests that is true, as one-hot bits. */
export function firstOf(gates: Gates, requests: readonly Lit[]): Lit[] {
  let earlier = FALSE;
  return requests.map((request) => {
    const wins = gates.and(request, not(earlier));
    earlier = gates.or(earlier, request);
    return wins;
  });
}

export function atMostOne(gates: Gates, literals: readonly Lit[]): Lit {
  const first = firstOf(gates, literals);
  return gates.all(literals.map((literal, index) => gates.implies(literal, first[index])));
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}
