import { FALSE, type Lit, not } from '../literal.js';
import { equal, lessThan, type Word } from '../words.js';
import type { Context } from './context.js';
import { hasConstant, isBit, isSymbolic, toBoolean, toInteger, toWord } from './conversions.js';
import { integerConstant, isEqual, isLess, isWithin } from './integer.js';
import { algebraAmong, toCuts } from './logic.js';
import { shapedLike, widestWord } from './merge.js';
import { fail, type Position } from './source.js';
import { describe, type EnumValue, elementsOf, type Member, membersOf, type Value } from './value.js';

export function areEqual(context: Context, at: Position, a: Value, b: Value): Lit {
  const { gates } = context;
  if (a.kind === 'array') {
    const other = shapedLike(at, b, a);
    return gates.all(elementsOf(a).map((element, i) => areEqual(context, at, element, other.element(i))));
  }
  const algebra = algebraAmong([a, b]);
  if (algebra) return equal(gates, toCuts(context, at, algebra, a), toCuts(context, at, algebra, b));
  const words = asWords(context, at, a, b);
  if (words) return equal(gates, words.a, words.b);
  if (a.kind === 'enum') return equalsEnum(context, at, a, b);
  if (b.kind === 'enum') return equalsEnum(context, at, b, a);
  if ((a.kind === 'boolean' || b.kind === 'boolean') && isBit(a) && isBit(b)) {
    return gates.iff(toBoolean(context, at, a), toBoolean(context, at, b));
  }
  return isEqual(gates, toInteger(context, at, a), toInteger(context, at, b));
}

export function isBelow(context: Context, at: Position, a: Value, b: Value): Lit {
  const words = asWords(context, at, a, b);
  if (words) return lessThan(context.gates, words.a, words.b, words.signed);
  return isLess(context.gates, toInteger(context, at, a), toInteger(context, at, b));
}

/** `a in b`: every member of the first is one of the second. */
export function isSubset(context: Context, at: Position, a: Value, b: Value): Lit {
  const { gates } = context;
  const matches = (value: Value, member: Member): Lit => {
    if (member.kind !== 'interval' && areSymbolAndNumber(context, value, member)) return FALSE;
    if (member.kind !== 'interval') return areEqual(context, at, value, member);
    if (value.kind !== 'enum') return isWithin(gates, toInteger(context, at, value), member.low, member.high);
    const inside = [...value.codes.keys()].filter(
      (key) => typeof key === 'bigint' && key >= member.low && key <= member.high,
    );
    return gates.any(inside.map((constant) => hasConstant(gates, value, constant)));
  };
  const isContained = (value: Member): Lit => {
    if (value.kind === 'interval') fail(at, 'a range cannot stand before "in"; compare its ends');
    return gates.any(Array.from(membersOf(b), ([member, guard]) => gates.and(guard, matches(value, member))));
  };
  return gates.all(Array.from(membersOf(a), ([member, guard]) => gates.or(not(guard), isContained(member))));
}

/** A set may mix the two, so that is no type clash after `in`. */
function areSymbolAndNumber(context: Context, a: Value, b: Value): boolean {
  return context.typing === 'nusmv' && [a, b].some(({ kind }) => kind === 'integer') && [a, b].some(isSymbolic);
}

/** NuSMV compares words of one type. Hardware signals compare as the numbers that they hold. */
function asWords(context: Context, at: Position, a: Value, b: Value): { a: Word; b: Word; signed: boolean } | null {
  const word = context.typing === 'nusmv' && widestWord([a, b]);
  return word ? { a: toWord(context, at, a, word), b: toWord(context, at, b, word), signed: word.signed } : null;
}

function equalsEnum(context: Context, at: Position, value: EnumValue, other: Value): Lit {
  const { gates } = context;
  if (other.kind === 'enum') {
    if (value.codes === other.codes) return equal(gates, value.bits, other.bits);
    const [few, many] = value.codes.size < other.codes.size ? [value, other] : [other, value];
    const shared = [...few.codes.keys()].filter((constant) => many.codes.has(constant));
    return gates.any(shared.map((key) => gates.and(hasConstant(gates, few, key), hasConstant(gates, many, key))));
  }
  const number = toInteger(context, at, other);
  if (isSymbolic(value)) {
    if (context.typing === 'hardware') return isEqual(gates, toInteger(context, at, value), number);
    // Two constants may meet where a parameter is a symbol in one instance and a number in another.
    if (value.codes.size > 1 || number.low !== number.high) {
      fail(at, `type clash: ${describe(value)} is compared with ${describe(other)}`);
    }
  }
  const numbers = [...value.codes.keys()].filter((constant) => typeof constant === 'bigint');
  return gates.any(
    numbers.map((key) => gates.and(hasConstant(gates, value, key), isEqual(gates, number, integerConstant(key)))),
  );
}
