/** Small models whose steps a scheduler can turn on or off, after Vijzelaar and Fokkink (2017). */

import { type Kripke, kripkeModel } from '../../model/multivalued/kripke.js';
import type { MvModel } from '../../model/multivalued/problem.js';
import { STEERING } from '../../model/multivalued/steering.js';
import { defineMvFamily, hasValue, type MvFamily } from './mv-family.js';
import { times } from './parts.js';

const STEPS: Readonly<Record<string, string>> = { off: 'Ftf', open: 'tf' };

/** Their example 4.2. */
const FORK: Kripke = {
  states: ['s0', 's1', 's2'],
  initial: { s0: 'Tt' },
  transitions: [
    ['s0', 's1', 't'],
    ['s0', 's2', 'f'],
    ['s1', 's1', 'Tt'],
    ['s2', 's2', 'Tt'],
  ],
  labels: { a: { s2: 'Tt' }, b: { s0: 'Tt', s2: 'Tt' } },
  ltl: ['!(a V b)'],
};

export const steeringFork: MvFamily = defineMvFamily({
  name: 'steering-fork',
  summary: 'a fork of which one branch can be turned on, and the other off',
  algebra: STEERING,
  size: { unit: 'fork', min: 1, max: 1, usual: [1] },
  variants: {},
  // Only the path through s2 has `a V b`, and it is worth f.
  claims: () => [{ name: '!(a V b)', expected: hasValue('t', 'Tt') }],
  build: (_size, _variant, settings) => kripkeModel(FORK, 'steering-fork', settings),
});

/** Every infinite path reaches p. A maximal one may stop short, so there `F p` has the value of the steps. */
export const steeringLine: MvFamily = defineMvFamily({
  name: 'steering',
  summary: 'a line of steps to a goal, each on but able to be turned off (Ttf)',
  algebra: STEERING,
  size: { unit: 'steps', min: 1, max: 1000, usual: [1] },
  variants: {
    off: 'each step is off but can be turned on (Ftf)',
    open: 'each step can be turned on or off, and has no default (tf)',
  },
  claims: () => [{ name: 'F p', expected: hasValue('Tt', 'Tt') }],
  build(size, variant, settings): MvModel {
    const [states, goal] = [times(size + 1, (i) => `s${i}`), `s${size}`];
    const value = STEPS[variant ?? ''] ?? 'Ttf';
    const transitions = states.map((from, i) => [from, states[i + 1] ?? goal, from === goal ? 'Tt' : value] as const);
    const line = { states, initial: { s0: 'Tt' }, transitions, labels: { p: { [goal]: 'Tt' } }, ltl: ['F p'] };
    return kripkeModel(line, 'steering', settings);
  },
});
