/** Arrays and their elements, and bits and slices of words. */
import { LIMITS } from '../limits.js';
import { not, TRUE } from '../literal.js';
import type { Context } from './context.js';
import { clash, toConstant, toInteger } from './conversions.js';
import { integerConstant, integerOfWord, isEqual, isWithin } from './integer.js';
import { type Branch, merge } from './merge.js';
import { fail, type Position } from './source.js';
import {
  type ArrayValue,
  arrayOf,
  booleanValue,
  type Integer,
  type Value,
  type WordValue,
  wordValue,
} from './value.js';

/** Definitions can nest array literals, so a short text could otherwise describe a value too large to compare. */
const extents = new WeakMap<Value, { readonly size: number; readonly depth: number }>();

export function arrayLiteral(at: Position, elements: readonly Value[]): ArrayValue {
  const parts = elements.map((element) => extents.get(element) ?? { size: 1, depth: 0 });
  const size = parts.reduce((sum, part) => sum + part.size, 0);
  const depth = 1 + parts.reduce((deepest, part) => Math.max(deepest, part.depth), 0);
  if (size > LIMITS.smvNames || depth > LIMITS.smvNesting) {
    fail(at, `an array has at most ${LIMITS.smvNames} elements and ${LIMITS.smvNesting} dimensions`);
  }
  const array = arrayOf(elements);
  extents.set(array, { size, depth });
  return array;
}

export function selectIndex(context: Context, at: Position, value: Value, indexValue: Value): Value {
  const array = value.kind === 'word' ? bitsAsArray(value) : value;
  if (array.kind !== 'array') return clash(at, 'an array or a word before "["', value);
  const index = toIndex(context, at, indexValue, array.low, array.length);
  const first = Math.max(0, Number(index.low) - array.low);
  const last = Math.min(array.length - 1, Number(index.high) - array.low);
  const branches: Branch<Value>[] = [];
  for (let position = first; position <= last; position++) {
    const condition = isEqual(context.gates, index, integerConstant(BigInt(array.low + position)));
    const known = context.hazards.length;
    branches.push({ condition, result: array.element(position) });
    context.guardHazards(known, condition);
  }
  // An index that is always outside is a hazard already; any element gives the result its type.
  return merge(context, at, branches.length > 0 ? branches : [{ condition: TRUE, result: array.element(0) }]);
}

export function toIndex(context: Context, at: Position, value: Value, low: number, length: number): Integer {
  const index = value.kind === 'word' ? integerOfWord(value.bits, value.signed) : toInteger(context, at, value);
  const high = low + length - 1;
  const subject = index.low === index.high ? `the index ${index.low} is` : 'the index can be';
  const isOutside = not(isWithin(context.gates, index, BigInt(low), BigInt(high)));
  context.risk(isOutside, at, `${subject} outside ${low}..${high}`, 'keep it inside, or guard it with a case');
  return index;
}

export function selectSlice(context: Context, at: Position, word: Value, highValue: Value, lowValue: Value): Value {
  if (word.kind !== 'word') return clash(at, 'a word to take bits from', word);
  const [high, low] = [highValue, lowValue].map((end) => Number(toConstant(context, at, end)));
  const [top, bottom] = [positionOf(word, high), positionOf(word, low)];
  if (bottom < 0 || top < bottom || top >= word.bits.length) {
    fail(at, `[${high}:${low}] is not a slice of this word; its bits are [${indicesOf(word).join(':')}]`);
  }
  return wordValue(word.bits.slice(bottom, top + 1), false);
}

function bitsAsArray(word: WordValue): ArrayValue {
  const low = Math.min(...indicesOf(word));
  const element = (position: number): Value => booleanValue(word.bits[positionOf(word, low + position)]);
  return { kind: 'array', low, length: word.bits.length, element };
}

function indicesOf(word: WordValue): readonly [number, number] {
  return word.indices ?? [word.bits.length - 1, 0];
}

/** Verilog may number the bits of a word in either direction. */
function positionOf(word: WordValue, index: number): number {
  const [most, least] = indicesOf(word);
  return most >= least ? index - least : least - index;
}
