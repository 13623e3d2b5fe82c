/** The grammar of VIS's property files: CTL, LTL, and the plain conditions of .inv and .fair. */
import { didYouMean, InputError, type Place } from '../errors.js';
import { LIMITS } from '../limits.js';
import { type Token, textOf, tokenise } from './lexer.js';

export type Grammar = 'ctl' | 'ltl' | 'condition';

/** `signal` alone must be one bit. With `other` it equals that signal, with `values` any one of them. */
export interface Comparison {
  readonly op: 'comparison';
  readonly signal: Token;
  readonly other?: Token;
  readonly values?: readonly Token[];
}

/** Chains of one connective are flat, and group to the left. `times` repeats a unary operator, as in `AX:3`. */
export interface Application {
  readonly op: string;
  readonly at: Place;
  readonly operands: readonly Syntax[];
  readonly times?: number;
  readonly depth: number;
}

/** A `\define` is one node, and the one operand of each of its uses. */
export type Syntax = Comparison | Application;

/** Where the parts of a file's formulas stand in its text. */
export class Layout {
  /** Without the parentheses around the part. */
  readonly spans: Map<Syntax, readonly [start: number, end: number]> = new Map();
  /** By chain: where each of its operands ends. */
  readonly chainEnds: Map<Syntax, readonly number[]> = new Map();
  /** Applications that are one atom in the text: `a != 1`, and the use of a `\define`. */
  readonly wholes: Set<Syntax> = new Set();

  constructor(readonly text: string) {}
}

/** Loosest first. */
const CONNECTIVES: readonly (readonly [op: string, ...spellings: string[]])[] = [
  ['implies', '->'],
  ['iff', '<->'],
  ['xor', '^'],
  ['or', '+', '||', '|'],
  ['and', '*', '&&', '&'],
];
const CTL_OPERATORS = ['AX', 'AF', 'AG', 'EX', 'EF', 'EG'];
const LTL_OPERATORS = new Map(Object.entries({ X: 'next', F: 'finally', G: 'globally' }));
const MISPLACED: Readonly<Record<Grammar, string>> = {
  ctl: 'has no path quantifier; add A or E, or put the formula in an .ltl file',
  ltl: 'belongs to CTL; drop the quantifier, or put the formula in a .ctl file',
  condition: 'is temporal, and this file takes plain conditions; put the formula in a .ctl or .ltl file',
};

export interface ParsedFormula {
  readonly syntax: Syntax | InputError;
  /** As written, on one line and without comments. */
  readonly text: string;
}

/** One entry for each formula, in order. A formula that does not parse keeps its place as its error. */
export function parseFormulas(text: string, file: string, grammar: Grammar, layout?: Layout): ParsedFormula[] {
  return new Parser(tokenise(text, file), grammar, layout).parseAll();
}

class Parser {
  private position = 0;
  private nesting = 0;
  private readonly macros = new Map<string, Syntax | InputError>();

  constructor(
    private readonly tokens: readonly Token[],
    private readonly grammar: Grammar,
    private readonly layout?: Layout,
  ) {}

  parseAll(): ParsedFormula[] {
    const formulas: ParsedFormula[] = [];
    while (this.peek()) {
      const line = this.peek()?.at.line;
      if (this.accept(';')) continue;
      if (this.accept('\\define')) {
        const name = `\\${this.tokens[this.position++]?.text}`;
        const macro = this.attempt(
          () => this.formula(),
          (token) => token.at.line !== line,
        );
        this.macros.set(name, macro);
      } else {
        const start = this.position;
        const syntax = this.attempt(
          () => this.wholeFormula(),
          ({ text }) => text === ';' || text === '\\define',
        );
        formulas.push({ syntax, text: textOf(this.tokens.slice(start, this.position)).replace(/ ?;$/, '') });
      }
    }
    return formulas;
  }

  /** After a fault, skips to the first token at which reading can go on. */
  private attempt(parse: () => Syntax, resumesAt: (token: Token) => boolean): Syntax | InputError {
    const start = this.position;
    this.nesting = 0;
    try {
      return parse();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.position = start;
      while (this.position < this.tokens.length && !resumesAt(this.tokens[this.position])) this.position++;
      return error;
    }
  }

  private wholeFormula(): Syntax {
    const formula = this.formula();
    if (this.peek() && !this.accept(';')) this.fail('an operator or ";"');
    return formula;
  }

  /** How VIS binds U and R against other operators is not known, so they take no operand that would depend on it. */
  private formula(): Syntax {
    const start = this.position;
    const first = this.unary();
    const token = this.peek();
    const isInfix = (): boolean => this.grammar === 'ltl' && this.sees('U', 'R');
    const temporal = token && isInfix() && this.accept(token.text);
    const formula = temporal
      ? this.from(start, this.apply(token.text === 'U' ? 'until' : 'release', token.at, [first, this.unary()]))
      : this.chain(0, start, first);
    if (isInfix() || (temporal && CONNECTIVES.some(([, ...spellings]) => this.sees(...spellings)))) {
      throw new InputError('it is unclear how U or R binds here; add parentheses', this.peek()?.at);
    }
    return formula;
  }

  /** `first` has been read, from the token at `start` on. */
  private chain(level: number, start: number, first: Syntax): Syntax {
    if (level === CONNECTIVES.length) return first;
    const [op, ...spellings] = CONNECTIVES[level];
    const operands = [this.chain(level + 1, start, first)];
    const ends = [this.end];
    const { at } = this.current();
    while (this.accept(...spellings)) {
      operands.push(this.chain(level + 1, this.position, this.unary()));
      ends.push(this.end);
    }
    if (operands.length === 1) return operands[0];
    const chain = this.from(start, this.apply(op, at, operands));
    this.layout?.chainEnds.set(chain, ends);
    return chain;
  }

  private unary(): Syntax {
    if (++this.nesting > LIMITS.formulaDepth) throw tooDeep(this.current().at);
    const operand = this.from(this.position, this.operand());
    this.nesting--;
    return operand;
  }

  private operand(): Syntax {
    const token = this.peek() ?? this.fail('a formula');
    const { kind, text, at } = token;
    if (this.accept('!')) return this.apply('not', at, [this.unary()]);
    if (this.accept('(')) {
      const inner = this.formula();
      this.expect(')');
      return inner;
    }
    if (kind === 'symbol') this.fail('a formula');
    this.position++;
    if (kind === 'macro') return this.use(token);
    if (this.sees('=', '==', '!=')) return this.comparison(token);
    if (text === 'TRUE' || text === 'FALSE') return this.apply(text === 'TRUE' ? 'and' : 'or', at, []);
    return this.temporal(token) ?? { op: 'comparison', signal: token };
  }

  private temporal({ text, at }: Token): Syntax | null {
    const isUntil = (text === 'A' || text === 'E') && this.sees('(', '[');
    const isCtl = isUntil || CTL_OPERATORS.includes(text);
    if (!isCtl && !LTL_OPERATORS.has(text)) return null;
    if (this.grammar !== (isCtl ? 'ctl' : 'ltl')) throw new InputError(`${text} ${MISPLACED[this.grammar]}`, at);
    if (isUntil) {
      const closing = this.tokens[this.position++].text === '(' ? ')' : ']';
      const left = this.formula();
      this.expect('U');
      const right = this.formula();
      this.expect(closing);
      return this.apply(`${text}U`, at, [left, right]);
    }
    const times = text.endsWith('X') && this.accept(':') ? Number(this.word('a number of steps', /^\d+$/).text) : 1;
    return { ...this.apply(LTL_OPERATORS.get(text) ?? text, at, [this.unary()]), times };
  }

  private comparison(signal: Token): Syntax {
    const { text, at } = this.tokens[this.position++];
    if (text === '==') return { op: 'comparison', signal, other: this.word("a signal's name") };
    const isSet = this.accept('{');
    const values = [this.word('a value')];
    while (isSet && this.accept(',')) values.push(this.word('a value'));
    if (isSet) this.expect('}');
    const comparison: Syntax = { op: 'comparison', signal, values };
    return text === '=' ? comparison : this.whole(this.apply('not', at, [comparison]));
  }

  /** A node for this one use, which adds nothing to the depth. */
  private use(token: Token): Syntax {
    const macro = this.expand(token);
    // The use of a macro that is itself only a use needs no second node between.
    const body = macro.op === 'use' ? (macro as Application).operands[0] : macro;
    return this.whole({ op: 'use', at: token.at, operands: [body], depth: 'depth' in body ? body.depth : 0 });
  }

  private expand({ text, at }: Token): Syntax {
    const macro = this.macros.get(text);
    if (macro instanceof InputError) throw macro;
    if (macro) return macro;
    const remedy = didYouMean(text, this.macros.keys()) || `; add "\\define ${text.slice(1)} ..." before it`;
    throw new InputError(`${text} is not defined${remedy}`, at);
  }

  private apply(op: string, at: Place, operands: readonly Syntax[]): Application {
    const depth = operands.reduce((deepest, each) => Math.max(deepest, 'depth' in each ? each.depth : 0), 0) + 1;
    if (depth > LIMITS.formulaDepth) throw tooDeep(at);
    return { op, at, operands, depth };
  }

  /** Notes that the part runs from that token to the last one read, unless it stands in parentheses and is noted. */
  private from(start: number, part: Syntax): Syntax {
    if (this.layout?.spans.has(part) === false) this.layout.spans.set(part, [this.tokens[start].offset, this.end]);
    return part;
  }

  private whole(part: Syntax): Syntax {
    this.layout?.wholes.add(part);
    return part;
  }

  /** The offset after the last token read. */
  private get end(): number {
    const { offset, text } = this.tokens[this.position - 1];
    return offset + text.length;
  }

  private peek(): Token | undefined {
    return this.tokens[this.position];
  }

  /** The next token or, at the end, the last. */
  private current(): Token {
    return this.peek() ?? this.tokens[this.tokens.length - 1];
  }

  private sees(...texts: string[]): boolean {
    return texts.includes(this.peek()?.text ?? '');
  }

  private accept(...texts: string[]): boolean {
    const seen = this.sees(...texts);
    if (seen) this.position++;
    return seen;
  }

  private expect(text: string): void {
    if (!this.accept(text)) this.fail(`"${text}"`);
  }

  private word(what: string, pattern = /./): Token {
    const token = this.peek();
    if (token?.kind !== 'word' || !pattern.test(token.text)) this.fail(what);
    this.position++;
    return token;
  }

  private fail(expected: string): never {
    const { text, at } = this.current();
    const found = this.peek() ? JSON.stringify(text.slice(0, 40)) : 'the end of the file';
    throw new InputError(
      `expected ${expected} but found ${found}; a formula ends in ";" and a comment starts with "#"`,
      at,
    );
  }
}

export function tooDeep(at: Place): InputError {
  return new InputError(`the formula is nested more than ${LIMITS.formulaDepth} deep; split it`, at);
}
