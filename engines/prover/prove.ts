/** What `ic3`, `induction`, `interpolation` and `abstraction` share: the way to a small safety question, and back. */
import { z } from 'zod';
import type { Certificate } from '../../model/certificate.js';
import type { Problem, PropertyKind } from '../../model/problem.js';
import type { Trace } from '../../model/trace.js';
import { coiOption } from '../cone-option.js';
import type { Answer } from '../engine.js';
import { livenessToSafety } from '../liveness/to-safety.js';
import { SIMPLIFICATIONS, type Simplification, simplify } from '../simplify/simplify.js';
import { reduceToCone, type Safety } from './reduction.js';

export const PROVER_KINDS: readonly PropertyKind[] = ['invariant', 'justice', 'ltl'];

export const proverOptions = {
  coi: coiOption,
  simplify: z
    .enum(SIMPLIFICATIONS)
    .default('signals')
    .describe('merge beforehand the "latches", or all "signals", that are constant or equal in every reachable state'),
};

/** An answer to a safety question. A prover never answers without evidence. */
export type Outcome = Pick<Answer, 'bound' | 'details'> &
  (
    | { readonly verdict: 'holds'; readonly certificate: Certificate }
    | { readonly verdict: 'fails'; readonly trace: Trace; readonly shortest?: boolean }
    | { readonly verdict: 'unknown'; readonly reason: 'bound' }
  );

export function prove(
  { circuit, property }: Problem,
  options: { readonly coi: 'none' | 'classic'; readonly simplify: Simplification },
  search: (safety: Safety) => Outcome,
): Answer {
  const safety =
    property.kind === 'invariant'
      ? reduceToCone({ circuit, bad: property.bad }, options.coi)
      : livenessToSafety({ circuit, property }, options.coi);
  const reduction = simplify(safety, options.simplify, options.coi);
  const outcome = search(reduction);
  if (outcome.verdict === 'holds') return { ...outcome, certificate: reduction.liftCertificate(outcome.certificate) };
  if (outcome.verdict === 'unknown') return outcome;
  const { shortest, trace, ...rest } = outcome;
  // A lasso may grow on its way back.
  return { ...rest, trace: reduction.liftTrace(trace), ...(shortest && property.kind === 'invariant' && { shortest }) };
}
