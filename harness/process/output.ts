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
    if (forHead.length > 0) this.head.push(forHead);
    this.headBytes += forHead.length;
    if (forHead.length === chunk.length) return;
    this.tail.push(chunk.subarray(forHead.length));
    this.tailBytes += chunk.length - forHead.length;
    while (this.tailBytes - this.tail[0].length >= this.tailLimit) {
      const { length } = this.tail.shift() as Buffer;
      this.tailBytes -= length;
      this.droppedBytes += length;
    }
  }

  /** Returns what was kept, and starts afresh. */
  take(): string {
    const tail = Buffer.concat(this.tail).subarray(-this.tailLimit);
    const dropped = this.droppedBytes + this.tailBytes - tail.length;
    const gap = Buffer.from(dropped > 0 ? `\n[${dropped} bytes left out]\n` : '');
    const text = Buffer.concat([...this.head, gap, tail]).toString();
    this.head = [];
    this.tail = [];
    this.headBytes = this.tailBytes = this.droppedBytes = 0;
    return text;
  }
}
