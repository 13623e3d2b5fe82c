/** The provers' simplification, for a justice problem. */
import type { Certificate } from '../../model/certificate.js';
import type { Circuit } from '../../model/circuit.js';
import { type Lit, TRUE } from '../../model/literal.js';
import { mapProperty, type Problem, propertyLiterals } from '../../model/problem.js';
import type { Trace } from '../../model/trace.js';
import type { Cone } from '../../model/transform/cone.js';
import { applyCoi } from '../cone-option.js';
import { findEquivalences } from '../simplify/equivalences.js';
import { mergeSignals } from '../simplify/merge.js';
import { SCOPES, type Simplification, withEquivalences } from '../simplify/simplify.js';

export interface Shrunk {
  readonly circuit: Circuit;
  /** What a fair path makes true again and again: justice, then fairness. With neither, the one condition TRUE. */
  readonly conditions: readonly Lit[];
  readonly conditionCount: number;
  /** From a latch literal of `circuit` to one of the circuit that was given. */
  liftLatch(literal: Lit): Lit;
  liftTrace(lasso: Trace): Trace | null;
  /** Its lemma holds the equalities that were used, about the circuit that was given. */
  readonly equalities: Certificate;
}

export function shrink(given: Problem, options: { coi: 'none' | 'classic'; simplify: Simplification }): Shrunk {
  const cones: Cone[] = [applyCoi(given, options.coi)];
  let liftCertificate = cones[0].liftCertificate;
  let { problem } = cones[0];
  for (const scope of SCOPES[options.simplify]) {
    const [{ circuit, property }, liftFurther] = [problem, liftCertificate];
    const equals = findEquivalences(circuit, scope);
    const merged = mergeSignals(circuit, equals);
    const cone = applyCoi({ circuit: merged.circuit, property: mapProperty(property, merged.translate) }, options.coi);
    liftCertificate = (certificate) =>
      liftFurther(withEquivalences(cone.liftCertificate(certificate), merged.circuit, circuit, equals));
    cones.unshift(cone);
    problem = cone.problem;
  }
  const conditions = [...propertyLiterals(problem.property), ...problem.circuit.fairness];
  return {
    circuit: problem.circuit,
    conditions: conditions.length > 0 ? conditions : [TRUE],
    conditionCount: conditions.length,
    liftLatch: (literal) => cones.reduce((lifted, cone) => cone.liftLiteral(lifted), literal),
    liftTrace: (lasso) => cones.reduce<Trace | null>((lifted, cone) => lifted && cone.liftTrace(lifted), lasso),
    equalities: liftCertificate({ left: new Int32Array(), right: new Int32Array(), invariant: TRUE }),
  };
}
