/** Makes a circuit smaller before a search. Inputs and latches keep their places, so a trace needs no way back. */
import { type Certificate, CertificateBuilder } from '../../model/certificate.js';
import { type Circuit, variableCount } from '../../model/circuit.js';
import { type Lit, not, TRUE } from '../../model/literal.js';
import { mapProperty, type Problem } from '../../model/problem.js';
import { chain, type Reduction, reduceToCone, type Safety } from '../prover/reduction.js';
import { findEquivalences, type Scope } from './equivalences.js';
import { mergeSignals } from './merge.js';

export const SIMPLIFICATIONS = ['none', 'latches', 'signals'] as const;
export type Simplification = (typeof SIMPLIFICATIONS)[number];

/** The cheap searches go first: they often leave the dearest one much less to look at. */
export const SCOPES: Record<Simplification, readonly Scope[]> = {
  none: [],
  latches: ['latches'],
  signals: ['latches', 'combinational', 'signals'],
};

export function simplify(start: Reduction, level: Simplification, coi: 'none' | 'classic'): Reduction {
  let reduction = start;
  for (const scope of SCOPES[level]) {
    reduction = chain(reduction, (safety) => mergeEquivalent(safety, scope));
    reduction = chain(reduction, (safety) => reduceToCone(safety, coi));
  }
  return reduction;
}

/** SAT sweeping: merges equal signals, by default those that are equal in every state. Merged gates leave no copy. */
export function sweep({ circuit, property }: Problem, scope: Scope = 'combinational'): Problem {
  const merged = mergeSignals(circuit, findEquivalences(circuit, scope));
  return { circuit: merged.circuit, property: mapProperty(property, merged.translate) };
}

function mergeEquivalent({ circuit, bad }: Safety, scope: Scope): Reduction {
  const equals = findEquivalences(circuit, scope);
  const merged = mergeSignals(circuit, equals);
  return {
    circuit: merged.circuit,
    bad: merged.translate(bad),
    liftTrace: (trace) => trace,
    liftCertificate: (certificate) => withEquivalences(certificate, merged.circuit, circuit, equals),
  };
}

/** The equivalences were proved by induction, so they can be the certificate's lemma. */
export function withEquivalences(
  certificate: Certificate,
  merged: Circuit,
  original: Circuit,
  equals: Int32Array,
): Certificate {
  const gates = new CertificateBuilder(variableCount(original));
  const facts: Lit[] = [];
  for (const [variable, equal] of equals.entries()) {
    if (equal !== 2 * variable) facts.push(gates.or(not(2 * variable), equal), gates.or(2 * variable, not(equal)));
  }
  const claim = gates.carryBack(certificate, merged, (literal) => literal);
  return gates.build({ ...claim, lemma: gates.all([...facts, claim.lemma ?? TRUE]) });
}
