/** The end is copied into blocks of this size. A tool that prints line by line would else cost an object a line. */
const BLOCK_BYTES = 32 * 1024;

/** What stands for the middle of a stream that was too long. */
export const GAP: RegExp = /\[\d+ bytes left out\]/;

/** Keeps the start and the end of a stream, however long it grows. */
export class CappedOutput {
  private head: Buffer[] = [];
  private tail: Buffer[] = [];
  private headBytes = 0;
  private tailBytes = 0;
  private droppedBytes = 0;

  constructor(
    private readonly headLimit: number,
    private readonly tailLimit: number,
  ) {}

  append(chunk: Buffer): void {
    const forHead = chunk.subarray(0, this.headLimit - this.headBytes);
    if (forHead.length > 0) this.head.push(Buffer.from(forHead));
    this.headBytes += forHead.length;
    if (forHead.length === chunk.length) return;
    for (let copied = forHead.length; copied < chunk.length; ) {
      const used = this.tailBytes % BLOCK_BYTES;
      if (used === 0) this.tail.push(this.freeBlock());
      const count = chunk.copy(this.tail[this.tail.length - 1], used, copied);
      copied += count;
      this.tailBytes += count;
    }
  }

  /** The oldest block, once the others hold enough without it. */
  private freeBlock(): Buffer {
    if (this.tailBytes - BLOCK_BYTES < this.tailLimit) return Buffer.allocUnsafe(BLOCK_BYTES);
    this.tailBytes -= BLOCK_BYTES;
    this.droppedBytes += BLOCK_BYTES;
    return this.tail.shift() as Buffer;
  }

  get isCut(): boolean {
    return this.droppedBytes > 0 || this.tailBytes > this.tailLimit;
  }

  /**
   * Returns what was kept, and starts afresh. For a parser, put nothing `aroundGap`: the two torn lines then become one
   * that means nothing, whereas on a line of its own the rest of "UNSAT" could read "SAT".
   */
  take(aroundGap: string = '\n'): string {
    const tail = Buffer.concat(this.tail, this.tailBytes).subarray(-this.tailLimit);
    const dropped = this.droppedBytes + this.tailBytes - tail.length;
    const gap = Buffer.from(dropped > 0 ? `${aroundGap}[${dropped} bytes left out]${aroundGap}` : '');
    const text = Buffer.concat([...this.head, gap, tail]).toString();
    this.head = [];
    this.tail = [];
    this.headBytes = this.tailBytes = this.droppedBytes = 0;
    return text;
  }
}
