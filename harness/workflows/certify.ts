/** Checks a file of evidence against a model, in a child process that can be stopped at the limit. */
import { InputError } from '../../model/errors.js';
import { Slot } from '../job/slot.js';
import { inspectEntry } from '../plan/instances.js';
import type { Finding } from '../problems/circuit/certificates/finding.js';
import { entryFor, type ModelChoice } from './model-choice.js';
import { isReadOnce, withSavedModel } from './pipe.js';

export interface CertifyRequest extends ModelChoice {
  /** CPU seconds. */
  readonly timeout: number;
  readonly memory?: number;
}

/** Where there is no finding, the check met a limit or broke down. */
export type Certified = Finding | { readonly reason: string; readonly message: string };

export function certifyEvidence(model: string, evidence: string, request: CertifyRequest): Promise<Certified> {
  if (model === evidence && isReadOnce(model))
    throw new InputError('the model and the evidence cannot come through one pipe; save one of them to a file');
  return withSavedModel(model, ({ path }) =>
    withSavedModel(evidence, (saved) => certifySaved(path, saved.path, request)),
  );
}

async function certifySaved(path: string, file: string, request: CertifyRequest): Promise<Certified> {
  const entry = entryFor(path, request);
  const slot = new Slot();
  try {
    const chosen = request.property === undefined ? undefined : (await inspectEntry(slot, entry)).instances[0];
    if (chosen?.fault) throw new InputError(chosen.fault.message ?? chosen.fault.reason);
    const reply = await slot.untimedWorker.call(
      'certify',
      { source: entry.source, chosen: chosen?.question.index ?? null, file },
      { cpuSeconds: request.timeout, memoryMb: request.memory ?? null },
    );
    if ('value' in reply) return reply.value;
    const { reason, message = reason, badInput } = reply.failure;
    if (badInput) throw new InputError(message);
    if (reason === 'timeout')
      return { reason, message: `the check took more than ${request.timeout} s; raise --timeout` };
    return {
      reason,
      message: reason === 'memout' ? 'the check ran out of memory' : `the check broke down: ${message}`,
    };
  } finally {
    await slot.close();
  }
}
