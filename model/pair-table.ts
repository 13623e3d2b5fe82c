/**
 * A map from two integers to a positive one, for structural hashing. Open addressing in one typed array: a `Map`
 * would need a boxed key for each gate and holds at most 2^24 entries.
 */
export class PairTable {
  private slots = new Int32Array(3 * 256);
  private mask = 255;
  private size = 0;

  /** The stored value, or 0. */
  get(a: number, b: number): number {
    return this.slots[this.find(a, b) + 2];
  }

  set(a: number, b: number, value: number): void {
    const at = this.find(a, b);
    if (this.slots[at + 2] === 0) this.size++;
    this.slots[at] = a;
    this.slots[at + 1] = b;
    this.slots[at + 2] = value;
    if (2 * this.size > this.mask) this.grow();
  }

  private find(a: number, b: number): number {
    const { slots, mask } = this;
    const mixed = Math.imul(Math.imul(a, 0x9e3779b1) ^ b, 0x85ebca6b);
    for (let slot = (mixed ^ (mixed >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const at = 3 * slot;
      if (slots[at + 2] === 0 || (slots[at] === a && slots[at + 1] === b)) return at;
    }
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(4 * old.length);
    this.mask = 4 * (this.mask + 1) - 1;
    this.size = 0;
    for (let at = 0; at < old.length; at += 3) {
      if (old[at + 2] !== 0) this.set(old[at], old[at + 1], old[at + 2]);
    }
  }
}
