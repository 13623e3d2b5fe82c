import { InputError } from '../errors.js';
import { decodeText } from '../text.js';

const LINE_FEED = 10;
const ZERO = 48;
/** Numbers stay below this, so that literals survive JavaScript's signed 32-bit operators. */
const NUMBER_LIMIT = 2 ** 31;

/** Reads the lines and the binary deltas of an AIGER file, and knows where it is for messages. */
export class Cursor {
  /** The line that was read last. */
  line = 0;
  /** The numbers of that line. */
  readonly numbers: number[] = [];
  offset = 0;

  constructor(
    readonly bytes: Uint8Array,
    readonly file: string,
  ) {}

  get remaining(): number {
    return this.bytes.length - this.offset;
  }

  fail(problem: string, line: number = this.line): never {
    throw new InputError(problem, { file: this.file, line });
  }

  /** Reads a line of `least` to `most` numbers into `numbers` and returns how many there were. */
  readNumbers(what: string, least: number, most: number = least): number {
    const { bytes, numbers } = this;
    this.line++;
    if (this.remaining <= 0) this.fail(`the file ends where ${what} should be; it is cut off, or the header is wrong`);
    const start = this.offset;
    let count = 0;
    let at = start;
    for (; at < bytes.length && bytes[at] !== LINE_FEED; at++) {
      if (isBlank(bytes[at])) continue;
      if (!isDigit(bytes[at]))
        this.fail(`expected ${what} but found "${this.excerpt(start)}"; check the header's counts`);
      let value = 0;
      while (isDigit(bytes[at])) value = value * 10 + bytes[at++] - ZERO;
      at--;
      if (value >= NUMBER_LIMIT) {
        this.fail(`a number in "${this.excerpt(start)}" is too large; the limit is ${NUMBER_LIMIT - 1}`);
      }
      if (count <= most) numbers[count] = value;
      count++;
    }
    this.offset = at + 1;
    if (count === 0) return this.skipBlankLines(what, least, most);
    if (count < least || count > most) {
      const wanted = least === most ? `${least}` : `${least} to ${most}`;
      const hint = at >= bytes.length ? 'the file looks cut off' : "check this line and the header's counts";
      this.fail(
        `${what} needs ${wanted} number${most > 1 ? 's' : ''} but "${this.excerpt(start)}" has ${count}; ${hint}`,
      );
    }
    return count;
  }

  /** One number of the binary gate section, in groups of seven bits. */
  readDelta(gate: number): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      if (this.offset >= this.bytes.length)
        this.failInGate(gate, 'is where the file ends; it is cut off, so get it again');
      const byte = this.bytes[this.offset++];
      if (shift === 28 && byte > 7) this.failInGate(gate, 'has a number beyond 31 bits; the file is damaged');
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  }

  failInGate(literal: number, problem: string): never {
    throw new InputError(`byte ${this.offset}: gate ${literal} ${problem}`, { file: this.file });
  }

  /** All that is left, as lines of text. */
  readRest(): string[] {
    return decodeText(this.bytes.subarray(this.offset)).split('\n');
  }

  private skipBlankLines(what: string, least: number, most: number): number {
    for (; isBlank(this.bytes[this.offset]) || this.bytes[this.offset] === LINE_FEED; this.offset++) {
      if (this.bytes[this.offset] === LINE_FEED) this.line++;
    }
    return this.readNumbers(what, least, most);
  }

  private excerpt(start: number): string {
    return printable(
      Buffer.from(this.bytes.subarray(start, start + 60))
        .toString('latin1')
        .split('\n')[0],
    );
  }
}

/** A short quotation that is safe on a terminal. */
export function printable(text: string): string {
  return text
    .trim()
    .slice(0, 60)
    .replace(/[^ -~]/g, '?');
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

function isBlank(byte: number): boolean {
  return byte === 32 || byte === 9 || byte === 13;
}
