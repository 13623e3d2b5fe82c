/** What each prefix and infix operator makes of its operands. */

import type { Gates } from '../gates.js';
import { LIMITS } from '../limits.js';
import { FALSE, type Lit, not, TRUE } from '../literal.js';
import { notCuts } from '../multivalued/cuts.js';
import * as words from '../words.js';
import { areEqual, isBelow, isSubset } from './comparisons.js';
import type { Context } from './context.js';
import { clash, toBoolean, toConstant, toInteger, toWord } from './conversions.js';
import * as integers from './integer.js';
import { algebraAmong, LOGIC_OPERATORS, logicValue, toCuts } from './logic.js';
import { unite, widestWord } from './merge.js';
import { divideTowardsZero, negateIf } from './signed-words.js';
import { fail, type Position } from './source.js';
import { booleanValue, type Member, membersOf, type Value, type WordValue, wordValue } from './value.js';

const CONNECTIVES: Readonly<Record<string, (gates: Gates, a: Lit, b: Lit) => Lit>> = {
  '&': (gates, a, b) => gates.and(a, b),
  '|': (gates, a, b) => gates.or(a, b),
  '->': (gates, a, b) => gates.implies(a, b),
  '<->': (gates, a, b) => gates.iff(a, b),
  xnor: (gates, a, b) => gates.iff(a, b),
  xor: (gates, a, b) => gates.xor(a, b),
};

const RELATIONS: Readonly<Record<string, (context: Context, at: Position, a: Value, b: Value) => Lit>> = {
  '=': areEqual,
  '!=': (context, at, a, b) => not(areEqual(context, at, a, b)),
  '<': isBelow,
  '>': (context, at, a, b) => isBelow(context, at, b, a),
  '<=': (context, at, a, b) => not(isBelow(context, at, b, a)),
  '>=': (context, at, a, b) => not(isBelow(context, at, a, b)),
  in: isSubset,
};

const LIFTED = new Set([...Object.keys(CONNECTIVES), '+', '-', '*', '/', 'mod']);

export function applyPrefix(context: Context, at: Position, operator: '!' | '-', value: Value): Value {
  if (value.kind === 'word') {
    return wordValue(operator === '!' ? value.bits.map(not) : negateIf(context.gates, TRUE, value.bits), value.signed);
  }
  if (operator === '-') return integers.negation(toInteger(context, at, value));
  if (value.kind === 'logic') return logicValue(value.algebra, notCuts(value.algebra, value.cuts));
  return booleanValue(not(toBoolean(context, at, value)));
}

export function applyInfix(context: Context, at: Position, operator: string, a: Value, b: Value): Value {
  if ((a.kind === 'set' || b.kind === 'set') && LIFTED.has(operator))
    return applyToMembers(context, at, operator, a, b);
  const algebra = algebraAmong([a, b]);
  if (algebra && operator in LOGIC_OPERATORS) {
    const [x, y] = [toCuts(context, at, algebra, a), toCuts(context, at, algebra, b)];
    return LOGIC_OPERATORS[operator](context.gates, algebra, x, y);
  }
  if (operator in CONNECTIVES) return connect(context, at, operator, a, b);
  if (operator in RELATIONS) return booleanValue(RELATIONS[operator](context, at, a, b));
  switch (operator) {
    case 'union':
      return setOf(context, [a, b]);
    case '..': {
      const [low, high] = [toConstant(context, at, a), toConstant(context, at, b)];
      if (low > high) fail(at, `the range ${low}..${high} is empty; put the smaller number first`);
      return { kind: 'set', members: new Map([[{ kind: 'interval', low, high }, TRUE]]) };
    }
    case '::':
      return sized(at, wordValue([...bitsToJoin(at, b), ...bitsToJoin(at, a)], false));
    case '<<':
    case '>>':
      return shiftWord(context, at, operator, a, b);
    default:
      return calculate(context, at, operator, a, b);
  }
}

export function setOf(context: Context, values: readonly Value[]): Value {
  const parts = values.map((result) => ({ condition: TRUE, result }));
  return unite(context, parts);
}

/** Refuses a result that has grown too wide. */
export function sized<T extends { readonly bits: words.Word }>(at: Position, value: T): T {
  if (value.bits.length > LIMITS.wordBits) fail(at, `this needs more than the limit of ${LIMITS.wordBits} bits`);
  return value;
}

/** On Booleans, or bit by bit on words. */
function connect(context: Context, at: Position, operator: string, a: Value, b: Value): Value {
  const gate = (x: Lit, y: Lit): Lit => CONNECTIVES[operator](context.gates, x, y);
  const word = a.kind === 'boolean' || b.kind === 'boolean' ? undefined : widestWord([a, b]);
  if (!word) return booleanValue(gate(toBoolean(context, at, a), toBoolean(context, at, b)));
  const right = toWord(context, at, b, word);
  const bits = toWord(context, at, a, word).map((bit, i) => gate(bit, right[i]));
  return wordValue(bits, word.signed);
}

function calculate(context: Context, at: Position, operator: string, a: Value, b: Value): Value {
  const { gates } = context;
  const word = widestWord([a, b]);
  if (word) return wordValue(calculateWords(context, at, operator, a, b, word), word.signed);
  const [x, y] = [toInteger(context, at, a), toInteger(context, at, b)];
  if (operator === '+' || operator === '-') {
    return sized(at, integers.sum(gates, x, operator === '+' ? y : integers.negation(y)));
  }
  const widthOfEnds = integers.bitsFor(x.low ** 2n + x.high ** 2n) + integers.bitsFor(y.low ** 2n + y.high ** 2n);
  checkCost(at, widthOfEnds / 2);
  if (operator === '*') return integers.product(gates, x, y);
  riskZero(context, at, integers.isEqual(gates, y, integers.integerConstant(0n)));
  return integers.division(gates, operator === '/' ? '/' : 'mod', x, y);
}

function calculateWords(
  context: Context,
  at: Position,
  operator: string,
  a: Value,
  b: Value,
  type: WordValue,
): words.Word {
  const { gates } = context;
  const [x, y] = [toWord(context, at, a, type), toWord(context, at, b, type)];
  if (operator === '+') return words.add(gates, x, y);
  if (operator === '-') return words.subtract(gates, x, y);
  checkCost(at, x.length);
  if (operator === '*') return words.multiply(gates, x, y);
  riskZero(context, at, not(gates.any(y)));
  return divideTowardsZero(gates, x, y, type.signed)[operator === '/' ? 'quotient' : 'remainder'];
}

/** The old syntax lets `x + {0, 1}` stand for the set of all sums. */
function applyToMembers(context: Context, at: Position, operator: string, a: Value, b: Value): Value {
  const single = (member: Member): Value =>
    member.kind === 'interval' ? fail(at, `a range cannot be an operand of ${operator}; list its members`) : member;
  if (membersOf(a).size * membersOf(b).size > LIMITS.enumValues) {
    fail(at, `this set has more than the limit of ${LIMITS.enumValues} members`);
  }
  const parts = [...membersOf(a)].flatMap(([x, hasX]) =>
    Array.from(membersOf(b), ([y, hasY]) => {
      const condition = context.gates.and(hasX, hasY);
      const known = context.hazards.length;
      const result = applyInfix(context, at, operator, single(x), single(y));
      context.guardHazards(known, condition);
      return { condition, result };
    }),
  );
  return unite(context, parts);
}

function shiftWord(context: Context, at: Position, direction: '<<' | '>>', word: Value, by: Value): Value {
  const { gates } = context;
  if (word.kind !== 'word') return clash(at, 'a word to shift', word);
  const amount = by.kind === 'word' ? integers.integerOfWord(by.bits, by.signed) : toInteger(context, at, by);
  const { length } = word.bits;
  const largest = context.typing === 'nusmv' ? BigInt(length) : amount.high;
  const isOutside = not(integers.isWithin(gates, amount, 0n, largest));
  context.risk(isOutside, at, `the shift can be outside 0..${largest}`, 'guard it with a case');
  const distance = integers.bitsAbove(gates, amount, 0n, integers.bitsFor(amount.high));
  const fill = direction === '>>' && word.signed ? word.bits[length - 1] : FALSE;
  const shift = direction === '<<' ? words.shiftLeft : words.shiftRight;
  return wordValue(shift(gates, word.bits, distance, fill), word.signed);
}

function bitsToJoin(at: Position, value: Value): words.Word {
  if (value.kind === 'boolean') return [value.literal];
  return value.kind === 'word' ? value.bits : clash(at, 'a word to concatenate', value);
}

function riskZero(context: Context, at: Position, isZero: Lit): void {
  context.risk(isZero, at, 'the divisor can be 0', 'guard the division, as in "d != 0 ? n / d : 0"');
}

function checkCost(at: Position, width: number): void {
  if (width > LIMITS.productBits) fail(at, `*, / and mod are limited to ${LIMITS.productBits} bits; use fewer`);
}
