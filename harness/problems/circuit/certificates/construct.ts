/**
 * From our certificates to a witness circuit: the model itself, with more latches behind its own and one bad signal that
 * is inductive. It needs no reset function and no mapping, so every version of Certifaiger reads it.
 */
import { CircuitBuilder, withoutInitialConstraints } from '../../../../model/builder.js';
import { type Circuit, createSymbols } from '../../../../model/circuit.js';
import { not } from '../../../../model/literal.js';
import type { Obligation } from '../../../judge/certificate.js';
import { History } from './history.js';

/** The proofs are about `model`. One with `induction.state` must be `forward`, since the others have no construction. */
export function witnessCircuitOf(model: Circuit, proofs: readonly Obligation[], comment: string): Circuit {
  const plain = withoutInitialConstraints(model).circuit;
  // A name that starts with "=", or a comment of the model's, could be read as a mapping.
  const bare = { outputs: [], bad: [], justice: [], fairness: [], signals: [], symbols: createSymbols() };
  const builder = CircuitBuilder.from({ ...plain, ...bare, comments: [comment] });
  const invariants = proofs.map((proof) => {
    const history = new History(builder, proof);
    return proof.induction.forward ? history.sinceTheStart() : history.lastSteps();
  });
  builder.bad.push(not(builder.all(invariants)));
  return builder.build().circuit;
}
