/** What an expression evaluates to: literals of a circuit, with a type. */

import type { Signal } from '../circuit.js';
import { FALSE, type Lit, TRUE } from '../literal.js';
import type { Algebra, Element } from '../multivalued/algebra.js';
import type { Cuts } from '../multivalued/problem.js';
import type { Word } from '../words.js';

export type Value = Scalar | ArrayValue | SetValue;
export type Scalar = BooleanValue | Integer | EnumValue | WordValue | LogicValue;

interface BooleanValue {
  readonly kind: 'boolean';
  readonly literal: Lit;
}

/** `offset` plus the unsigned number in `bits`, which is known to lie from `low` to `high`. It never wraps. */
export interface Integer {
  readonly kind: 'integer';
  readonly bits: Word;
  readonly offset: bigint;
  readonly low: bigint;
  readonly high: bigint;
}

/** A member of an enum. */
export type Constant = string | bigint;

/** The constant whose code is the unsigned number in `bits`. */
export interface EnumValue {
  readonly kind: 'enum';
  readonly bits: Word;
  readonly codes: ReadonlyMap<Constant, number>;
}

export interface WordValue {
  readonly kind: 'word';
  readonly bits: Word;
  readonly signed: boolean;
  /** The declared numbers of the most and the least significant bit, if not width-1 and 0. */
  readonly indices?: readonly [number, number];
}

/** An element of the model's algebra. */
export interface LogicValue {
  readonly kind: 'logic';
  readonly algebra: Algebra;
  readonly cuts: Cuts;
  /** For a variable: its bits, which select one of these elements. */
  readonly code?: { readonly bits: Word; readonly elements: readonly Element[] };
}

export interface ArrayValue {
  readonly kind: 'array';
  readonly low: number;
  readonly length: number;
  /** By position from 0. Elements are made on demand, so that one may be defined from another. */
  element(position: number): Value;
}

/** Each member with the condition under which it belongs to the set. */
export interface SetValue {
  readonly kind: 'set';
  readonly members: ReadonlyMap<Member, Lit>;
}

export type Member = Scalar | ArrayValue | { readonly kind: 'interval'; readonly low: bigint; readonly high: bigint };

export function booleanValue(literal: Lit): BooleanValue {
  return { kind: 'boolean', literal };
}

export function wordValue(bits: Word, signed: boolean): WordValue {
  return { kind: 'word', bits, signed };
}

export function symbolValue(name: string): EnumValue {
  return { kind: 'enum', bits: [], codes: new Map([[name, 0]]) };
}

export function arrayOf(elements: readonly Value[], low = 0): ArrayValue {
  return { kind: 'array', low, length: elements.length, element: (position) => elements[position] };
}

export function elementsOf(array: ArrayValue): Value[] {
  return Array.from({ length: array.length }, (_, position) => array.element(position));
}

/** Any other value counts as the set that holds it alone. */
export function membersOf(value: Value): ReadonlyMap<Member, Lit> {
  return value.kind === 'set' ? value.members : new Map([[value, TRUE]]);
}

/** The unsigned number in the bits, if they are all constant. */
export function constantOf(bits: Word): bigint | undefined {
  if (bits.some((bit) => bit !== FALSE && bit !== TRUE)) return undefined;
  return bits.reduceRight((sum, bit) => 2n * sum + BigInt(bit), 0n);
}

export function valueOfSignal({ type, bits }: Signal): Scalar {
  switch (type.kind) {
    case 'boolean':
      return booleanValue(bits[0]);
    case 'word':
      return { ...type, bits };
    case 'range': {
      const low = BigInt(type.low);
      return { kind: 'integer', bits, offset: low, low, high: low + (1n << BigInt(bits.length)) - 1n };
    }
    case 'enum': {
      const constant = (name: string): Constant => (/^-?\d+$/.test(name) ? BigInt(name) : name);
      return { kind: 'enum', bits, codes: new Map(Array.from(type.names, ([code, name]) => [constant(name), code])) };
    }
  }
}

/** The type, as it fits in a sentence. */
export function describe(value: Value | Member): string {
  switch (value.kind) {
    case 'boolean':
      return 'a Boolean';
    case 'integer':
      return value.low === value.high ? `the number ${value.low}` : `an integer in ${value.low}..${value.high}`;
    case 'enum':
      if (value.codes.size === 1) return `the constant ${[...value.codes.keys()][0]}`;
      return `a value in ${listConstants(value.codes)}`;
    case 'word':
      return `${value.signed ? 'a signed' : 'an unsigned'} word[${value.bits.length}]`;
    case 'logic':
      return 'a logic value';
    case 'array':
      return `an array ${value.low}..${value.low + value.length - 1}`;
    case 'interval':
    case 'set':
      return 'a set';
  }
}

export function listConstants(codes: EnumValue['codes']): string {
  return `{${[...codes.keys()].slice(0, 6).join(', ')}${codes.size > 6 ? ', ...' : ''}}`;
}
