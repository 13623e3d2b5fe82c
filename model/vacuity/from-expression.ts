/** Finds the occurrences in a formula of NuSMV's syntax. */

import { type BuiltCircuit, CircuitBuilder } from '../builder.js';
import { Context } from '../expression/context.js';
import type { Scope } from '../expression/evaluate.js';
import type { Token } from '../expression/lexer.js';
import { fail } from '../expression/source.js';
import { type Binary, type Case, type Expression, leftSpine, type Spanned } from '../expression/syntax.js';
import { booleanValue } from '../expression/value.js';
import { atom, atomsOf, mapAtoms } from '../formula/formula.js';
import { propertyFromSyntax } from '../formula/from-syntax.js';
import { type Lit, TRUE } from '../literal.js';
import type { Problem } from '../problem.js';
import { flipped, OutlineBuilder, type Polarity, type Span } from './outline.js';
import { type AnyFormula, fromTemplate, placeholder, type Template, type WrittenProperty } from './written.js';

const MONOTONE = new Set(['&', '|']);
const MIXING = new Set(['<->', 'xor', 'xnor']);
/** Constants of some models that are spelt like names. */
const NAMED_CONSTANTS = new Set(['true', 'false', 'T', 'F']);

/** A formula that has compiled as a whole, and what its reader does with one. */
export interface ExpressionToWrite {
  readonly spanned: Spanned;
  readonly kind: Template['kind'];
  /** Evaluates one atom. */
  literalOf(atom: Expression): Lit;
  /** Under which an LTL formula is to hold. Like fairness, it is never changed. */
  readonly assumption?: AnyFormula;
  /** The circuit, once these literals have been evaluated. */
  build(read: readonly Lit[]): BuiltCircuit;
  finish?(problem: Problem): Problem;
}

export function writtenExpression({
  spanned,
  kind,
  literalOf,
  assumption,
  build,
  finish,
}: ExpressionToWrite): WrittenProperty {
  const walk = new Walk(spanned, literalOf);
  const tree = walk.visit(spanned.expression, 'positive');
  // The ordinary reader unrolls bounds and balances chains, so a challenge has the same form as its property.
  const { formula } = propertyFromSyntax(tree, kind === 'ctl' ? kind : 'ltl', placeholderScope()) as {
    formula: AnyFormula;
  };
  const assumed = kind === 'ltl' && assumption ? [assumption] : [];
  const shape =
    assumed.length > 0 ? { op: 'implies', left: atom(placeholder(walk.meanings.length)), right: formula } : formula;
  const parts = [...walk.meanings, ...assumed];
  const { circuit, translate } = build(parts.flatMap(atomsOf));
  const meanings = parts.map((part) => mapAtoms(part, translate));
  return fromTemplate(walk.outline.build(), { circuit, kind, shape, meanings }, finish);
}

/** Copies a tree with a placeholder's name for each occurrence. */
class Walk {
  readonly outline: OutlineBuilder;
  readonly meanings: AnyFormula[] = [];

  constructor(
    private readonly written: Spanned,
    private readonly literalOf: (atom: Expression) => Lit,
  ) {
    this.outline = new OutlineBuilder(written.expression.at.source.text, written.whole);
  }

  visit(node: Expression, polarity: Polarity): Expression {
    const first = this.outline.count;
    const copy = this.structure(node, polarity);
    if (!copy) return this.leaf(node, polarity);
    // The inner operator of `GF p` has no text of its own.
    const span = this.written.spans.get(node);
    if (span) this.outline.subformula(span, first);
    return copy;
  }

  private structure(node: Expression, polarity: Polarity): Expression | null {
    switch (node.kind) {
      case 'temporal':
        return { ...node, operands: node.operands.map((operand) => this.visit(operand, polarity)) };
      case 'unary':
        return node.operator === '!' ? { ...node, operand: this.visit(node.operand, flipped(polarity)) } : null;
      case 'case':
        return this.choice(node, polarity);
      case 'binary':
        if (node.operator === '->')
          return { ...node, left: this.visit(node.left, flipped(polarity)), right: this.visit(node.right, polarity) };
        if (MONOTONE.has(node.operator)) return this.chain(node, polarity);
        return MIXING.has(node.operator) ? this.chain(node, 'mixed') : null;
      default:
        return null;
    }
  }

  /** In a loop, since a chain may be longer than the stack is deep. */
  private chain(node: Binary, polarity: Polarity): Expression {
    const first = this.outline.count;
    const [start, links] = leftSpine(node, ({ operator }) => operator === node.operator);
    let left = this.visit(start, polarity);
    for (const link of links) {
      left = { ...link, left, right: this.visit(link.right, polarity) };
      if (link !== node) this.outline.subformula(this.spanOf(link), first);
    }
    return left;
  }

  private choice({ at, branches }: Case, polarity: Polarity): Expression {
    const join = (operator: string, left: Expression, right: Expression): Expression => ({
      ...{ kind: 'binary', at, operator },
      ...{ left, right },
    });
    return branches
      .map(({ condition, result }) => [this.visit(condition, 'mixed'), this.visit(result, polarity)])
      .reduceRight(
        (otherwise: Expression, [condition, result]) =>
          join(
            '|',
            join('&', condition, result),
            join('&', { kind: 'unary', at, operator: '!', operand: condition }, otherwise),
          ),
        constant(at, false),
      );
  }

  private leaf(node: Expression, polarity: Polarity): Expression {
    const { at } = node;
    if ('value' in node) return constant(at, Boolean(node.value));
    const literal = this.literalOf(node);
    if (node.kind === 'reference' && NAMED_CONSTANTS.has(at.text) && node.steps.length === 0 && literal <= TRUE)
      return constant(at, literal === TRUE);
    this.meanings.push(atom(literal));
    return { kind: 'reference', at, base: String(this.outline.occurrence(this.spanOf(node), polarity)), steps: [] };
  }

  private spanOf(node: Expression): Span {
    return this.written.spans.get(node) as Span;
  }
}

function constant(at: Token, value: boolean): Expression {
  return { kind: 'boolean', at, value };
}

function placeholderScope(): Scope {
  return {
    context: new Context(new CircuitBuilder(), 'nusmv'),
    find: ([index]) => booleanValue(placeholder(Number(index))),
    reportUnknown: (path, at) => fail(at, `there is no occurrence ${path.join('')}`),
    later: (at) => fail(at, 'an occurrence has no next value'),
  };
}
