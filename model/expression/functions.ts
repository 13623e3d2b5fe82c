/** NuSMV's built-in functions. */
import { didYouMean } from '../errors.js';
import { not } from '../literal.js';
import { constantWord, resize } from '../words.js';
import { isBelow } from './comparisons.js';
import type { Context } from './context.js';
import { clash, toBoolean, toConstant, toInteger, toWidth } from './conversions.js';
import { integerConstant, integerOf, integerOfWord, isEqual, sum } from './integer.js';
import { merge } from './merge.js';
import { applyPrefix, sized } from './operators.js';
import { selectIndex, toIndex } from './selection.js';
import { fail, type Position } from './source.js';
import {
  type ArrayValue,
  arrayOf,
  booleanValue,
  elementsOf,
  type Integer,
  type Value,
  type WordValue,
  wordValue,
} from './value.js';

interface BuiltIn {
  /** Absent if any number will do. */
  readonly arity?: number;
  apply(context: Context, at: Position, values: readonly Value[]): Value;
}

const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map<string, BuiltIn>([
  ['toint', { arity: 1, apply: (context, at, [a]) => castToInteger(context, at, a) }],
  ['floor', { arity: 1, apply: (context, at, [a]) => toInteger(context, at, a) }],
  ['bool', { arity: 1, apply: castToBoolean }],
  ['word1', { arity: 1, apply: (context, at, [a]) => wordValue([toBoolean(context, at, a)], false) }],
  ['signed', { arity: 1, apply: (_, at, [a]) => wordValue(asWord(at, a).bits, true) }],
  ['unsigned', { arity: 1, apply: (_, at, [a]) => wordValue(asWord(at, a).bits, false) }],
  ['sizeof', { arity: 1, apply: (_, at, [a]) => integerConstant(BigInt(asWord(at, a).bits.length)) }],
  ['extend', { arity: 2, apply: extend }],
  ['resize', { arity: 2, apply: resizeWord }],
  ['uwconst', { arity: 2, apply: (context, at, values) => wordConstant(context, at, values, false) }],
  ['swconst', { arity: 2, apply: (context, at, values) => wordConstant(context, at, values, true) }],
  ['min', { arity: 2, apply: (context, at, [a, b]) => ifBelow(context, at, [a, b], a, b) }],
  ['max', { arity: 2, apply: (context, at, [a, b]) => ifBelow(context, at, [a, b], b, a) }],
  ['abs', { arity: 1, apply: absolute }],
  ['count', { apply: count }],
  ['READ', { arity: 2, apply: (context, at, [array, index]) => selectIndex(context, at, array, index) }],
  ['typeof', { arity: 1, apply: (_, at, [array]) => asArray(at, array) }],
  ['CONSTARRAY', { arity: 2, apply: (_, at, [type, value]) => ({ ...asArray(at, type), element: () => value }) }],
  ['WRITE', { arity: 3, apply: write }],
]);

export function applyFunction(context: Context, at: Position, name: string, values: readonly Value[]): Value {
  const builtIn = BUILT_INS.get(name);
  if (!builtIn) {
    const hint = didYouMean(name, [...BUILT_INS.keys(), 'next', 'G', 'F', 'X', 'AG', 'AF', 'AX', 'EG', 'EF', 'EX']);
    return fail(at, `unknown function "${name}"${hint}`);
  }
  checkArity(at, name, builtIn.arity ?? values.length, values.length);
  return builtIn.apply(context, at, values);
}

export function checkArity(at: Position, name: string, expected: number, given: number): void {
  if (given !== expected) fail(at, `${name} takes ${expected} argument${expected === 1 ? '' : 's'}, but has ${given}`);
}

function asWord(at: Position, value: Value): WordValue {
  return value.kind === 'word' ? value : clash(at, 'a word', value);
}

function asArray(at: Position, value: Value): ArrayValue {
  return value.kind === 'array' ? value : clash(at, 'an array', value);
}

function castToInteger(context: Context, at: Position, value: Value): Integer {
  if (value.kind === 'boolean') return integerOf([value.literal], 0n, 0n, 1n);
  return value.kind === 'word' ? integerOfWord(value.bits, value.signed) : toInteger(context, at, value);
}

function castToBoolean(context: Context, at: Position, [value]: readonly Value[]): Value {
  return booleanValue(not(isEqual(context.gates, castToInteger(context, at, value), integerConstant(0n))));
}

function extend(context: Context, at: Position, [value, extra]: readonly Value[]): Value {
  const { bits, signed } = asWord(at, value);
  return sized(at, wordValue(resize(bits, bits.length + toWidth(context, at, extra, 0), signed), signed));
}

/** A signed word keeps its sign bit when it is cut. */
function resizeWord(context: Context, at: Position, [value, width]: readonly Value[]): Value {
  const { bits, signed } = asWord(at, value);
  const resized = resize(bits, toWidth(context, at, width), signed);
  return wordValue(signed ? resized.with(-1, bits[bits.length - 1]) : resized, signed);
}

function wordConstant(context: Context, at: Position, values: readonly Value[], signed: boolean): Value {
  const [number, width] = [toConstant(context, at, values[0]), toWidth(context, at, values[1])];
  const wrapped = signed ? BigInt.asIntN(width, number) : BigInt.asUintN(width, number);
  if (wrapped !== number) fail(at, `${number} does not fit in ${width} bits; make the word wider`);
  return wordValue(constantWord(number, width), signed);
}

function ifBelow(context: Context, at: Position, [a, b]: readonly Value[], result: Value, otherwise: Value): Value {
  const condition = isBelow(context, at, a, b);
  return merge(context, at, [
    { condition, result },
    { condition: not(condition), result: otherwise },
  ]);
}

function absolute(context: Context, at: Position, [value]: readonly Value[]): Value {
  const zero = value.kind === 'word' ? { ...value, bits: constantWord(0, value.bits.length) } : integerConstant(0n);
  return ifBelow(context, at, [value, zero], applyPrefix(context, at, '-', value), value);
}

function count(context: Context, at: Position, values: readonly Value[]): Value {
  const ones = values.map((value) => integerOf([toBoolean(context, at, value)], 0n, 0n, 1n));
  return ones.reduce((total, one) => sum(context.gates, total, one));
}

function write(context: Context, at: Position, [memory, index, result]: readonly Value[]): Value {
  const array = asArray(at, memory);
  const written = toIndex(context, at, index, array.low, array.length);
  const elements = elementsOf(array).map((old, position) => {
    const condition = isEqual(context.gates, written, integerConstant(BigInt(array.low + position)));
    return merge(context, at, [
      { condition, result },
      { condition: not(condition), result: old },
    ]);
  });
  return arrayOf(elements, array.low);
}
