/** Interpolation-based model checking (McMillan 2003). */
import { type Certificate, CertificateBuilder } from '../../model/certificate.js';
import { type Circuit, latchLiteral, variableCount } from '../../model/circuit.js';
import { not } from '../../model/literal.js';
import type { EngineContext } from '../engine.js';
import { Paths } from '../induction/paths.js';
import { finish } from '../induction/turns.js';
import type { Outcome } from '../prover/prove.js';
import type { Safety } from '../prover/reduction.js';
import { ApproximateImage } from './image.js';
import { encodeMembership, initialStates, type StateSet } from './state-set.js';

export function searchByInterpolation(safety: Safety, context: EngineContext): Outcome {
  const paths = new Paths(
    safety,
    { start: 'initial', uniqueness: 'none', state: new Int32Array(), incremental: true },
    context,
  );
  const initial = initialStates(safety.circuit);
  try {
    for (let bound = 0, nextAttempt = 1; bound <= context.maxBound; bound++) {
      if (finish(paths.exists('base', bound))) return { verdict: 'fails', trace: paths.trace(bound), shortest: true };
      if (bound < Math.min(nextAttempt, Math.max(1, context.maxBound))) continue;
      const { sets, closed } = approximateReachable(safety, initial, bound, context);
      if (closed) {
        const details = { lookahead: bound - 1, interpolants: sets.length };
        return { verdict: 'holds', certificate: certificateOf(safety.circuit, sets), bound, details };
      }
      // Each image that was found shows that counterexamples are at least one step longer.
      nextAttempt = bound + Math.max(1, sets.length - 1);
    }
    return { verdict: 'unknown', reason: 'bound' };
  } finally {
    paths.dispose();
  }
}

/** Takes images until they add nothing, which closes the proof, or come too near a bad state. */
function approximateReachable(
  safety: Safety,
  initial: StateSet,
  bound: number,
  context: EngineContext,
): { sets: StateSet[]; closed: boolean } {
  const images = new ApproximateImage(safety, bound - 1);
  const outside = context.createSolver();
  const state = Array.from(safety.circuit.next, () => outside.newVariable());
  const sets: StateSet[] = [];
  try {
    for (let frontier: StateSet | null = initial; frontier; ) {
      const member = encodeMembership(frontier, outside, state);
      if (outside.solve([member]) === 'unsat') return { sets, closed: true };
      outside.addClause([not(member)]);
      sets.push(frontier);
      const { image, cost } = images.of(frontier);
      const nodes = image ? { nodes: image.circuit.gateCount } : {};
      context.report({ bound, phase: 'image', ...cost, ...nodes, counters: { iteration: sets.length } });
      frontier = image;
    }
    return { sets, closed: false };
  } finally {
    outside.dispose();
  }
}

function certificateOf(circuit: Circuit, sets: readonly StateSet[]): Certificate {
  const gates = new CertificateBuilder(variableCount(circuit));
  const members = sets.map((set) => {
    const own = { left: new Int32Array(), right: new Int32Array(), invariant: set.member };
    return gates.carryBack(own, set.circuit, (input) => latchLiteral(circuit, set.latches[(input >> 1) - 1])).invariant;
  });
  return gates.build({ invariant: gates.any(members) });
}
