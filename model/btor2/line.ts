import { printable } from '../aiger/cursor.js';
import { InputError } from '../errors.js';

const NUMBER = /^-?\d{1,15}$/;

/** The words of one line of a BTOR2 model or witness, taken from left to right. */
export class Line {
  readonly comment: string;
  private readonly words: string[];
  private taken = 0;

  constructor(
    text: string,
    private readonly file: string,
    readonly number: number,
  ) {
    const semicolon = text.indexOf(';');
    this.comment = semicolon < 0 ? '' : text.slice(semicolon + 1).trim();
    // Old editors end a file with Ctrl-Z.
    this.words = (semicolon < 0 ? text : text.slice(0, semicolon)).replace('\x1a', '').match(/\S+/g) ?? [];
  }

  peek(): string | undefined {
    return this.words[this.taken];
  }

  word(what: string): string {
    return this.words[this.taken++] ?? this.fail(`the line ends where ${what} should be; complete it`);
  }

  integer(what: string): number {
    const word = this.word(what);
    return NUMBER.test(word) ? Number(word) : this.reject(what, word);
  }

  natural(what: string): number {
    const value = this.integer(what);
    return value >= 0 ? value : this.reject(what, String(value));
  }

  /** The name that may end the line. Some tools write a number there. */
  symbol(): string | undefined {
    const [symbol, surplus] = this.words.slice(this.taken);
    if (surplus !== undefined)
      this.fail(`"${printable(surplus)}" follows the name "${printable(symbol)}"; put ";" before a comment`);
    return symbol;
  }

  reject(what: string, found: string, remedy = 'correct the line'): never {
    return this.fail(`expected ${what} but found "${printable(found)}"; ${remedy}`);
  }

  fail(problem: string): never {
    throw new InputError(problem, { file: this.file, line: this.number });
  }
}

/** One at a time, so that a large file is never held twice. Blank lines and comments are passed over. */
export function* linesOf(text: string, file: string): Generator<Line> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const line = new Line(text.slice(start, end), file, number);
    if (line.peek() !== undefined) yield line;
    start = end + 1;
  }
}
