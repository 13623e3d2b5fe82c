/** The barrel shifter of Biere, Cimatti, Clarke and Zhu 1999, with the liveness property of Williams et al. 2000. */
import { not } from '../../model/literal.js';
import { equal, widthFor } from '../../model/words.js';
import { defineFamily, type Family, failsAt, HOLDS } from './family.js';
import { inevitable, invariant } from './notation.js';
import { named, times } from './parts.js';

export const barrel: Family = defineFamily({
  name: 'barrel',
  summary: 'a register file that rotates beside a fixed one',
  size: { unit: 'registers', min: 2, max: 128, usual: [3, 4, 5] },
  variants: { bug: 'one bit is inverted on the way round' },

  design(builder, size, variant) {
    const file = (name: string) => times(size, (i) => builder.latchWord(widthFor(size - 1), 'free', `${name}${i}`));
    const rotating = file('rotating');
    const fixed = file('fixed');
    const [lowest, ...higher] = rotating[0];
    const wrapped = [variant === 'bug' ? not(lowest) : lowest, ...higher];
    for (const [i, register] of rotating.entries()) builder.setNextWord(register, rotating[i + 1] ?? wrapped);

    const same = rotating.map((register) => fixed.map((other) => equal(builder, register, other)));
    const consistent = builder.all(
      same.flatMap((row, i) => row.map((pair, j) => builder.implies(pair, same[(i + 1) % size][(j + 1) % size]))),
    );
    // Together these say that one file starts as a rotation of the other.
    builder.initialConstraints.push(consistent, builder.any(same[0]));
    return { consistent: named(builder, 'consistent', consistent), aligned: named(builder, 'aligned', same[0][0]) };
  },

  claims: (_size, variant) => [
    {
      name: 'neighbours-agree',
      property: ({ consistent }) => invariant(consistent),
      expected: variant === 'bug' ? failsAt(1) : HOLDS,
    },
    // Each value passes register 0 before the bug can touch it.
    { name: 'aligns', property: ({ aligned }) => inevitable(aligned), expected: HOLDS },
  ],
});
