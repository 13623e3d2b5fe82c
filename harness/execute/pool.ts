import { Slot, SlotClosed } from '../job/slot.js';

/** Slots that work through lists together. Aborting kills their processes, and what was under way is dropped. */
export class Pool {
  readonly slots: readonly Slot[];
  private readonly onAbort = (): void => void this.close();

  constructor(
    size: number,
    prefixes: readonly (readonly string[])[],
    private readonly signal: AbortSignal,
  ) {
    this.slots = Array.from({ length: size }, (_, index) => new Slot(prefixes[index]));
    signal.addEventListener('abort', this.onAbort, { once: true });
  }

  /** The first fault stops all slots, and is thrown once they have. */
  async forEach<Item>(items: readonly Item[], work: (slot: Slot, item: Item) => Promise<void>): Promise<void> {
    let next = 0;
    const faults: unknown[] = [];
    await Promise.all(
      this.slots.map(async (slot) => {
        try {
          while (next < items.length && faults.length === 0 && !this.signal.aborted) await work(slot, items[next++]);
        } catch (error) {
          if (!(error instanceof SlotClosed)) faults.push(error);
          await this.close();
        }
      }),
    );
    if (faults.length > 0) throw faults[0];
  }

  async close(): Promise<void> {
    this.signal.removeEventListener('abort', this.onAbort);
    await Promise.all(this.slots.map((slot) => slot.close()));
  }
}
