import { messageOf } from '../../model/errors.js';
import type { Store } from '../../results/store/store.js';

/** Closes the store after the work. If the work wrote to it, the dashboard's digests are brought up to date first. */
export async function withStore<Value>(store: Store, work: (store: Store) => Value | Promise<Value>): Promise<Value> {
  try {
    return await work(store);
  } finally {
    if (store.hasWritten && store.file !== ':memory:') await refreshDigests(store);
    store.close();
  }
}

/** The results are safe by now, and a reader computes what is missing, so a fault here is only a warning. */
async function refreshDigests(store: Store): Promise<void> {
  try {
    (await import('../../results/digests/digests.js')).keepDigests(store);
  } catch (error) {
    process.emitWarning(`${store.file}: the dashboard's summaries were not updated (${messageOf(error)})`);
  }
}
