/** What `check` does for vacuity before its jobs. */
import { InputError } from '../../../model/errors.js';
import type { PlannedEngine, PlannedInstance } from '../../job/job.js';
import { type Slot, UNTIMED } from '../../job/slot.js';
import { misfitOf } from '../../job/vacuity/choose.js';

/** Asked first, so that no result comes before a refusal. */
export async function requireVacuityFits(
  slot: Slot,
  { vacuity }: PlannedEngine,
  instances: readonly PlannedInstance[],
): Promise<void> {
  const method = vacuity?.method;
  for (const instance of method ? instances.filter(({ fault }) => !fault) : []) {
    const reply = method === 'subsets' ? await slot.untimedWorker.call('outline', instance.question, UNTIMED) : null;
    const misfit = method && misfitOf(method, instance, reply && 'value' in reply ? reply.value?.outline : undefined);
    if (misfit) throw new InputError(`property ${instance.record.property}: ${misfit}`);
  }
}
