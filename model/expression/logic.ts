/** Values of type `logic`, which range over the elements of an algebra. A Boolean may stand for one, as top or bottom. */
import type { SignalType } from '../circuit.js';
import type { Gates } from '../gates.js';
import { type Lit, not } from '../literal.js';
import type { Algebra, Element } from '../multivalued/algebra.js';
import { booleanCuts, constantCuts, joinCuts, meetCuts, notCuts, selectedCuts } from '../multivalued/cuts.js';
import type { Cuts } from '../multivalued/problem.js';
import { equalsConstant, type Word, widthFor } from '../words.js';
import type { Context } from './context.js';
import { clash, isBit, toBoolean } from './conversions.js';
import type { Position } from './source.js';
import { booleanValue, type LogicValue, type Value } from './value.js';

export function logicValue(algebra: Algebra, cuts: Cuts): LogicValue {
  return { kind: 'logic', algebra, cuts };
}

/** The constant of that name, if the algebra has one. */
export function elementValue(algebra: Algebra | undefined, name: string): LogicValue | undefined {
  const element = algebra?.elementCalled(name);
  return algebra && element !== undefined ? logicValue(algebra, constantCuts(algebra, element)) : undefined;
}

/** The element that the number in the bits selects. */
export function decodeLogic(gates: Gates, algebra: Algebra, elements: readonly Element[], bits: Word): LogicValue {
  const cases = elements.map((element, code) => [equalsConstant(gates, bits, code), element] as const);
  return { ...logicValue(algebra, selectedCuts(gates, algebra, cases)), code: { bits, elements } };
}

/** The value's position among the elements, or 0 if it is none of them. */
export function encodeLogic(gates: Gates, value: LogicValue, elements: readonly Element[], width: number): Word {
  if (value.code && String(value.code.elements) === String(elements)) return value.code.bits;
  const matches = elements.map((element) => isElement(gates, value, element));
  return Array.from({ length: width }, (_, bit) => gates.any(matches.filter((_, code) => (code >> bit) & 1)));
}

export function isElement(gates: Gates, { algebra, cuts }: LogicValue, element: Element): Lit {
  return gates.all(cuts.map((literal, cut) => (algebra.hasCut(element, cut) ? literal : not(literal))));
}

export function displayOfLogic(gates: Gates, value: LogicValue): { bits: Word; type: SignalType } {
  const { algebra, code } = value;
  const elements = code && code.bits.length > 0 ? code.elements : algebra.elements;
  const names = new Map(elements.map((element, position) => [position, algebra.names[element]]));
  return { bits: encodeLogic(gates, value, elements, widthFor(elements.length - 1)), type: { kind: 'enum', names } };
}

export function toCuts(context: Context, at: Position, algebra: Algebra, value: Value): Cuts {
  if (value.kind === 'logic') return value.cuts;
  if (!isBit(value) && value.kind !== 'word') clash(at, 'a logic value or a Boolean', value, 'compare it with a value');
  return booleanCuts(algebra, toBoolean(context, at, value));
}

/** The algebra, if one of the values is of type `logic`. */
export function algebraAmong(values: readonly Value[]): Algebra | undefined {
  return values.find((value) => value.kind === 'logic')?.algebra;
}

type Operator<Result> = (gates: Gates, algebra: Algebra, a: Cuts, b: Cuts) => Result;

const implies: Operator<Cuts> = (gates, algebra, a, b) => joinCuts(gates, notCuts(algebra, a), b);
const iff: Operator<Cuts> = (gates, algebra, a, b) =>
  meetCuts(gates, implies(gates, algebra, a, b), implies(gates, algebra, b, a));

function isAtMost(gates: Gates, a: Cuts, b: Cuts): Lit {
  return gates.all(a.map((literal, cut) => gates.implies(literal, b[cut])));
}

/** Connectives give an element, and the order a Boolean. The order is partial, so `<=` is not the negation of `>`. */
export const LOGIC_OPERATORS: Readonly<Record<string, Operator<Value>>> = {
  '&': (gates, algebra, a, b) => logicValue(algebra, meetCuts(gates, a, b)),
  '|': (gates, algebra, a, b) => logicValue(algebra, joinCuts(gates, a, b)),
  '->': (gates, algebra, a, b) => logicValue(algebra, implies(gates, algebra, a, b)),
  '<->': (gates, algebra, a, b) => logicValue(algebra, iff(gates, algebra, a, b)),
  xnor: (gates, algebra, a, b) => logicValue(algebra, iff(gates, algebra, a, b)),
  xor: (gates, algebra, a, b) => logicValue(algebra, notCuts(algebra, iff(gates, algebra, a, b))),
  '<=': (gates, _, a, b) => booleanValue(isAtMost(gates, a, b)),
  '>=': (gates, _, a, b) => booleanValue(isAtMost(gates, b, a)),
  '<': (gates, _, a, b) => booleanValue(gates.and(isAtMost(gates, a, b), not(isAtMost(gates, b, a)))),
  '>': (gates, _, a, b) => booleanValue(gates.and(isAtMost(gates, b, a), not(isAtMost(gates, a, b)))),
};
