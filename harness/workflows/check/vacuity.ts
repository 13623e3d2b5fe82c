/** What `check` does for vacuity before its jobs. */
import { InputError } from '../../../model/errors.js';
import type { PlannedEngine, PlannedInstance } from '../../job/job.js';
import { type Slot, UNTIMED } from '../../job/slot.js';
import { misfitOf, outOfScope } from '../../job/vacuity/choose.js';

/** Asked first, so that no result comes before a refusal. */
export async function requireVacuityFits(
  slot: Slot,
  { vacuity }: PlannedEngine,
  instances: readonly PlannedInstance[],
): Promise<void> {
  if (!vacuity) return;
  const { method } = vacuity;
  for (const instance of instances.filter(({ fault }) => !fault)) {
    const reply = method === 'subsets' ? await slot.untimedWorker.call('outline', instance.question, UNTIMED) : null;
    const outline = reply && 'value' in reply ? reply.value?.outline : undefined;
    const refusal = outOfScope(instance) ?? (method && misfitOf(method, instance, outline));
    if (refusal) throw new InputError(`property ${instance.record.property}: ${refusal}`);
  }
}
