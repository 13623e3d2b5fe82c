import { type Bdd, hashPair } from './node.js';

export const MISS = -1;

const FIRST_ENTRIES = 2 ** 12;
const MOST_ENTRIES = 2 ** 23;

/**
 * Remembers results, one to a slot, a new one driving out the old. The key is two edges and a tag: a third edge, or a
 * negative number that names the operation. The first edge is never FALSE, which marks an empty slot.
 */
export class ComputedTable {
  private slots = new Int32Array(4 * FIRST_ENTRIES);
  private shift = Math.clz32(FIRST_ENTRIES) + 1;

  get entries(): number {
    return this.slots.length >> 2;
  }

  get(f: Bdd, g: Bdd, tag: number): Bdd {
    const { slots } = this;
    const at = (hashPair(hashPair(tag, f), g) >>> this.shift) << 2;
    return slots[at] === f && slots[at + 1] === g && slots[at + 2] === tag ? slots[at + 3] : MISS;
  }

  set(f: Bdd, g: Bdd, tag: number, result: Bdd): Bdd {
    const { slots } = this;
    const at = (hashPair(hashPair(tag, f), g) >>> this.shift) << 2;
    slots[at] = f;
    slots[at + 1] = g;
    slots[at + 2] = tag;
    slots[at + 3] = result;
    return result;
  }

  /** Doubles the table, up to its limit, and keeps what it holds. */
  grow(): void {
    if (this.entries === MOST_ENTRIES) return;
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    this.shift--;
    for (let at = 0; at < old.length; at += 4) {
      if (old[at] !== 0) this.set(old[at], old[at + 1], old[at + 2], old[at + 3]);
    }
  }

  clear(): void {
    this.slots.fill(0);
  }

  /** Forgets every result that mentions a node other than the given ones. */
  retain(survivors: Int32Array, capacity: number): void {
    const alive = new Uint8Array(capacity);
    alive[0] = 1;
    for (let i = 0; i < survivors.length; i++) alive[survivors[i]] = 1;
    const { slots } = this;
    for (let at = 0; at < slots.length; at += 4) {
      const tag = slots[at + 2];
      const kept = alive[slots[at] >> 1] && alive[slots[at + 1] >> 1] && alive[slots[at + 3] >> 1];
      if (!kept || (tag >= 0 && !alive[tag >> 1])) slots[at] = 0;
    }
  }
}
