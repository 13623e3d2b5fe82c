/** NuSMV's tokens, for formulas and for whole models. */
import { fail, type Position, type Source } from './source.js';

export interface Token extends Position {
  /** A `name` may be a keyword or an operator such as `mod`; a `quoted` name never is. */
  readonly kind: 'name' | 'quoted' | 'number' | 'symbol' | 'end';
  readonly text: string;
}

/** In NuSMV `a-1` is one name. We stop at `->` and at the comment sign `--`, which no real name holds. */
const DASHED_NAME = /[A-Za-z_](?:[\w$#]+|-(?![->]))*/y;
const PLAIN_NAME = /[A-Za-z_][\w$#]*/y;
const NUMBER = /\d\w*/y;
const QUOTED = /"(?:[^"\\\n]+|\\.?)*"?/y;
const SYMBOL = /<->|->|:=|::|\.\.|<<|>>|<=|>=|!=|[-+*/=<>!&|?:;,.()[\]{}]/y;
/** nuXmv marks a timed model with this annotation, and allows it to say that there is no time. */
const TIME_DOMAIN = /@\s*TIME_DOMAIN\b/y;
const BLANK = /\s+|--.*|@\s*TIME_DOMAIN\s+none\b/y;
const DIRECTIVE = /#\s*(?:define|include|if)/y;
const FOREIGN = /&&|\|\||===?|<=>|=>|<>|\[\]|[~^%']/y;

/** What other languages write, and the remedy. */
const SPELLINGS: Readonly<Record<string, string>> = {
  '&&': '&',
  '||': '|',
  '==': '=',
  '===': '=',
  '<=>': '<->',
  '=>': '->',
  '<>': 'F for "eventually" and != for "differs"',
  '[]': 'G',
  '~': '!',
  '^': 'xor',
  '%': 'mod',
  "'": 'a number such as 10 or 0ub4_1010, or a name in double quotes',
};

/** A cursor over the tokens of a text, which it reads as they are needed. */
export class Lexer {
  private readonly ahead: Token[] = [];
  private offset = 0;
  private taken: Token | undefined;

  /** `keepsDashes` decides whether a word such as `c-1` is one name or a subtraction. */
  constructor(
    private readonly source: Source,
    private readonly keepsDashes: (word: string) => boolean = () => true,
  ) {}

  peek(distance = 0): Token {
    while (this.ahead.length <= distance) this.ahead.push(this.scan());
    return this.ahead[distance];
  }

  take(): Token {
    this.taken = this.ahead.shift() ?? this.scan();
    return this.taken;
  }

  /** The offset after the last token that was taken. */
  get takenUpTo(): number {
    const { kind, text = '', offset = 0 } = this.taken ?? {};
    if (kind !== 'quoted') return offset + text.length;
    QUOTED.lastIndex = offset;
    QUOTED.test(this.source.text);
    return QUOTED.lastIndex;
  }

  sees(text: string, distance = 0): boolean {
    const token = this.peek(distance);
    return token.text === text && token.kind !== 'quoted';
  }

  accept(text: string): boolean {
    const found = this.sees(text);
    if (found) this.take();
    return found;
  }

  expect(text: string, purpose = ''): Token {
    return this.sees(text) ? this.take() : this.reject(`"${text}"${purpose && ` ${purpose}`}`);
  }

  /** Fails at the next token, which is not what the grammar needs. */
  reject(expected: string, hint = ''): never {
    const token = this.peek();
    const found = token.kind === 'end' ? `the end of the ${this.source.kind}` : `"${token.text.slice(0, 40)}"`;
    return fail(token, `expected ${expected}, but found ${found}${hint}`);
  }

  /** Passes over text in some other syntax, up to the next of these words. */
  skipTo(words: ReadonlySet<string>): void {
    this.offset = this.ahead.splice(0)[0]?.offset ?? this.offset;
    for (this.skipBlanks(); this.offset < this.source.text.length; this.skipBlanks()) {
      const word = this.match(DASHED_NAME);
      if (words.has(word)) return;
      this.offset += word.length || 1;
    }
  }

  private scan(): Token {
    const previousEnd = this.offset;
    this.skipBlanks();
    const { source, offset } = this;
    const token = (kind: Token['kind'], written: string, text = written): Token => {
      this.offset += written.length;
      return { kind, text, source, offset };
    };
    if (offset >= source.text.length) return { kind: 'end', text: '', source, offset: previousEnd };

    const name = this.match(DASHED_NAME);
    if (name) return token('name', !name.includes('-') || this.keepsDashes(name) ? name : this.match(PLAIN_NAME));
    if (this.match(DIRECTIVE))
      fail({ source, offset }, 'this line is for the C preprocessor; run the file through cpp -P');
    if (this.match(TIME_DOMAIN)) {
      const remedy = 'check it with nuXmv, or count time in a variable with a range';
      fail({ source, offset }, `@TIME_DOMAIN makes this a timed nuXmv model, which bmcbench cannot read; ${remedy}`);
    }
    const foreign = this.match(FOREIGN);
    if (foreign) fail({ source, offset }, `"${foreign}" is not NuSMV's syntax; write ${SPELLINGS[foreign]}`);
    const symbol = this.match(SYMBOL);
    if (symbol) return token('symbol', symbol);
    const number = this.match(NUMBER);
    if (number) return token('number', number);
    const quoted = this.match(QUOTED);
    if (quoted.length > 1 && quoted.endsWith('"')) {
      return token('quoted', quoted, quoted.slice(1, -1).replace(/\\(["\\])/g, '$1'));
    }
    if (quoted) fail({ source, offset }, 'this quoted name never ends; close it with " on the same line');
    const character = JSON.stringify(String.fromCodePoint(source.text.codePointAt(offset) ?? 0));
    return fail({ source, offset }, `unexpected character ${character}; a name that holds it needs double quotes`);
  }

  private skipBlanks(): void {
    const { text } = this.source;
    for (;;) {
      const blank = this.match(BLANK);
      if (blank) this.offset += blank.length;
      else if (text.startsWith('/--', this.offset)) {
        const end = text.indexOf('--/', this.offset + 3);
        if (end < 0) fail({ source: this.source, offset: this.offset }, 'this comment never ends; close it with --/');
        this.offset = end + 3;
      } else return;
    }
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.offset;
    return pattern.test(this.source.text) ? this.source.text.slice(this.offset, pattern.lastIndex) : '';
  }
}
