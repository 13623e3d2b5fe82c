import { CircuitBuilder } from '../builder.js';
import { Context } from '../expression/context.js';
import { evaluateBoolean } from '../expression/evaluate.js';
import { Lexer } from '../expression/lexer.js';
import { ExpressionParser } from '../expression/parser.js';
import { fail } from '../expression/source.js';
import type { Expression, Spanned } from '../expression/syntax.js';
import { type Lit, TRUE } from '../literal.js';
import type { Logic, Model } from '../model.js';
import type { Problem } from '../problem.js';
import { writtenExpression } from '../vacuity/from-expression.js';
import type { WrittenProperty } from '../vacuity/written.js';
import { isContradiction } from './contradiction.js';
import { propertyFromSyntax } from './from-syntax.js';
import { SignalScope } from './signal-scope.js';

/**
 * The problem of whether a formula, in NuSMV's syntax over the model's names, holds. Its circuit is the model's, with
 * the gates of any comparisons appended.
 */
export function compileFormula(model: Model, text: string, logic: Logic): Problem {
  if (model.compileFormula) return model.compileFormula(text, logic);
  const builder = CircuitBuilder.from(model.circuit);
  const scope = new SignalScope(model.circuit, new Context(builder, 'hardware'));
  const tree = parseFormula(text, logic, (word) => scope.hasDashedName(word));
  const property = propertyFromSyntax(tree, logic, scope);
  refuseHazards(builder, scope.context);
  const { circuit } = builder.build();
  return { circuit: circuit.gateCount === model.circuit.gateCount ? model.circuit : circuit, property };
}

/** A formula that `compileFormula` has taken, with its occurrences apart. */
export function writtenFormula(model: Model, text: string, logic: Logic): WrittenProperty | undefined {
  if (model.writtenFormula) return model.writtenFormula(text, logic);
  const builder = CircuitBuilder.from(model.circuit);
  const scope = new SignalScope(model.circuit, new Context(builder, 'hardware'));
  const spanned = spannedFormula(text, logic, (word) => scope.hasDashedName(word));
  const literalOf = (atom: Expression): Lit => evaluateBoolean(atom, scope);
  return writtenExpression({ spanned, kind: logic, literalOf, build: () => builder.build() });
}

type KeepsDashes = (word: string) => boolean;

export function parseFormula(text: string, logic: Logic, keepsDashes?: KeepsDashes): Expression {
  return parserFor(text, logic, keepsDashes).formula();
}

export function spannedFormula(text: string, logic: Logic, keepsDashes?: KeepsDashes): Spanned {
  return parserFor(text, logic, keepsDashes).spanned();
}

function parserFor(text: string, logic: Logic, keepsDashes?: KeepsDashes): ExpressionParser {
  return new ExpressionParser(
    new Lexer({ name: `${logic.toUpperCase()} formula`, text, kind: 'formula' }, keepsDashes),
  );
}

export function refuseHazards(builder: CircuitBuilder, { hazards }: Context): void {
  for (const { when, at, problem, remedy } of hazards) {
    if (isContradiction(builder, when)) continue;
    fail(at, `${problem}${when === TRUE ? '' : ' for some values, as far as the types show'}; ${remedy}`);
  }
}
