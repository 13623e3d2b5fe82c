/** Messages between the harness and its workers: a length, then V8's serialisation, which keeps typed arrays. */
import { deserialize, serialize } from 'node:v8';

const LENGTH_BYTES = 4;

export function encodeFrame(message: unknown): Buffer {
  const body = serialize(message);
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(body.length);
  return Buffer.concat([length, body]);
}

export class FrameDecoder<Message> {
  private chunks: Buffer[] = [];
  private bytes = 0;
  private needed = LENGTH_BYTES;

  /** The messages that this chunk completes. */
  push(chunk: Buffer): Message[] {
    this.chunks.push(chunk);
    this.bytes += chunk.length;
    if (this.bytes < this.needed) return [];
    const messages: Message[] = [];
    let rest = Buffer.concat(this.chunks);
    for (;;) {
      this.needed = LENGTH_BYTES + (rest.length < LENGTH_BYTES ? 0 : rest.readUInt32LE());
      if (rest.length < this.needed) break;
      messages.push(deserialize(rest.subarray(LENGTH_BYTES, this.needed)));
      rest = rest.subarray(this.needed);
    }
    this.chunks = [rest];
    this.bytes = rest.length;
    return messages;
  }
}
