/** After the instruction-fetch controller of the Texas-97 benchmarks, with the properties that Sheridan measures. */
import { not } from '../../model/literal.js';
import { equalsConstant, widthFor } from '../../model/words.js';
import { defineFamily, type Family, failsAt, HOLDS } from './family.js';
import { F, G, Implies, ltl, Not, U, X } from './notation.js';
import { increment, named, zeroIf } from './parts.js';

export const ifetch: Family = defineFamily({
  name: 'ifetch',
  summary: 'an instruction cache that stalls the pipeline while it refills a line',
  size: { unit: 'words a line', min: 1, max: 65_536, usual: [4, 8] },
  variants: { bug: 'the second stage leaves its stall with the last word' },

  design(builder, size, variant) {
    const [miss, ready] = ['miss', 'ready'].map((name) => builder.input(name));
    const [requesting, refilling, wasRefilling, stall2] = ['requesting', 'refilling', 'wasRefilling', 'stall2'].map(
      (name) => builder.latch(false, name),
    );
    const word = builder.latchWord(widthFor(size - 1), 0, 'word');

    const stall1 = named(builder, 'stall1', builder.or(requesting, refilling));
    const writeTag = named(builder, 'writeTag', builder.and(requesting, ready));
    const writeCache = named(builder, 'writeCache', builder.and(refilling, ready));
    const finishes = builder.and(writeCache, equalsConstant(builder, word, size - 1));
    builder.setNext(requesting, builder.ite(stall1, builder.and(requesting, not(ready)), miss));
    builder.setNext(refilling, builder.or(writeTag, builder.and(refilling, not(finishes))));
    builder.setNextWord(word, zeroIf(builder, finishes, increment(builder, word, writeCache)));
    builder.setNext(wasRefilling, refilling);
    builder.setNext(stall2, variant === 'bug' ? builder.and(stall1, not(finishes)) : stall1);
    return { ready, stall1, stall2, refilling, wasRefilling, writeTag, writeCache };
  },

  claims: (size, variant) => [
    {
      name: 'stall-follows',
      property: ({ stall1, stall2 }) => ltl(G(Implies(stall1, X(stall2)))),
      // A miss, the request, and one step a word.
      expected: variant === 'bug' ? failsAt(size + 2) : HOLDS,
    },
    {
      name: 'state-follows',
      property: ({ refilling, wasRefilling }) => ltl(G(Implies(refilling, X(wasRefilling)))),
      expected: HOLDS,
    },
    {
      name: 'tag-first',
      property: ({ writeTag, writeCache }, gates) => ltl(Not(U(not(writeTag), gates.and(writeCache, not(writeTag))))),
      expected: HOLDS,
    },
    {
      name: 'stall-ends',
      property: ({ ready, stall1 }) => ltl(Implies(G(F(ready)), G(F(not(stall1))))),
      expected: HOLDS,
    },
  ],
});
