/** The implicit conversions between types. Each fails with a type clash where it does not apply. */
import type { Gates } from '../gates.js';
import { LIMITS } from '../limits.js';
import { FALSE, type Lit, TRUE } from '../literal.js';
import { constantWord, equalsConstant, resize, type Word } from '../words.js';
import type { Context } from './context.js';
import { ascending, bitsAbove, bitsFor, integerOf, integerOfWord } from './integer.js';
import { fail, type Position } from './source.js';
import { type Constant, describe, type EnumValue, type Integer, type Value, type WordValue } from './value.js';

export function clash(at: Position, expected: string, value: Value, remedy = ''): never {
  const advice = value.kind === 'set' ? 'a set can only be assigned, or follow "in"' : remedy;
  return fail(at, `type clash: expected ${expected}, but this is ${describe(value)}${advice && `; ${advice}`}`);
}

export function isBit(value: Value): boolean {
  return value.kind === 'boolean' || (value.kind === 'integer' && value.low >= 0n && value.high <= 1n);
}

export function isSymbolic(value: Value): boolean {
  return value.kind === 'enum' && [...value.codes.keys()].every((constant) => typeof constant === 'string');
}

export function toBoolean(context: Context, at: Position, value: Value): Lit {
  if (value.kind === 'boolean') return value.literal;
  if (value.kind === 'word' && value.bits.length === 1 && context.typing === 'hardware') return value.bits[0];
  if (value.kind === 'logic') return clash(at, 'a Boolean', value, 'compare it with an element, as in "x = TRUE"');
  if (value.kind !== 'integer' || !isBit(value)) return clash(at, 'a Boolean', value, 'compare it with a value');
  context.usedNumberAsBoolean = true;
  return bitsAbove(context.gates, value, 0n, 1)[0];
}

export function toInteger(context: Context, at: Position, value: Value): Integer {
  const isHardware = context.typing === 'hardware';
  if (value.kind === 'integer') return value;
  if (value.kind === 'boolean') {
    context.booleanAsNumber ??= at;
    return integerOf([value.literal], 0n, 0n, 1n);
  }
  if (value.kind === 'word' && isHardware) return integerOfWord(value.bits, value.signed);
  if (value.kind === 'enum' && !isSymbolic(value)) return numberIn(context, at, value);
  if (value.kind === 'enum' && isHardware && value.bits.length > 0) return integerOfWord(value.bits, false);
  return clash(at, 'an integer', value, value.kind === 'word' ? 'convert it with toint()' : '');
}

export function toConstant(context: Context, at: Position, value: Value): bigint {
  const integer = value.kind === 'word' ? integerOfWord(value.bits, value.signed) : toInteger(context, at, value);
  return integer.low === integer.high ? integer.low : clash(at, 'a constant', value);
}

export function toWidth(context: Context, at: Position, value: Value, least = 1): number {
  const width = toConstant(context, at, value);
  if (width < least || width > LIMITS.wordBits) {
    fail(at, `expected a number of bits from ${least} to ${LIMITS.wordBits}, but this is ${width}`);
  }
  return Number(width);
}

export function toEnum(context: Context, at: Position, value: Value): EnumValue {
  if (value.kind === 'enum') return value;
  const { bits, offset, low, high } = toInteger(context, at, value);
  if (high - low >= LIMITS.enumValues) clash(at, `at most ${LIMITS.enumValues} values to mix with symbols`, value);
  const codes = new Map<Constant, number>();
  for (let number = low; number <= high; number++) codes.set(number, Number(number - offset));
  return { kind: 'enum', bits, codes };
}

/** The bits of a value in the type of the word `like`. */
export function toWord(context: Context, at: Position, value: Value, like: WordValue): Word {
  const { length } = like.bits;
  if (value.kind === 'word' && value.bits.length === length && value.signed === like.signed) return value.bits;
  if (context.typing === 'nusmv') {
    const example = `0${like.signed ? 's' : 'u'}d${length}_1`;
    const remedy = value.kind === 'word' ? 'use resize(), signed() or unsigned()' : `word constants read ${example}`;
    return clash(at, describe(like), value, remedy);
  }
  if (value.kind === 'word') return resize(value.bits, length, value.signed);
  const integer = toInteger(context, at, value);
  if (integer.high >= 1n << BigInt(length) || integer.low < -(1n << BigInt(length - 1))) {
    fail(at, `${describe(integer)} does not fit in ${describe(like)}; convert the word with toint()`);
  }
  return bitsAbove(context.gates, integer, 0n, length);
}

export function hasConstant(gates: Gates, value: EnumValue, constant: Constant): Lit {
  const code = value.codes.get(constant);
  if (code === undefined) return FALSE;
  return value.codes.size === 1 ? TRUE : equalsConstant(gates, value.bits, code);
}

/** The value under other codes. A constant that has none there becomes code 0. */
export function recode(
  gates: Gates,
  value: EnumValue,
  codeOf: (constant: Constant) => number | bigint | undefined,
  width: number,
): Word {
  if ([...value.codes].every(([constant, code]) => codeOf(constant) === code)) return resize(value.bits, width);
  let bits = constantWord(0, width);
  for (const constant of value.codes.keys()) {
    const code = constantWord(codeOf(constant) ?? 0, width);
    bits = bits.map((bit, i) => (code[i] === TRUE ? gates.or(bit, hasConstant(gates, value, constant)) : bit));
  }
  return bits;
}

function numberIn(context: Context, at: Position, value: EnumValue): Integer {
  const numbers: bigint[] = [];
  for (const constant of value.codes.keys()) {
    if (typeof constant === 'bigint') numbers.push(constant);
    else {
      const problem = `this is used as a number, but can be ${constant}`;
      context.risk(hasConstant(context.gates, value, constant), at, problem, 'rule that out with a case');
    }
  }
  numbers.sort(ascending);
  const [low, high] = [numbers[0], numbers[numbers.length - 1]];
  const distance = (constant: Constant): bigint => (typeof constant === 'bigint' ? constant - low : 0n);
  return integerOf(recode(context.gates, value, distance, bitsFor(high - low)), low, low, high);
}
