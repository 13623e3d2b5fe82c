/** The multiplier of Biere, Cimatti, Clarke and Zhu 1999; Williams, Biere, Clarke and Gupta 2000 ask for AF done. */
import { FALSE, type Lit, not, TRUE } from '../../model/literal.js';
import { add, multiply, select } from '../../model/words.js';
import { defineFamily, type Family, failsAt, HOLDS, type Question } from './family.js';
import { inevitable, invariant } from './notation.js';
import { named, times } from './parts.js';

interface Wires {
  readonly done: Lit;
  /** By bit of the product. */
  readonly agrees: readonly Lit[];
}

export const multiplier: Family = defineFamily<Wires>({
  name: 'multiplier',
  summary: 'shift-and-add beside a combinational multiplier, on any two operands',
  size: { unit: 'bits', min: 2, max: 512, usual: [4, 6] },
  variants: { bug: 'the top gate of the adder is negated' },

  design(builder, size, variant) {
    const a = builder.latchWord(size, 'free', 'a');
    const b = builder.latchWord(size, 'free', 'b');
    const loaded = builder.latch(false, 'loaded');
    const addend = builder.latchWord(size, 0, 'addend');
    const remaining = builder.latchWord(size, 0, 'remaining');
    const product = builder.latchWord(size, 0, 'product');

    const sum = add(builder, product, addend).map((bit, i) => (variant === 'bug' && i === size - 1 ? not(bit) : bit));
    builder.setNext(loaded, TRUE);
    builder.setNextWord(addend, select(builder, loaded, [FALSE, ...addend.slice(0, -1)], a));
    builder.setNextWord(remaining, select(builder, loaded, [...remaining.slice(1), FALSE], b));
    builder.setNextWord(product, select(builder, remaining[0], sum, product));
    const done = named(builder, 'done', builder.and(loaded, not(builder.any(remaining))));
    const reference = multiply(builder, a, b).map((bit, i) => named(builder, `reference[${i}]`, bit));
    return { done, agrees: product.map((bit, i) => builder.iff(bit, reference[i])) };
  },

  claims: (size, variant) => [
    { name: 'terminates', property: ({ done }) => inevitable(done), expected: HOLDS },
    ...times(
      size,
      (bit): Question<Wires> => ({
        name: `bit${bit}`,
        property: ({ done, agrees }, gates) => invariant(gates.implies(done, agrees[bit])),
        // With b = 1: one step to load, and one to add.
        expected: variant === 'bug' && bit === size - 1 ? failsAt(2) : HOLDS,
      }),
    ),
  ],
});
