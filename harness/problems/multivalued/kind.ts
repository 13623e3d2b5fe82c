/** A model over an algebra, with one property. */

import { createHash } from 'node:crypto';
import { atom, type Ltl } from '../../../model/formula/formula.js';
import { describeAlgebra } from '../../../model/multivalued/laws.js';
import type { MvProblem } from '../../../model/multivalued/problem.js';
import { lowerProblem } from '../../../model/multivalued/two-valued.js';
import { hashProblem } from '../circuit/hash.js';
import { circuitKind } from '../circuit/kind.js';
import type { ProblemKind, Translation } from '../kind.js';
import { MV_CHECKERS } from './checkers.js';
import { displayPaths, withRange } from './display.js';
import { displayValueEvidence } from './value-display.js';

export const mvKind: ProblemKind<MvProblem> = {
  propertyKinds: ['mv-invariant', 'mv-ltl', 'mv-ltl-maximal', 'mv-ctl'],
  shownAs: { 'mv-invariant': 'invariant', 'mv-ltl': 'ltl', 'mv-ltl-maximal': 'ltl', 'mv-ctl': 'ctl' },
  hash,
  statistics: ({ circuit, algebra }) => ({
    ...circuitKind.statistics({ circuit, property: { kind: 'justice', literals: [] } }),
    elements: algebra.size,
    cuts: algebra.irreducibles.length,
  }),
  translations(problem): Translation[] {
    const lowered = lowerProblem(problem);
    if (!lowered) return [];
    const further = circuitKind.translations?.(lowered).filter((form) => !('algebra' in form.problem)) ?? [];
    // The checkers make the same translation, so evidence needs no way back.
    return [{ problem: lowered, restore: (answer) => answer }, ...further];
  },
  portfolioMembers: ['mv', 'mv-cuts'],
  checkers: MV_CHECKERS,
  display: (problem, evidence, _model, _index, answer) =>
    evidence.kind === 'trace' ? displayPaths(problem, evidence, answer) : displayValueEvidence(problem, evidence),
  displayRange: withRange,
};

/** The elements' names count, since values are compared as text. */
function hash({ algebra, circuit, initial, step, atoms, property }: MvProblem): string {
  const { formula, ...settings } = { formula: atom(0), ...property };
  const shape = hashProblem({ circuit, property: { kind: 'ltl', formula: formula as Ltl } });
  return createHash('sha256')
    .update(JSON.stringify([shape, settings, describeAlgebra(algebra), initial, step, atoms]))
    .digest('hex')
    .slice(0, 32);
}
