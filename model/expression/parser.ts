/**
 * Expressions, LTL and CTL in one grammar, by precedence climbing. Unlike NuSMV we reserve no operator letter: `X` is
 * an operator where an operand follows it, and a name elsewhere.
 */
import { LIMITS } from '../limits.js';
import {
  COMPARISON_LEVEL,
  CONDITIONAL_LEVEL,
  type Grammar,
  NUSMV_GRAMMAR,
  prefixOperators,
  SECTION_WORDS,
  UNTIL_LEVEL,
} from './grammar.js';
import type { Lexer, Token } from './lexer.js';
import { parseNumber } from './numbers.js';
import { fail } from './source.js';
import type { Expression, Reference, Spanned, Step } from './syntax.js';

const INFIX_WORDS = new Set(['mod', 'in', 'union', 'xor', 'xnor']);
const BOUNDED_CTL = /^[AE]B[FG]$/;

export class ExpressionParser {
  private depth = 0;
  /** Directly inside `E[ ]` or `A[ ]`, where U separates two whole formulas. */
  private isQuantified = false;
  /** Kept only on request, since a model may have millions of expressions and few are properties. */
  private spans: Map<Expression, readonly [number, number]> | undefined;

  constructor(
    private readonly tokens: Lexer,
    private readonly grammar: Grammar = NUSMV_GRAMMAR,
  ) {}

  expression(isQuantified = false): Expression {
    const outer = this.isQuantified;
    this.isQuantified = isQuantified;
    const result = this.climb(0);
    this.isQuantified = outer;
    return result;
  }

  /** The same, with the place of each part in the text. */
  spanned(): Spanned {
    const [start, spans] = [this.tokens.peek().offset, new Map()];
    this.spans = spans;
    const expression = this.expression();
    this.spans = undefined;
    return { expression, whole: [start, this.tokens.takenUpTo], spans };
  }

  /** A whole text that is one formula. */
  formula(): Expression {
    const result = this.expression();
    if (this.tokens.peek().kind !== 'end') this.tokens.reject('an operator or the end of the formula');
    return result;
  }

  /** A name with its members and indices. */
  reference(): Reference {
    if (!this.seesName()) this.tokens.reject('a name');
    const at = this.tokens.take();
    return { kind: 'reference', at, base: at.text, steps: this.steps() };
  }

  /** Expressions with commas between them, and the closing bracket. */
  list(closer: string): Expression[] {
    const items = [this.expression()];
    while (this.tokens.accept(',')) items.push(this.expression());
    this.tokens.expect(closer, 'or ","');
    return items;
  }

  seesName(distance = 0): boolean {
    const { kind, text, source } = this.tokens.peek(distance);
    if (kind !== 'name') return kind === 'quoted';
    return text !== 'esac' && (source.kind === 'formula' || !SECTION_WORDS.has(text));
  }

  private climb(least: number): Expression {
    const { tokens } = this;
    if (++this.depth > LIMITS.expressionDepth) {
      fail(tokens.peek(), `this is nested deeper than the limit of ${LIMITS.expressionDepth}; split it into parts`);
    }
    const start = tokens.peek().offset;
    let left = this.operand();
    // An operand in parentheses has its span already, without them.
    if (this.spans?.has(left) === false) this.spans.set(left, [start, tokens.takenUpTo]);
    for (let level = this.infixLevel(); level >= least; level = this.infixLevel()) {
      if (level === UNTIL_LEVEL && this.isQuantified) break;
      const at = tokens.take();
      const operator = at.text;
      if (level === CONDITIONAL_LEVEL) left = this.conditional(at, left);
      else if (level === UNTIL_LEVEL) {
        const steps = this.seesInterval(0) ? this.interval() : undefined;
        left = { kind: 'temporal', at, operator, steps, operands: [left, this.climb(level + 1)] };
      } else left = { kind: 'binary', at, operator, left, right: this.climb(operator === '->' ? level : level + 1) };
      this.spans?.set(left, [start, tokens.takenUpTo]);
    }
    this.depth--;
    return left;
  }

  private infixLevel(distance = 0): number {
    const { kind, text } = this.tokens.peek(distance);
    return kind === 'quoted' ? -1 : (this.grammar.infix.get(text) ?? -1);
  }

  /** `a ? b : c ? d : e` becomes one flat case, however long it is. */
  private conditional(at: Token, firstCondition: Expression): Expression {
    const branches = [];
    let last = firstCondition;
    do {
      branches.push({ condition: last, result: this.expression() });
      this.tokens.expect(':', 'to go with "?"');
      last = this.climb(CONDITIONAL_LEVEL + 1);
    } while (this.tokens.accept('?'));
    branches.push({ condition: always(at), result: last });
    return { kind: 'case', at, branches };
  }

  private operand(): Expression {
    const { tokens } = this;
    if (tokens.sees('+') && tokens.peek(1).kind === 'number') tokens.take();
    const at = tokens.peek();
    if (tokens.accept('!')) return { kind: 'unary', at, operator: '!', operand: this.climb(this.grammar.not) };
    if (tokens.accept('-')) return { kind: 'unary', at, operator: '-', operand: this.climb(this.grammar.minus) };
    const base = (at.kind === 'name' && this.temporal(at)) || this.primary(at);
    const steps = this.steps();
    return steps.length > 0 ? { kind: 'reference', at, base, steps } : base;
  }

  private primary(at: Token): Expression {
    const { tokens } = this;
    if (at.kind === 'number') return parseNumber(tokens.take());
    if (tokens.accept('TRUE') || tokens.accept('FALSE')) return { kind: 'boolean', at, value: at.text === 'TRUE' };
    if (tokens.accept('{')) return { kind: 'set', at, operands: this.list('}') };
    if (tokens.accept('[')) return { kind: 'array', at, operands: this.list(']') };
    if (tokens.accept('case')) return this.caseBody(at);
    if (tokens.accept('(')) {
      const inner = this.expression();
      tokens.expect(')');
      return inner;
    }
    if (!this.seesName()) tokens.reject('an expression');
    if (at.kind === 'quoted' || !tokens.sees('(', 1)) return this.reference();
    tokens.take();
    tokens.take();
    return { kind: 'call', at, name: at.text, operands: this.list(')') };
  }

  private caseBody(at: Token): Expression {
    const { tokens } = this;
    const branches = [];
    do {
      if (branches.length > 0 && !this.seesName() && !this.seesOperand(0)) tokens.reject('another condition or "esac"');
      const condition = this.expression();
      tokens.expect(':', 'after the condition');
      branches.push({ condition, result: this.expression() });
      if (!tokens.sees('esac')) tokens.expect(';', 'after the value');
    } while (!tokens.accept('esac'));
    const value = this.grammar.caseDefault;
    if (value !== undefined) branches.push({ condition: always(at), result: { kind: 'integer', at, value } as const });
    return { kind: 'case', at, branches };
  }

  private steps(): Step[] {
    const { tokens } = this;
    const steps: Step[] = [];
    for (let at = tokens.peek(); ; at = tokens.peek()) {
      if (steps.length > LIMITS.expressionDepth) fail(at, `a name has at most ${LIMITS.expressionDepth} parts`);
      if (tokens.accept('.')) {
        if (!this.seesName()) tokens.reject('a name after "."');
        steps.push({ kind: 'member', at, name: tokens.take().text });
      } else if (tokens.accept('[')) {
        const index = this.expression();
        steps.push(
          tokens.accept(':')
            ? { kind: 'slice', at, high: index, low: this.expression() }
            : { kind: 'index', at, index },
        );
        tokens.expect(']');
      } else return steps;
    }
  }

  /** The temporal formula that starts at this word, if the word is an operator here. */
  private temporal(at: Token): Expression | undefined {
    const { tokens } = this;
    if ((at.text === 'A' || at.text === 'E') && this.seesQuantifiedUntil()) return this.quantifiedUntil();
    if (BOUNDED_CTL.test(at.text) && tokens.peek(1).kind === 'number') {
      const operator = tokens.take().text.replace('B', '');
      return { kind: 'temporal', at, operator, steps: this.stepRange('..'), operands: [this.climb(COMPARISON_LEVEL)] };
    }
    const operators = prefixOperators(at.text);
    if (operators.length === 0) return undefined;
    const isBounded = operators.length === 1 && this.seesInterval(1);
    if (!isBounded && (!this.seesOperand(1) || this.seesSubtraction(1) || this.seesInfixWord(1))) return undefined;
    tokens.take();
    const steps = isBounded ? this.interval() : undefined;
    return operators.reduceRight(
      (operand: Expression, operator) => ({ kind: 'temporal', at, operator, steps, operands: [operand] }),
      this.climb(COMPARISON_LEVEL),
    );
  }

  private seesOperand(distance: number): boolean {
    const { kind, text } = this.tokens.peek(distance);
    if (this.tokens.sees('of', distance) || this.tokens.sees('IN', distance)) return false;
    return kind === 'number' || this.seesName(distance) || (kind === 'symbol' && '(!-{'.includes(text));
  }

  /** `X - 1` subtracts from a signal called X, while `X -1 < n` has a negative number. */
  private seesSubtraction(distance: number): boolean {
    const { tokens } = this;
    return tokens.sees('-', distance) && tokens.peek(distance + 1).offset > tokens.peek(distance).offset + 1;
  }

  /** True at the U of `X U q`, false at the S of `X S U q`. */
  private seesInfixWord(distance: number): boolean {
    const isWord = (offset: number): boolean =>
      this.infixLevel(distance + offset) === UNTIL_LEVEL || INFIX_WORDS.has(this.tokens.peek(distance + offset).text);
    return isWord(0) && this.seesOperand(distance + 1) && !(isWord(1) && this.seesOperand(distance + 2));
  }

  /** Tells `A[p U q]` from an element of an array called A, whose index is short and holds no U. */
  private seesQuantifiedUntil(): boolean {
    const { tokens } = this;
    if (!tokens.sees('[', 1)) return tokens.sees('(', 1);
    for (let distance = 2, open = 1; open > 0; distance++) {
      if (tokens.sees('U', distance) || tokens.sees('BU', distance) || distance > 50) return true;
      if (tokens.sees('[', distance)) open++;
      if (tokens.sees(']', distance)) open--;
    }
    return false;
  }

  private quantifiedUntil(): Expression {
    const { tokens } = this;
    const at = tokens.take();
    const closer = tokens.take().text === '[' ? ']' : ')';
    const left = this.expression(true);
    const steps = tokens.accept('BU') ? this.stepRange('..') : undefined;
    if (!steps) tokens.expect('U', `as in ${at.text}[p U q]`);
    const right = this.expression(true);
    tokens.expect(closer);
    return { kind: 'temporal', at, operator: `${at.text}U`, steps, operands: [left, right] };
  }

  private seesInterval(distance: number): boolean {
    return this.tokens.sees('[', distance) && this.tokens.sees(',', distance + 2);
  }

  private interval(): [number, number] {
    this.tokens.expect('[');
    const steps = this.stepRange(',');
    this.tokens.expect(']');
    return steps;
  }

  private stepRange(separator: string): [number, number] {
    const { tokens } = this;
    const count = (): number =>
      /^\d+$/.test(tokens.peek().text) ? Number(tokens.take().text) : tokens.reject('a number of steps');
    const at = tokens.peek();
    const first = count();
    tokens.expect(separator);
    const last = count();
    if (first > last) fail(at, `no step lies from ${first} to ${last}; put the smaller number first`);
    return [first, last];
  }
}

function always(at: Token): Expression {
  return { kind: 'boolean', at, value: true };
}
