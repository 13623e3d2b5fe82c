/**
 * Whether a path can get stuck: is there a state in which no input meets the constraints? We look for a state that
 * none of the inputs tried so far gets out of, then for an input that does, and so on (circuit cofactoring: Ganai,
 * Gupta and Ashar 2004). Only initial states and states with a predecessor count.
 */
import type { CircuitBuilder } from '../builder.js';
import { FALSE, type Lit, not, TRUE } from '../literal.js';
import { coneOf, substitute } from './cones.js';
import type { Prover } from './prover.js';

/** The inputs tried, and the gates copied for them in all, before the answer is "perhaps". */
const MOST_INPUTS = 300;
const MOST_GATES = 300_000;

export interface Transitions {
  /** From each latch to its next value. */
  readonly next: ReadonlyMap<Lit, Lit>;
  readonly initial: Lit;
  readonly allowed: Lit;
}

/** False only if every reachable state has a successor. */
export function mayDeadEnd(builder: CircuitBuilder, prover: Prover, { next, initial, allowed }: Transitions): boolean {
  if (allowed === TRUE) return false;
  const cone = coneOf(builder, [allowed]);
  const latches = cone.filter((node) => next.has(node));

  const maySomeStateBeStuck = (isCandidate: Lit, bitOfState: (latch: Lit) => Lit): boolean => {
    const stateCone = coneOf(builder, latches.map(bitOfState));
    let isStuck = isCandidate;
    const rounds = Math.min(MOST_INPUTS, 2 + MOST_GATES / (cone.length + stateCone.length));
    for (let round = 0; round < rounds; round++) {
      const answer = prover.isPossible([isStuck]);
      if (answer !== 'yes') return answer === 'unknown';
      const inExample = substitute(builder, stateCone, (node) => prover.valueOf(node));
      const state = latches.map((latch) => (inExample(bitOfState(latch)) === TRUE ? latch : not(latch)));
      if (prover.isPossible([allowed, ...state]) !== 'yes') return true;
      const withThatInput = substitute(builder, cone, (node) =>
        next.has(node) ? bitOfState(node) : prover.valueOf(node),
      );
      isStuck = builder.and(isStuck, not(withThatInput(allowed)));
    }
    return isStuck !== FALSE;
  };
  return (
    maySomeStateBeStuck(initial, (latch) => latch) || maySomeStateBeStuck(allowed, (latch) => next.get(latch) as Lit)
  );
}
