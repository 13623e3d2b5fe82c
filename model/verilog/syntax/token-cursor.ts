import { InputError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import type { Token } from './lexer.js';

const words = (list: string): string[] => list.split(' ');

/** Constructs that have no meaning in steps, or one that is not known for vl2mv, each with what to do about it. */
const REFUSED: ReadonlyMap<string, string> = new Map([
  ['#', 'a # delay has no meaning in a design that moves in steps; remove it, and the block that makes the clock'],
  ['negedge', 'negedge has no meaning where every block fires once a step; use posedge, and a phase bit if needed'],
  ['@', 'an event control inside a block would stop it in mid-step; use a state register and one @ after "always"'],
  ...words('wait while forever repeat fork disable').map((word): [string, string] => [
    word,
    `"${word}" may not end within one step; use "if", or "for" with constant bounds`,
  ]),
  ...words('specify primitive generate real time event tri wand wor supply0 supply1 force deassign').map(
    (word): [string, string] => [word, `"${word}" is not read in the VIS dialect; try --dialect standard`],
  ),
]);

const KEYWORDS = new Set([
  ...words('module endmodule input output inout wire reg integer parameter assign always initial typedef posedge or'),
  ...words('begin end if else case casex casez endcase default for function endfunction task endtask'),
  ...words('negedge wait while forever fork defparam specify'),
]);

/** A position in the preprocessed tokens, with the small steps that all parts of the parser take. */
export class TokenCursor {
  private position = 0;
  private depth = 0;
  private readonly end: Token;

  constructor(
    private readonly tokens: readonly Token[],
    file: string,
  ) {
    this.end = { kind: 'end', text: '', at: tokens.at(-1)?.at ?? { file, line: 1 }, offset: 0, startsLine: true };
  }

  peek(ahead = 0): Token {
    return this.tokens[this.position + ahead] ?? this.end;
  }

  take(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  sees(...texts: string[]): boolean {
    return texts.includes(this.peek().text);
  }

  seesName(ahead = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return kind === 'escaped' || (kind === 'name' && !KEYWORDS.has(text));
  }

  /** Takes the next token if it is one of these. */
  accept(...texts: string[]): boolean {
    const seen = this.sees(...texts);
    if (seen) this.position++;
    return seen;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.fail(`"${text}"`);
  }

  name(what: string): string {
    if (!this.seesName()) this.fail(what);
    const { kind, text } = this.take();
    return kind === 'escaped' ? text.slice(1) : text;
  }

  /** One or more items with commas between them, and then `closing`. */
  list<T>(item: () => T, closing: string): T[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    if (!this.accept(closing)) this.fail(`"," or "${closing}"`);
    return items;
  }

  /** Like `list`, but there may be a comma after the last item, as there is in many old headers. */
  looseList<T>(item: () => T, closing: string): T[] {
    return this.list(() => (this.sees(closing) ? [] : [item()]), closing).flat();
  }

  /** Runs one level further down in the tree. `deepen` inside it adds levels that last until it returns. */
  nested<T>(parse: () => T): T {
    const outer = this.depth;
    this.deepen();
    const result = parse();
    this.depth = outer;
    return result;
  }

  deepen(): void {
    if (++this.depth <= LIMITS.verilogDepth) return;
    throw new InputError(`this is nested more than ${LIMITS.verilogDepth} deep; name parts of it`, this.peek().at);
  }

  /** Throws if the next token begins a construct that the dialect refuses. */
  checkRefused(): void {
    const { text, at } = this.peek();
    const reason = REFUSED.get(text);
    if (reason) throw new InputError(reason, at);
  }

  fail(expected: string): never {
    this.checkRefused();
    const { kind, text, at } = this.peek();
    const found = kind === 'end' ? 'the end of the file' : JSON.stringify(text.slice(0, 40));
    const remedy = 'correct this, or use --dialect standard if the design is not written for VIS';
    throw new InputError(`expected ${expected} but found ${found}; ${remedy}`, at);
  }
}
