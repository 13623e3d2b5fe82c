/** Lets a family write its properties as the papers do. A bare literal stands for its atom. */
import { atom, type Ltl } from '../../model/formula/formula.js';
import { type Lit, not } from '../../model/literal.js';
import type { Property } from '../../model/problem.js';

type Operand = Ltl | Lit;
type UnaryOp = Extract<Ltl, { operand: unknown }>['op'];
type BinaryOp = Extract<Ltl, { left: unknown }>['op'];

export const Not = unary('not');
export const X = unary('next');
export const F = unary('finally');
export const G = unary('globally');
export const O = unary('once');
export const And = binary('and');
export const Implies = binary('implies');
export const U = binary('until');
export const S = binary('since');

export function invariant(good: Lit): Property {
  return { kind: 'invariant', bad: not(good) };
}

export function ltl(formula: Operand): Property {
  return { kind: 'ltl', formula: lift(formula) };
}

/** The CTL formula AF goal. */
export function inevitable(goal: Lit): Property {
  return { kind: 'ctl', formula: { op: 'AF', operand: atom(goal) } };
}

/** `a op (b op (c ...))`. */
export function nest(operator: (left: Operand, right: Operand) => Ltl, operands: readonly Operand[]): Ltl {
  return operands.map(lift).reduceRight((inner, operand) => operator(operand, inner));
}

function unary(op: UnaryOp): (operand: Operand) => Ltl {
  return (operand) => ({ op, operand: lift(operand) });
}

function binary(op: BinaryOp): (left: Operand, right: Operand) => Ltl {
  return (left, right) => ({ op, left: lift(left), right: lift(right) });
}

function lift(operand: Operand): Ltl {
  return typeof operand === 'number' ? atom(operand) : operand;
}
