/** The values that a variable can take, and their codes in its bits. */

import type { SignalType } from '../circuit.js';
import type { Context } from '../expression/context.js';
import {
  hasConstant,
  isBit,
  recode,
  toBoolean,
  toConstant,
  toEnum,
  toInteger,
  toWidth,
  toWord,
} from '../expression/conversions.js';
import { evaluate, type Scope } from '../expression/evaluate.js';
import { ascending, bitsAbove, bitsFor, integerConstant, integerOf, isWithin } from '../expression/integer.js';
import { decodeLogic, displayOfLogic, encodeLogic, isElement, logicValue, toCuts } from '../expression/logic.js';
import { fail, type Position } from '../expression/source.js';
import {
  booleanValue,
  type Constant,
  listConstants,
  membersOf,
  type Scalar,
  type Value,
  wordValue,
} from '../expression/value.js';
import type { Gates } from '../gates.js';
import { FALSE, type Lit, not, TRUE } from '../literal.js';
import type { Algebra, Element } from '../multivalued/algebra.js';
import { constantWord, lessThan, type Word } from '../words.js';
import type { ScalarTypeSyntax } from './syntax.js';

/** The codes 0 to `size` - 1 are in use. */
export type Domain = { readonly width: number; readonly size: bigint } & (
  | { readonly kind: 'boolean' }
  | { readonly kind: 'word'; readonly signed: boolean }
  | { readonly kind: 'range'; readonly low: bigint }
  | { readonly kind: 'enum'; readonly codes: ReadonlyMap<Constant, number> }
  | { readonly kind: 'logic'; readonly algebra: Algebra; readonly elements: readonly Element[] }
);

export function domainOf(type: ScalarTypeSyntax, scope: Scope): Domain {
  switch (type.kind) {
    case 'boolean':
      return { kind: 'boolean', width: 1, size: 2n };
    case 'word': {
      const width = toWidth(scope.context, type.width.at, evaluate(type.width, scope));
      return { kind: 'word', signed: type.signed, width, size: 1n << BigInt(width) };
    }
    case 'range': {
      const [low, high] = [type.low, type.high].map((end) => {
        const value = toConstant(scope.context, end.at, evaluate(end, scope));
        if (!Number.isSafeInteger(Number(value))) fail(end.at, 'a range must end within 2^53 of zero; use a word');
        return value;
      });
      if (low > high) fail(type.low.at, `the range ${low}..${high} is empty; put the smaller number first`);
      return rangeDomain(low, high - low + 1n);
    }
    case 'logic':
      return { ...type, size: BigInt(type.elements.length), width: bitsFor(type.elements.length - 1) };
    case 'enum': {
      const numbers = type.constants.filter((constant) => typeof constant === 'bigint').sort(ascending);
      const isRange = numbers.length === type.constants.length && numbers.every((n, i) => n - numbers[0] === BigInt(i));
      return isRange ? rangeDomain(numbers[0], BigInt(numbers.length)) : enumDomain(type.constants);
    }
  }
}

export function rangeDomain(low: bigint, size: bigint): Domain {
  return { kind: 'range', low, size, width: bitsFor(size - 1n) };
}

export function enumDomain(constants: readonly Constant[]): Domain {
  const codes = new Map(constants.map((constant, code) => [constant, code]));
  return { kind: 'enum', codes, size: BigInt(codes.size), width: bitsFor(codes.size - 1) };
}

export function decode(gates: Gates, domain: Domain, bits: Word): Scalar {
  switch (domain.kind) {
    case 'boolean':
      return booleanValue(bits[0]);
    case 'word':
      return wordValue(bits, domain.signed);
    case 'range':
      return integerOf(bits, domain.low, domain.low, domain.low + domain.size - 1n);
    case 'enum':
      return { kind: 'enum', bits, codes: domain.codes };
    case 'logic':
      return decodeLogic(gates, domain.algebra, domain.elements, bits);
  }
}

/** The code of a value that is assigned to the variable `name`. A value outside the domain is a hazard. */
export function encode(context: Context, at: Position, name: string, domain: Domain, value: Value): Word {
  const { gates } = context;
  const riskOutside = (when: Lit, what: string): void => {
    if (when === FALSE) return;
    const problem = `"${name}" is assigned ${what} outside its range ${describeDomain(domain)}`;
    context.risk(when, at, problem, 'guard the assignment with a case, or widen the type');
  };
  if (domain.kind === 'word')
    return toWord(context, at, value, wordValue(constantWord(0, domain.width), domain.signed));
  if (domain.kind === 'logic') {
    const { algebra, elements } = domain;
    const logic = value.kind === 'logic' ? value : logicValue(algebra, toCuts(context, at, algebra, value));
    for (const element of algebra.elements.filter((other) => !elements.includes(other))) {
      riskOutside(isElement(gates, logic, element), `${algebra.names[element]}, which is`);
    }
    return encodeLogic(gates, logic, elements, domain.width);
  }
  if (domain.kind === 'enum') {
    const constants = toEnum(context, at, value);
    for (const constant of constants.codes.keys()) {
      if (!domain.codes.has(constant)) riskOutside(hasConstant(gates, constants, constant), `${constant}, which is`);
    }
    return recode(gates, constants, (constant) => domain.codes.get(constant), domain.width);
  }
  if (domain.kind === 'boolean' && (value.kind !== 'integer' || isBit(value))) return [toBoolean(context, at, value)];
  const integer = toInteger(context, at, value);
  const low = domain.kind === 'range' ? domain.low : 0n;
  const isOutside = not(isWithin(gates, integer, low, low + domain.size - 1n));
  riskOutside(isOutside, integer.low === integer.high ? `${integer.low}, which is` : 'a value');
  return bitsAbove(gates, integer, low, domain.width);
}

/** The hazards of assigning any member of a set. */
export function riskMembersOutside(context: Context, at: Position, name: string, domain: Domain, set: Value): void {
  for (const [member, isAllowed] of membersOf(set)) {
    const known = context.hazards.length;
    if (member.kind !== 'interval') encode(context, at, name, domain, member);
    else {
      // An enum may have gaps, but the first of them comes within `size` numbers.
      const last = domain.kind === 'enum' ? member.low + domain.size : member.low;
      for (let n = member.low; n <= last && n < member.high; n++) encode(context, at, name, domain, integerConstant(n));
      encode(context, at, name, domain, integerConstant(member.high));
    }
    context.guardHazards(known, isAllowed);
  }
}

export function isInUse(gates: Gates, { size, width }: Domain, code: Word): Lit {
  return size === 1n << BigInt(width) ? TRUE : lessThan(gates, code, constantWord(size, width));
}

/** Maps free bits onto the codes in use. Over half of all codes are in use, so clearing the top bit gives one. */
export function clamp(gates: Gates, domain: Domain, bits: Word): Word {
  return bits.map((bit, i) => (i === bits.length - 1 ? gates.and(bit, isInUse(gates, domain, bits)) : bit));
}

/** How a trace shows a value. */
export function displayOf(gates: Gates, value: Scalar): { bits: Word; type: SignalType } {
  if (value.kind === 'logic') return displayOfLogic(gates, value);
  const bits = value.kind === 'boolean' ? [value.literal] : value.bits.length > 0 ? value.bits : constantWord(0, 1);
  switch (value.kind) {
    case 'boolean':
      return { bits, type: { kind: 'boolean' } };
    case 'word':
      return { bits, type: { kind: 'word', signed: value.signed } };
    case 'integer':
      // A double would round so large a constant.
      if (value.bits.length === 0 && !Number.isSafeInteger(Number(value.offset))) {
        return { bits, type: { kind: 'enum', names: new Map([[0, String(value.offset)]]) } };
      }
      return { bits, type: { kind: 'range', low: Number(value.offset) } };
    case 'enum': {
      const names = new Map(Array.from(value.codes, ([constant, code]) => [code, String(constant)]));
      return { bits, type: { kind: 'enum', names } };
    }
  }
}

function describeDomain(domain: Domain): string {
  if (domain.kind === 'range') return `${domain.low}..${domain.low + domain.size - 1n}`;
  if (domain.kind === 'logic') return `{${domain.elements.map((element) => domain.algebra.names[element]).join(', ')}}`;
  return domain.kind === 'enum' ? listConstants(domain.codes) : domain.kind;
}
