/** One value out of several: the common type of the branches of a case, or of the elements of an array. */

import { FALSE, type Lit, not, TRUE } from '../literal.js';
import { select, type Word } from '../words.js';
import type { Context } from './context.js';
import { clash, isBit, recode, toBoolean, toEnum, toInteger, toWord } from './conversions.js';
import { bitsFor, selectInteger } from './integer.js';
import { algebraAmong, logicValue, toCuts } from './logic.js';
import type { Position } from './source.js';
import {
  type ArrayValue,
  arrayOf,
  booleanValue,
  describe,
  type EnumValue,
  type Member,
  membersOf,
  type SetValue,
  type Value,
  type WordValue,
} from './value.js';

export interface Branch<Result> {
  readonly condition: Lit;
  readonly result: Result;
}

/** The first result whose condition holds, or else the last. */
export function merge(context: Context, at: Position, branches: readonly Branch<Value>[]): Value {
  const { gates } = context;
  const values = branches.map(({ result }) => result);
  const converted = <T>(convert: (value: Value) => T): Branch<T>[] =>
    branches.map(({ condition, result }) => ({ condition, result: convert(result) }));
  const mergeBits = (convert: (value: Value) => Word): Word =>
    firstThatHolds(converted(convert), (condition, a, b) => select(gates, condition, a, b));
  const has = (kind: Value['kind']): boolean => values.some((value) => value.kind === kind);

  if (values.length === 1) return values[0];
  if (has('set')) return mergeSets(context, branches);
  const array = values.find((value) => value.kind === 'array');
  if (array) {
    const element = (position: number): Value =>
      merge(
        context,
        at,
        converted((value) => shapedLike(at, value, array).element(position)),
      );
    return arrayOf(
      Array.from({ length: array.length }, (_, position) => element(position)),
      array.low,
    );
  }
  const algebra = algebraAmong(values);
  if (algebra)
    return logicValue(
      algebra,
      mergeBits((value) => toCuts(context, at, algebra, value)),
    );
  const word = widestWord(values);
  if (word) return { ...word, bits: mergeBits((value) => toWord(context, at, value, word)) };
  if (has('enum')) {
    const codes = commonCodes(values.map((value) => toEnum(context, at, value)));
    const width = bitsFor([...codes.values()].reduce((a, b) => Math.max(a, b)));
    const bits = mergeBits((value) => recode(gates, toEnum(context, at, value), (key) => codes.get(key), width));
    return { kind: 'enum', bits, codes };
  }
  if (has('boolean') && values.every(isBit)) {
    return booleanValue(mergeBits((value) => [toBoolean(context, at, value)])[0]);
  }
  return firstThatHolds(
    converted((value) => toInteger(context, at, value)),
    (condition, a, b) => selectInteger(gates, condition, a, b),
  );
}

export function firstThatHolds<T>(branches: readonly Branch<T>[], choose: (condition: Lit, a: T, b: T) => T): T {
  let merged = branches[branches.length - 1].result;
  for (let i = branches.length - 2; i >= 0; i--) {
    const { condition, result } = branches[i];
    if (condition === TRUE) merged = result;
    else if (condition !== FALSE) merged = choose(condition, result, merged);
  }
  return merged;
}

/** The union of sets, each of which counts only under its condition. */
export function unite({ gates }: Context, parts: readonly Branch<Value>[]): SetValue {
  const members = new Map<Member, Lit>();
  for (const { condition, result } of parts) {
    for (const [member, guard] of membersOf(result)) {
      members.set(member, gates.or(members.get(member) ?? FALSE, gates.and(condition, guard)));
    }
  }
  return { kind: 'set', members };
}

export function widestWord(values: readonly Value[]): WordValue | undefined {
  const words = values.filter((value) => value.kind === 'word');
  return words.length > 0 ? words.reduce((a, b) => (b.bits.length > a.bits.length ? b : a)) : undefined;
}

export function shapedLike(at: Position, value: Value, array: ArrayValue): ArrayValue {
  return value.kind === 'array' && value.length === array.length ? value : clash(at, describe(array), value);
}

function mergeSets(context: Context, branches: readonly Branch<Value>[]): SetValue {
  let isOpen = TRUE;
  const exclusive = branches.map(({ condition, result }, index) => {
    const isTaken = index === branches.length - 1 ? isOpen : context.gates.and(isOpen, condition);
    isOpen = context.gates.and(isOpen, not(condition));
    return { condition: isTaken, result };
  });
  return unite(context, exclusive);
}

/** Codes for all the constants. The largest enum keeps its own, so that its bits pass through unchanged. */
function commonCodes(values: readonly EnumValue[]): EnumValue['codes'] {
  const codes = new Map(values.reduce((a, b) => (b.codes.size > a.codes.size ? b : a)).codes);
  let unused = [...codes.values()].reduce((a, b) => Math.max(a, b)) + 1;
  for (const value of values) {
    for (const constant of value.codes.keys()) if (!codes.has(constant)) codes.set(constant, unused++);
  }
  return codes;
}
