/** Re-proves a "holds" with fresh solvers. Nothing here is shared with the engines' encodings. */

import type { Solver, SolverFactory } from '../../engines/sat/solver.js';
import { CircuitBuilder } from '../../model/builder.js';
import type { Certificate, Induction } from '../../model/certificate.js';
import { type Circuit, firstGate, firstLatch, variableCount } from '../../model/circuit.js';
import { FALSE, type Lit, mapLiteral, not, TRUE } from '../../model/literal.js';
import type { Problem } from '../../model/problem.js';
import { addLoopDetector } from './loop-detector.js';
import { Path } from './path.js';
import { complaintOf, demand } from './rejection.js';

/** Null if the certificate proves the property, else what is wrong with it. It need not even be well formed. */
export function checkCertificate(
  problem: Problem,
  certificate: Certificate,
  createSolver: SolverFactory,
): string | null {
  return complaintOf(() => {
    const { circuit, lemma, claim, induction } = readCertificate(problem, certificate);
    if (lemma !== TRUE) prove({ circuit, name: 'lemma', claim: lemma, given: TRUE }, { depth: 1 }, createSolver);
    prove({ circuit, name: 'invariant', claim, given: lemma }, induction, createSolver);
  });
}

interface Goal {
  readonly circuit: Circuit;
  readonly name: string;
  readonly claim: Lit;
  /** Known to be true in every step of every path. */
  readonly given: Lit;
}

/**
 * Temporal induction. Take a shortest path to a step where the claim is false: no state repeats on it, and the base
 * case shows that it has `depth` transitions or more. Its last ones would then contradict the step case.
 */
function prove({ circuit, name, claim, given }: Goal, induction: Induction, createSolver: SolverFactory): void {
  const { depth, state, forward } = induction;
  const withPath = (start: 'initial' | 'anywhere', use: (path: Path) => void): void => {
    const solver: Solver = createSolver();
    try {
      use(new Path(solver, circuit, start, given, state));
    } finally {
      solver.dispose();
    }
  };

  withPath('initial', (path) => {
    for (let step = 0; step < depth; step++) {
      demand(path.implies(claim), `the ${name} can be false, or a bad state reached, in step ${step}`);
      path.extend();
    }
    if (forward) demand(path.implies(FALSE), `a path of ${depth} transitions leaves an initial state without a loop`);
  });
  if (forward) return;
  withPath('anywhere', (path) => {
    for (let step = 0; step < depth; step++) {
      path.require(claim);
      path.extend();
    }
    demand(path.implies(claim), `the ${name} is not inductive at depth ${depth}, or lets a bad state follow`);
  });
}

export interface Obligation {
  /** The problem's circuit with the certificate's gates, and with the loop detector for liveness. */
  readonly circuit: Circuit;
  readonly lemma: Lit;
  readonly claim: Lit;
  readonly induction: Induction;
}

/** Each field is read once and checked before use, since a plug-in may have sent anything. */
export function readCertificate({ circuit, property }: Problem, certificate: Certificate): Obligation {
  demand(typeof certificate === 'object' && certificate !== null, 'the certificate is not an object');
  demand(property.kind !== 'ctl', 'a certificate cannot prove a CTL formula');
  const { invariant, lemma = TRUE, induction = { depth: 1 }, liveness } = certificate;

  const builder = CircuitBuilder.from(circuit);
  const images = Array.from({ length: variableCount(circuit) }, (_, variable) => 2 * variable);
  const image = (literal: Lit): Lit => {
    const defined = Number.isInteger(literal) && literal >= 0 && literal < 2 * images.length;
    demand(defined, `the certificate reads literal ${String(literal)}, which is not defined at that point`);
    return mapLiteral(images, literal);
  };
  const addGates = ({ left, right }: Pick<Certificate, 'left' | 'right'>): void => {
    const paired = left instanceof Int32Array && right instanceof Int32Array && left.length === right.length;
    demand(paired, `the certificate's "left" and "right" are not Int32Arrays of one length`);
    for (let gate = 0; gate < left.length; gate++) images.push(builder.and(image(left[gate]), image(right[gate])));
  };

  let bad: Lit;
  if (property.kind === 'invariant') {
    demand(liveness === undefined, 'the certificate is about liveness, but the property is an invariant');
    bad = property.bad;
  } else {
    const recorded = liveness?.recorded;
    demand(recorded instanceof Int32Array, 'a certificate for liveness needs the Int32Array "liveness.recorded"');
    bad = addLoopDetector(builder, property, images, () => {
      if (liveness?.gates) addGates(liveness.gates);
      return Array.from(recorded, image);
    });
  }

  addGates(certificate);
  const claim = builder.and(image(invariant), not(bad));
  const built = builder.build();

  demand(Number.isSafeInteger(induction?.depth) && induction.depth >= 0, 'the induction depth is not a natural number');
  demand(induction.state === undefined || induction.state instanceof Int32Array, '"state" is not an Int32Array');
  const state = induction.state?.map((literal) => {
    const latch = built.translate(image(literal));
    const isLatch = latch >= 2 * firstLatch(built.circuit) && latch < 2 * firstGate(built.circuit) && latch % 2 === 0;
    demand(isLatch, `literal ${literal} in "state" is not a latch`);
    return latch;
  });
  return {
    circuit: built.circuit,
    lemma: built.translate(image(lemma)),
    claim: built.translate(claim),
    induction: { depth: induction.depth, state, forward: induction.forward === true },
  };
}
