import { InputError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import type { TokenCursor } from './token-cursor.js';
import { type Expression, INTEGER_WIDTH, type Literal, named, operation, type Range } from './tree.js';

/** Loosest first. */
const BINARY_LEVELS = [
  '||',
  '&&',
  '|',
  '^ ~^ ^~',
  '&',
  '== != === !==',
  '< <= > >=',
  '<< >> <<< >>>',
  '+ -',
  '* / %',
  '**',
];
const PRECEDENCE = new Map(BINARY_LEVELS.flatMap((level, i) => level.split(' ').map((operator) => [operator, i])));
const UNARY = ['!', '~', '+', '-', '&', '|', '^', '~&', '~|', '~^', '^~'];
const FUNCTIONS = ['$ND', '$NDset', '$signed', '$unsigned', '$clog2'];
const BITS_PER_DIGIT: Readonly<Record<string, number>> = { b: 1, o: 3, h: 4 };

export function parseExpression(cursor: TokenCursor): Expression {
  return cursor.nested(() => {
    const condition = parseBinary(cursor, 0);
    if (!cursor.accept('?')) return condition;
    const whenTrue = parseExpression(cursor);
    cursor.expect(':');
    return operation('conditional', '?', [condition, whenTrue, parseExpression(cursor)], condition.at);
  });
}

/** `[left:right]`, if that comes next. */
export function parseRange(cursor: TokenCursor): Range | null {
  if (!cursor.accept('[')) return null;
  const left = parseExpression(cursor);
  cursor.expect(':');
  const right = parseExpression(cursor);
  cursor.expect(']');
  return [left, right];
}

/** What stands left of an assignment, where `<=` is no comparison. */
export function parseTarget(cursor: TokenCursor): Expression {
  const { at } = cursor.peek();
  if (!cursor.accept('{')) return parseSelects(cursor, named(cursor.name('a variable'), at));
  const pieces = cursor.nested(() => cursor.list(() => parseTarget(cursor), '}'));
  return operation('concat', '', pieces, at);
}

/** Reads what follows `@`, and tells whether it has a `posedge`. Which signals it names plays no part. */
export function parseEvents(cursor: TokenCursor): boolean {
  if (cursor.accept('*')) return false;
  if (cursor.seesName()) {
    cursor.take();
    return false;
  }
  cursor.expect('(');
  let hasEdge = false;
  do {
    hasEdge = cursor.accept('posedge') || hasEdge;
    if (!cursor.accept('*')) parseExpression(cursor);
  } while (cursor.accept('or', ','));
  cursor.expect(')');
  return hasEdge;
}

function parseBinary(cursor: TokenCursor, loosest: number): Expression {
  let left = parseUnary(cursor);
  for (;;) {
    const precedence = PRECEDENCE.get(cursor.peek().text) ?? -1;
    if (precedence < loosest) return left;
    const { text, at } = cursor.take();
    cursor.deepen();
    left = operation('binary', text, [left, cursor.nested(() => parseBinary(cursor, precedence + 1))], at);
  }
}

function parseUnary(cursor: TokenCursor): Expression {
  if (!cursor.sees(...UNARY)) return parsePrimary(cursor);
  const { text, at } = cursor.take();
  return operation('unary', text, [cursor.nested(() => parseUnary(cursor))], at);
}

function parsePrimary(cursor: TokenCursor): Expression {
  const { kind, text, at } = cursor.peek();
  const parseOperands = (closing: string): Expression[] => cursor.list(() => parseExpression(cursor), closing);
  if (kind === 'decimal' || kind === 'based') return parseLiteral(cursor);
  if (cursor.accept('(')) {
    const inner = parseExpression(cursor);
    cursor.expect(')');
    return inner;
  }
  if (cursor.accept('{')) {
    const first = parseExpression(cursor);
    if (cursor.accept(',')) return operation('concat', '', [first, ...parseOperands('}')], at);
    const repeated = cursor.accept('{') ? operation('concat', '', parseOperands('}'), at) : null;
    cursor.expect('}');
    return repeated ? operation('repeat', '', [first, repeated], at) : operation('concat', '', [first], at);
  }
  if (cursor.accept(...FUNCTIONS)) {
    cursor.expect('(');
    if (text !== '$NDset') return operation('call', text, parseOperands(')'), at);
    cursor.expect('@');
    parseEvents(cursor);
    cursor.expect(',');
    return operation('call', '$ND', parseOperands(')'), at);
  }
  const name = cursor.name('an expression');
  if (cursor.sees('.')) {
    throw new InputError(`a name cannot reach into the instance "${name}"; bring the signal out through a port`, at);
  }
  return cursor.accept('(') ? operation('call', name, parseOperands(')'), at) : parseSelects(cursor, named(name, at));
}

function parseSelects(cursor: TokenCursor, selected: Expression): Expression {
  if (!cursor.accept('[')) return selected;
  const operands = [selected, parseExpression(cursor)];
  const operator = cursor.sees(':', '+:', '-:') ? cursor.take().text : '';
  if (operator) operands.push(parseExpression(cursor));
  cursor.expect(']');
  return cursor.nested(() => parseSelects(cursor, operation('select', operator, operands, selected.at)));
}

/** The size and the rest are two tokens, as either may come from a macro. */
export function parseLiteral(cursor: TokenCursor): Literal {
  const { at } = cursor.peek();
  const clean = (text: string): string => text.toLowerCase().replace(/[_\s]/g, '');
  const size = cursor.peek().kind === 'decimal' ? clean(cursor.take().text) : null;
  const based = cursor.peek().kind === 'based' ? clean(cursor.take().text) : null;
  const [, sign, base, written] = /^'(s?)(.)(.*)$/.exec(based ?? `'sd${size}`) as string[];
  const sized = size !== null && based !== null;
  if ((sized && (Number(size) < 1 || Number(size) > LIMITS.verilogWidth)) || written.length > LIMITS.verilogWidth) {
    throw new InputError(`a number has from 1 to ${LIMITS.verilogWidth} bits; correct its size`, at);
  }
  const digits = binaryDigits(base, written);
  if (!digits) throw new InputError(`${based} has a digit that its base lacks; correct the digits or the base`, at);
  // A plain decimal needs one more bit to stay positive.
  const width = sized ? Number(size) : Math.max(INTEGER_WIDTH, digits.length + (based ? 0 : 1));
  const padding = digits[0] === '1' ? '0' : digits[0];
  return { kind: 'literal', at, digits: digits.padStart(width, padding).slice(-width), signed: sign === 's' };
}

function binaryDigits(base: string, written: string): string | null {
  if (base === 'd') return /^\d+$/.test(written) ? BigInt(written).toString(2) : written;
  const width = BITS_PER_DIGIT[base];
  const groups = [...written].map((digit) =>
    'xz?'.includes(digit) ? digit.repeat(width) : Number.parseInt(digit, 16).toString(2).padStart(width, '0'),
  );
  return groups.every((group) => group.length === width) ? groups.join('') : null;
}
