import type { Certificate } from '../../model/certificate.js';
import type { Circuit } from '../../model/circuit.js';
import type { Lit } from '../../model/literal.js';
import type { Problem } from '../../model/problem.js';
import type { Trace } from '../../model/trace.js';
import { applyCoi } from '../cone-option.js';

/** The only question that the SAT-based provers answer themselves: can a path end with `bad` true? */
export interface Safety {
  readonly circuit: Circuit;
  readonly bad: Lit;
}

/** A safety question with the same verdict as some earlier problem, and the way back to that. */
export interface Reduction extends Safety {
  liftTrace(trace: Trace): Trace | null;
  liftCertificate(certificate: Certificate): Certificate;
}

export function reduceToCone({ circuit, bad }: Safety, coi: 'none' | 'classic'): Reduction {
  const cone = applyCoi({ circuit, property: { kind: 'invariant', bad } }, coi);
  return { ...cone, circuit: cone.problem.circuit, bad: badOf(cone.problem) };
}

/** Applies one more step to a reduction. */
export function chain(first: Reduction, step: (safety: Safety) => Reduction): Reduction {
  const second = step(first);
  return {
    circuit: second.circuit,
    bad: second.bad,
    liftTrace(trace): Trace | null {
      const lifted = second.liftTrace(trace);
      return lifted && first.liftTrace(lifted);
    },
    liftCertificate: (certificate) => first.liftCertificate(second.liftCertificate(certificate)),
  };
}

function badOf({ property }: Problem): Lit {
  if (property.kind !== 'invariant') throw new Error(`expected an invariant, not ${property.kind}`);
  return property.bad;
}
