/** A circuit with one property. */

import { toLinearProblem } from '../../../model/formula/ctl-to-ltl.js';
import { liftProblem } from '../../../model/multivalued/two-valued.js';
import { CIRCUIT_PROPERTY_KINDS, type Problem } from '../../../model/problem.js';
import type { ProblemKind, Translation } from '../kind.js';
import { CIRCUIT_CHECKERS } from './checkers.js';
import { mayDeadEnd, overInfinitePaths } from './dead-ends.js';
import { displayTrace } from './display.js';
import { hashProblem } from './hash.js';

export const circuitKind: ProblemKind<Problem> = {
  propertyKinds: CIRCUIT_PROPERTY_KINDS,
  hash: hashProblem,
  statistics: ({ circuit }) => ({
    inputs: circuit.inputCount,
    latches: circuit.latchCount,
    gates: circuit.gateCount,
    constraints: circuit.constraints.length,
    fairness: circuit.fairness.length,
  }),
  translations(problem): Translation[] {
    const linear = problem.property.kind === 'ctl' ? toLinearProblem(problem) : null;
    // The checkers make the same translation, so evidence needs no way back.
    return [...(linear ? [linear] : []), liftProblem(problem)].map((form) => ({
      problem: form,
      restore: (answer) => answer,
    }));
  },
  overInfinitePaths: (problem) => (mayDeadEnd(problem) ? overInfinitePaths(problem) : problem),
  checkers: CIRCUIT_CHECKERS,
  display: displayTrace,
};
