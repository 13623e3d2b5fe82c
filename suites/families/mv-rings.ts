/** The two scalable models of Andrade and Kameyama (2012), over any algebra. */

import { algebraCalled } from '../../model/multivalued/algebras.js';
import { kripkeModel } from '../../model/multivalued/kripke.js';
import type { MvModel } from '../../model/multivalued/problem.js';
import { defineMvFamily, hasValue, type MvFamily } from './mv-family.js';
import { times } from './parts.js';

const ALGEBRA = '6C';
const ATOMS = 4;
const FORMULAS = ['F x0', 'G F x1', 'G (x0 -> F (x1 & X x2))', 'G (x0 | x1 U (x2 U x3))'];

/** Over 6C, by the number of states from 2: `F x0` is the join of that many elements from the start of the list. */
const EVENTUALLY = ['N', 'DK', 'S', 'S'];

export const mvLoop: MvFamily = ring('mv-loop', 'a ring whose atoms run through the elements of an algebra', false);

export const mvComplete: MvFamily = ring('mv-complete', 'that ring with every other step too, of graded value', true);

function ring(name: string, summary: string, isComplete: boolean): MvFamily {
  return defineMvFamily({
    name,
    summary,
    algebra: ALGEBRA,
    size: { unit: 'states', min: 2, max: 256, usual: [7] },
    variants: {},
    claims: (size) =>
      FORMULAS.map((formula, index) => ({
        name: formula,
        expected: index === 0 && !isComplete ? hasValue(EVENTUALLY[size - 2] ?? 'T') : null,
      })),
    build(size, _variant, settings): MvModel {
      const algebra = algebraCalled(settings.algebra);
      const numbered = (number: number): string => algebra.names[number % algebra.size];
      const states = times(size, (i) => `s${i}`);
      const transitions = states.flatMap((from, i) =>
        states.flatMap((to, j): [string, string, string][] => {
          if (j === (i + 1) % size) return [[from, to, 'TRUE']];
          return isComplete ? [[from, to, numbered(i + j)]] : [];
        }),
      );
      const atomNumbered = (j: number): Record<string, string> =>
        Object.fromEntries(states.map((state, i) => [state, numbered(i + j)]));
      const labels = Object.fromEntries(times(Math.max(ATOMS, size), (j) => [`x${j}`, atomNumbered(j)]));
      return kripkeModel({ states, initial: { s0: 'TRUE' }, transitions, labels, ltl: FORMULAS }, name, settings);
    },
  });
}
