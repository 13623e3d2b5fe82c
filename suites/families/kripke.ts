/** Random Kripke structures and formulas, in the manner of Latvala, Biere, Heljanko and Junttila 2004. */
import { type Ltl, subformulas } from '../../model/formula/formula.js';
import type { Lit } from '../../model/literal.js';
import { Random } from '../../model/random.js';
import { equalsConstant, widthFor } from '../../model/words.js';
import { randomLtl } from '../random/problems.js';
import { defineFamily, type Family } from './family.js';
import { ltl } from './notation.js';
import { named, times } from './parts.js';

const STATES = 30;
const FORMULAS = 40;
const PROPOSITIONS = 5;
const CHOICE_BITS = 2;

export const kripke: Family = defineFamily<readonly Lit[]>({
  name: 'random',
  summary: `a seeded graph of ${STATES} states with one fairness set, and ${FORMULAS} seeded formulas of one size`,
  size: { unit: 'symbols a formula', min: 2, max: 64, usual: [3, 7, 14] },
  variants: { past: 'the formulas have past operators too' },

  design(builder, size) {
    const random = new Random(size);
    const choice = builder.inputWord(CHOICE_BITS, 'choice');
    const state = builder.latchWord(widthFor(STATES - 1), 0, 'state');
    const isIn = times(STATES, (number) => equalsConstant(builder, state, number));

    // Choice 0 follows a cycle through all states, so each is reachable and each starts a fair path.
    const edges = isIn.flatMap((source, from) =>
      times(2 ** CHOICE_BITS, (chosen) => ({
        taken: builder.and(source, equalsConstant(builder, choice, chosen)),
        to: chosen === 0 ? (from + 1) % STATES : random.below(STATES),
      })),
    );
    for (const [bit, latch] of state.entries()) {
      builder.setNext(latch, builder.any(edges.filter(({ to }) => (to >> bit) & 1).map(({ taken }) => taken)));
    }
    builder.fairness.push(builder.any(random.shuffled(isIn).slice(0, 2)));
    return times(PROPOSITIONS, (i) => named(builder, `p${i}`, builder.any(isIn.filter(() => random.chance(0.5)))));
  },

  claims: (size, variant) =>
    times(FORMULAS, (index) => ({
      name: `f${index}`,
      property: (propositions) =>
        ltl(formulaOfSize(new Random(size * FORMULAS + index), propositions, size, variant === 'past')),
      expected: null,
    })),
});

/** The size counts operators and atoms. */
function formulaOfSize(random: Random, propositions: readonly Lit[], size: number, past: boolean): Ltl {
  for (;;) {
    const formula = randomLtl(random, () => random.pick(propositions), 1 + random.below(size - 1), past);
    if (subformulas(formula).length === size) return formula;
  }
}
