/** A property as its author wrote it, with each occurrence of an atom still apart, so that a constant can take its place. */
import { CircuitBuilder } from '../builder.js';
import { type Circuit, firstLatch } from '../circuit.js';
import { toLinearProblem } from '../formula/ctl-to-ltl.js';
import { atom, atomsOf, type Ctl, type Formula, type Ltl, operandsOf, subformulas } from '../formula/formula.js';
import { FALSE, type Lit, not, TRUE } from '../literal.js';
import type { Problem } from '../problem.js';
import { supportOf } from '../support.js';
import type { Outline } from './outline.js';

export type AnyFormula = Formula<string, string>;

/** By occurrence: the constant that stands in its place. */
export type Constants = ReadonlyMap<number, boolean>;

export interface WrittenProperty {
  readonly outline: Outline;
  problemWith(constants: Constants): Problem;
  /** Absent where the reader has circuits in place of a formula. */
  readonly template?: Template;
}

export interface Template {
  readonly circuit: Circuit;
  readonly kind: 'ctl' | 'ltl' | 'invariant';
  /** Its atoms are constants and placeholders. */
  readonly shape: AnyFormula;
  /** What each placeholder stands for: the occurrences, then any parts that the reader has added. */
  readonly meanings: readonly AnyFormula[];
}

/** No literal of a circuit, but a position in a template's `meanings`. */
export function placeholder(index: number): Lit {
  return 2 * (index + 1);
}

/** Undefined for a constant. */
export function indexOfPlaceholder(literal: Lit): number | undefined {
  return literal > TRUE ? literal / 2 - 1 : undefined;
}

/** The set's challenge: each member becomes the constant that works against the verdict. */
export function challengeOf(written: WrittenProperty, set: readonly number[], holds: boolean): Problem {
  const { occurrences } = written.outline;
  return written.problemWith(
    new Map(set.map((index) => [index, holds === (occurrences[index].polarity === 'negative')])),
  );
}

/** `finish` is what the reader does to each problem of this kind. */
export function fromTemplate(
  outline: Outline,
  template: Template,
  finish: (problem: Problem) => Problem = (problem) => problem,
): WrittenProperty {
  const { circuit, kind } = template;
  const problemWith = (constants: Constants): Problem => {
    const formula = filledIn(template, constants);
    if (kind === 'invariant') return finish(invariantOf(circuit, formula));
    if (kind === 'ltl') return finish({ circuit, property: { kind, formula: formula as Ltl } });
    return finish(withSameStates(template, formula as Ctl));
  };
  return { outline, template, problemWith };
}

/** Connectives are folded around the constants, so that what has dropped out also leaves the cone of influence. */
function filledIn({ shape, meanings }: Template, constants: Constants): AnyFormula {
  const images = new Map<AnyFormula, AnyFormula>();
  for (const node of subformulas(shape)) {
    const [left, right] = operandsOf(node).map((operand) => images.get(operand) as AnyFormula);
    const index = 'literal' in node ? indexOfPlaceholder(node.literal) : undefined;
    if (index !== undefined)
      images.set(node, constants.has(index) ? atom(Number(constants.get(index))) : meanings[index]);
    else if (right) images.set(node, joined(node.op, left, right));
    else if (left) images.set(node, node.op === 'not' ? negated(left) : { op: node.op, operand: left });
    else images.set(node, node);
  }
  return images.get(shape) as AnyFormula;
}

function negated(operand: AnyFormula): AnyFormula {
  return 'literal' in operand && operand.literal <= TRUE ? atom(not(operand.literal)) : { op: 'not', operand };
}

function joined(op: string, left: AnyFormula, right: AnyFormula): AnyFormula {
  const is = (node: AnyFormula, constant: Lit): boolean => 'literal' in node && node.literal === constant;
  const hasConstant = [left, right].some((node) => is(node, FALSE) || is(node, TRUE));
  if (op === 'implies' && hasConstant) return joined('or', negated(left), right);
  if (op !== 'and' && op !== 'or') return { op, left, right };
  const decisive = op === 'and' ? FALSE : TRUE;
  if (is(left, decisive) || is(right, not(decisive))) return left;
  return is(right, decisive) || is(left, not(decisive)) ? right : { op, left, right };
}

function invariantOf(base: Circuit, formula: AnyFormula): Problem {
  const builder = CircuitBuilder.from(base);
  const literals = new Map<AnyFormula, Lit>();
  for (const node of subformulas(formula)) {
    const [left, right] = operandsOf(node).map((operand) => literals.get(operand) as Lit);
    if ('literal' in node) literals.set(node, node.literal);
    else
      literals.set(
        node,
        node.op === 'not' ? not(left) : builder[node.op as 'and' | 'or' | 'implies' | 'iff'](left, right),
      );
  }
  const { circuit, translate } = builder.build();
  return { circuit, property: { kind: 'invariant', bad: not(translate(literals.get(formula) as Lit)) } };
}

/**
 * For CTL an input is part of a state if the formula reads it, and otherwise a choice of the step. A challenge that has
 * lost its last mention of one would be about other states than the property, so it gets `input | !input` as a conjunct.
 * A formula with a linear equivalent cannot tell the two apart.
 */
function withSameStates({ circuit, meanings }: Template, formula: Ctl): Problem {
  const plain: Problem = { circuit, property: { kind: 'ctl', formula } };
  const stillRead = new Set(supportOf(circuit, atomsOf(formula)));
  const lost = [...supportOf(circuit, meanings.flatMap(atomsOf))].filter(
    (variable) => variable > 0 && variable < firstLatch(circuit) && !stillRead.has(variable),
  );
  if (lost.length === 0 || toLinearProblem(plain)) return plain;
  const mentioning = lost.reduce<Ctl>(
    (left, input) => ({ op: 'and', left, right: { op: 'or', left: atom(2 * input), right: atom(not(2 * input)) } }),
    formula,
  );
  return { circuit, property: { kind: 'ctl', formula: mentioning } };
}
