/**
 * Shoals as a certificate for the judge's loop detector. A state's rank is the first shoal that holds it. The rank never
 * rises, and while it stays, that shoal's condition is not met. So the detector need only record the rank: a loop that
 * comes back to it has missed a condition.
 */
import { type Certificate, CertificateBuilder } from '../../model/certificate.js';
import type { Circuit } from '../../model/circuit.js';
import { FALSE, type Lit, not } from '../../model/literal.js';
import { certificateNumbering } from '../liveness/to-safety.js';
import { isInShoal, type Shoal } from './search.js';
import type { Shrunk } from './shrink.js';

export function certificateOf(shoals: readonly Shoal[], small: Shrunk, model: Circuit, product: Circuit): Certificate {
  const { inProduct, variables } = certificateNumbering(model, product);
  const ranking = new CertificateBuilder(variables);
  const rankAtMost: Lit[] = [];
  for (const shoal of shoals) {
    const isInside = isInShoal(ranking, shoal, (latch) => inProduct(small.liftLatch(latch)));
    rankAtMost.push(ranking.or(rankAtMost.at(-1) ?? FALSE, isInside));
  }
  const { left, right } = ranking.build({ invariant: FALSE });

  let variable = variables + left.length;
  const [, saved] = [2 * variable++, 2 * variable++];
  const seen = Array.from({ length: small.conditionCount }, () => 2 * variable++);
  const copies = shoals.map(() => 2 * variable++);
  const gates = new CertificateBuilder(variable);
  const { lemma } = gates.carryBack(small.equalities, product, inProduct);
  const facts = seen.map((flag) => gates.implies(flag, saved));
  for (const [rank, { condition }] of shoals.entries()) {
    const wasAtMost = gates.and(saved, copies[rank]);
    const hasMet = seen[condition] ?? saved;
    facts.push(
      gates.implies(wasAtMost, rankAtMost[rank]),
      gates.any([not(wasAtMost), not(hasMet), rankAtMost[rank - 1] ?? FALSE]),
    );
  }
  facts.push(rankAtMost[shoals.length - 1], gates.implies(saved, copies[shoals.length - 1]));
  const liveness = { recorded: Int32Array.from(rankAtMost), gates: { left, right } };
  return gates.build({ invariant: gates.all(facts), lemma, liveness });
}
