/** One pair of outputs of two circuits. */
import { createHash } from 'node:crypto';
import type { Reset } from '../../../model/builder.js';
import type { Equivalence } from '../../../model/equivalence/equivalence.js';
import { miterOf, plainMiter } from '../../../model/equivalence/miter.js';
import type { Problem } from '../../../model/problem.js';
import type { Ruling } from '../../judge/check.js';
import { complaintOf } from '../../judge/rejection.js';
import { demandDifference, stateAfterReset, X } from '../../judge/three-valued.js';
import { ruleOnProof } from '../circuit/certificates/proof.js';
import { hashProblem } from '../circuit/hash.js';
import type { ProblemKind, Translation } from '../kind.js';
import { displayEquivalence } from './display.js';

export const equivalenceKind: ProblemKind<Equivalence> = {
  propertyKinds: ['equivalence'],
  hash({ pair, property: { notion, output } }): string {
    const sides = pair.sides.map(({ circuit, inputs, outputs }) => [
      hashProblem({ circuit, property: { kind: 'invariant', bad: outputs[output] } }),
      inputs,
    ]);
    return createHash('sha256')
      .update(JSON.stringify([notion, sides]))
      .digest('hex')
      .slice(0, 32);
  },
  statistics: ({ pair: { sides, inputNames } }) => ({
    inputs: inputNames.length,
    latches: sides[0].circuit.latchCount + sides[1].circuit.latchCount,
    gates: sides[0].circuit.gateCount + sides[1].circuit.gateCount,
  }),
  translations(problem): Translation[] {
    const miter = miterOf(problem);
    // A miter's inputs are the shared ones, and a proof stays about the miter, so evidence needs no way back.
    return miter ? [{ problem: miter, restore: (answer) => answer }] : [];
  },
  portfolioMembers: ['align'],
  checkers: {
    trace: (problem, { trace }) => rulingOn(() => demandDifference(problem, trace)),
    invariant(problem, proof, { createSolver }): Ruling {
      const miter = miterOf(problem);
      if (miter) return ruleOnProof(miter, proof, createSolver);
      const reset = rulingOn(() => stateAfterReset(problem, proof.resetSequence));
      return reset.status === 'accepted'
        ? ruleOnProof(miterAfter(problem, proof.resetSequence), proof, createSolver)
        : reset;
    },
  },
  display: displayEquivalence,
};

function rulingOn(check: () => void): Ruling {
  const why = complaintOf(check);
  return why === null ? { status: 'accepted' } : { status: 'rejected', why };
}

function miterAfter(problem: Equivalence, resetSequence: readonly Uint8Array[] | undefined): Problem {
  const start = stateAfterReset(problem, resetSequence).map((state) =>
    Array.from(state, (value): Reset => (value === X ? 'free' : value === 1)),
  );
  const circuit = plainMiter(problem.pair, start);
  return { circuit, property: { kind: 'invariant', bad: circuit.bad[problem.property.output] } };
}
