/** The syntax of the VIS dialect. Rewrites change modules and statements in place, and replace expressions. */
import type { Place } from '../../errors.js';

/** Bits of an `integer`, and of a number that gives no size. */
export const INTEGER_WIDTH = 32;

export interface Design {
  readonly modules: Module[];
  readonly enums: readonly EnumType[];
}

export interface EnumType {
  readonly name: string;
  readonly literals: readonly string[];
}

/** What a module, a task and a function each have of their own. */
export interface Scope {
  readonly parameters: Parameter[];
  declarations: Declaration[];
}

export interface Module extends Scope {
  readonly name: string;
  readonly at: Place;
  readonly ports: string[];
  readonly assigns: Assignment[];
  readonly always: Always[];
  initials: Statement[];
  readonly instances: Instance[];
  readonly routines: Routine[];
  readonly overrides: Override[];
}

interface Parameter extends Shape {
  readonly name: string;
  readonly at: Place;
  readonly local: boolean;
  value: Expression;
}

export interface Shape {
  signed: boolean;
  range: Range | null;
}

/** The left and the right index. */
export type Range = readonly [Expression, Expression];

export interface Declaration extends Shape {
  readonly name: string;
  readonly at: Place;
  direction: 'input' | 'output' | 'inout' | null;
  storage: 'wire' | 'reg' | 'integer' | null;
  enumType: EnumType | null;
  /** A memory's addresses. */
  words: Range | null;
  /** Passed through Yosys to the reader of its netlist. */
  readonly attributes: Map<string, Expression>;
}

interface Always {
  readonly at: Place;
  /** Whether it has an event list without `posedge`. */
  readonly levelSensitive: boolean;
  body: Statement;
}

export interface Instance {
  /** A module or a gate primitive. */
  readonly type: string;
  /** A gate needs none. */
  readonly name: string | null;
  readonly at: Place;
  readonly parameters: Connection[];
  readonly connections: Connection[];
}

export interface Connection {
  /** Null if it goes by position. */
  readonly name: string | null;
  value: Expression | null;
}

/** `defparam instance.parameter = value`. */
export interface Override {
  readonly at: Place;
  readonly instance: string;
  readonly parameter: string;
  readonly value: Expression;
}

export interface Routine extends Scope {
  readonly name: string;
  readonly at: Place;
  /** Null for a task. */
  readonly result: Declaration | null;
  body: Statement;
}

export type Statement =
  | Assignment
  | { readonly kind: 'block'; readonly at: Place; body: Statement[] }
  | { readonly kind: 'if'; readonly at: Place; condition: Expression; whenTrue: Statement; whenFalse: Statement | null }
  | { readonly kind: 'case'; readonly at: Place; keyword: CaseKeyword; subject: Expression; readonly arms: CaseArm[] }
  | {
      readonly kind: 'for';
      readonly at: Place;
      start: Assignment;
      condition: Expression;
      step: Assignment;
      body: Statement;
    }
  | { readonly kind: 'task'; readonly at: Place; readonly name: string; operands: Expression[] };

export interface Assignment {
  readonly kind: 'assignment';
  readonly at: Place;
  target: Expression;
  value: Expression;
  blocking: boolean;
}

export type CaseKeyword = 'case' | 'casex' | 'casez';

export interface CaseArm {
  /** Empty for the default. */
  labels: Expression[];
  body: Statement;
}

export type Expression = Literal | Name | Operation;

export interface Literal {
  readonly kind: 'literal';
  readonly at: Place;
  /** One of 0, 1, x, z and ? for each bit, the most significant first. */
  readonly digits: string;
  readonly signed: boolean;
}

export interface Name {
  readonly kind: 'name';
  readonly at: Place;
  readonly name: string;
}

/**
 * `select` has the selected thing and one or two indices, with `:`, `+:` or `-:` as the operator between two.
 * `repeat` has the count and a `concat`. A `call` has the function's name as its operator.
 */
export interface Operation {
  readonly kind: 'unary' | 'binary' | 'conditional' | 'select' | 'concat' | 'repeat' | 'call';
  readonly at: Place;
  readonly operator: string;
  readonly operands: readonly Expression[];
}

export const GATE_PRIMITIVES: ReadonlySet<string> = new Set(['and', 'nand', 'or', 'nor', 'xor', 'xnor', 'not', 'buf']);

export function literal(value: number, width: number, at: Place): Literal {
  return { kind: 'literal', at, digits: value.toString(2).padStart(width, '0'), signed: false };
}

export function named(name: string, at: Place): Name {
  return { kind: 'name', at, name };
}

export function operation(kind: Operation['kind'], operator: string, operands: Expression[], at: Place): Operation {
  return { kind, at, operator, operands };
}

export function assignment(target: Expression, value: Expression): Assignment {
  return { kind: 'assignment', at: target.at, target, value, blocking: true };
}

export function block(body: Statement[], at: Place): Statement {
  return { kind: 'block', at, body };
}

export function rangeOfWidth(width: number, at: Place): Range {
  return [literal(width - 1, 32, at), literal(0, 32, at)];
}

export function declaration(name: string, at: Place, fields: Partial<Omit<Declaration, 'name' | 'at'>>): Declaration {
  const plain = { direction: null, storage: null, enumType: null, signed: false, range: null, words: null };
  return { ...plain, attributes: new Map(), ...fields, name, at };
}
