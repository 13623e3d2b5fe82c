/** Splits the tree of a formula into temporal and Boolean structure, which stays, and atoms, which become gates. */

import { toBoolean } from '../expression/conversions.js';
import { evaluate, type Scope } from '../expression/evaluate.js';
import { fail, type Position } from '../expression/source.js';
import { type Binary, type Expression, leftSpine, type Temporal } from '../expression/syntax.js';
import type { Value } from '../expression/value.js';
import { LIMITS } from '../limits.js';
import type { Logic } from '../model.js';
import type { Property } from '../problem.js';
import { atom, type Ctl, type Formula, type Ltl, operandsOf } from './formula.js';

type Node = Formula<string, string>;

const CONNECTIVES: Readonly<Record<string, string>> = {
  '&': 'and',
  '|': 'or',
  '->': 'implies',
  '<->': 'iff',
  xnor: 'iff',
  xor: 'iff',
};

const OPERATORS: Readonly<Record<Logic, Readonly<Record<string, string>>>> = {
  ltl: {
    ...{ X: 'next', F: 'finally', G: 'globally', U: 'until', V: 'release', R: 'release', W: 'weakUntil' },
    ...{ Y: 'yesterday', Z: 'weakYesterday', O: 'once', H: 'historically', S: 'since', T: 'trigger' },
  },
  ctl: { EX: 'EX', EF: 'EF', EG: 'EG', EU: 'EU', AX: 'AX', AF: 'AF', AG: 'AG', AU: 'AU' },
};

/** For each operator that can be bounded: the operator that takes one step, and the connective that joins steps. */
const UNROLLINGS: Readonly<Record<string, readonly [string, string]>> = {
  ...{ F: ['next', 'or'], G: ['next', 'and'], U: ['next', 'or'] },
  ...{ O: ['yesterday', 'or'], H: ['weakYesterday', 'and'], S: ['yesterday', 'or'] },
  ...{ EF: ['EX', 'or'], EG: ['EX', 'and'], EU: ['EX', 'or'], AF: ['AX', 'or'], AG: ['AX', 'and'], AU: ['AX', 'or'] },
} as const;

const WRONG_LOGIC: Readonly<Record<Logic, string>> = {
  ltl: 'is a CTL operator, but this formula is LTL; drop the A or E, or give the formula as CTL',
  ctl: 'is an LTL operator, but this formula is CTL; write AG p, EF p, A[p U q] and so on, or give it as LTL',
};

/** What stands in an atom for a value. */
type AtomOf = (at: Position, value: Value) => number;

export function propertyFromSyntax(
  tree: Expression,
  logic: Logic,
  scope: Scope,
  atomOf: AtomOf = (at, value) => toBoolean(scope.context, at, value),
): Property {
  const formula = new FormulaReader(logic, scope, atomOf).read(tree);
  return logic === 'ltl' ? { kind: 'ltl', formula: formula as Ltl } : { kind: 'ctl', formula: formula as Ctl };
}

class FormulaReader {
  private readonly heights = new Map<Node, number>();
  private readonly shared = new Map<string, Node>();
  private readonly numbers = new Map<Node, number>();
  private temporalCount = 0;
  private depth = 0;

  constructor(
    private readonly logic: Logic,
    private readonly scope: Scope,
    private readonly atomOf: AtomOf,
  ) {}

  read(tree: Expression): Node {
    if (++this.depth > LIMITS.expressionDepth) tooDeep(tree.at);
    const node = this.readNode(tree);
    this.depth--;
    return node;
  }

  private readNode(tree: Expression): Node {
    const { context } = this.scope;
    if (tree.kind === 'temporal') return this.temporal(tree);
    if (tree.kind === 'unary' && tree.operator === '!') return this.make(tree.at, 'not', this.read(tree.operand));
    if (tree.kind !== 'binary' || !(tree.operator in CONNECTIVES)) {
      return this.intern(atom(this.atomOf(tree.at, evaluate(tree, this.scope))));
    }
    const [knownHazards, knownTemporal] = [context.hazards.length, this.temporalCount];
    const structure = this.connective(tree);
    if (context.hazards.length === knownHazards || this.temporalCount > knownTemporal) return structure;
    // In `i < 4 -> a[i]` one side guards the other, which shows only if the two are evaluated together.
    context.hazards.length = knownHazards;
    return this.intern(atom(this.atomOf(tree.at, evaluate(tree, this.scope))));
  }

  private connective(tree: Binary): Node {
    const { at, operator } = tree;
    const join = (left: Node, right: Node): Node => {
      const joined = this.make(at, CONNECTIVES[operator], left, right);
      return operator === 'xor' ? this.make(at, 'not', joined) : joined;
    };
    // In an algebra such as Belnap's, `<->` and `xor` are not associative.
    const isOrdered = operator === '->' || (this.scope.context.algebra && CONNECTIVES[operator] === 'iff');
    if (isOrdered) return join(this.read(tree.left), this.read(tree.right));
    // The other connectives are associative, so a long chain becomes a shallow tree.
    const [first, rest] = leftSpine(tree, (node) => node.operator === operator);
    const operands = this.readChain(first, rest);
    const balanced = (start: number, end: number): Node => {
      const middle = Math.ceil((start + end) / 2);
      return end - start === 1 ? operands[start] : join(balanced(start, middle), balanced(middle, end));
    };
    return balanced(0, operands.length);
  }

  private readChain(first: Expression, links: readonly Binary[]): Node[] {
    const { context } = this.scope;
    const [knownHazards, knownTemporal] = [context.hazards.length, this.temporalCount];
    const operands = [this.read(first)];
    for (const { left, right } of links) {
      const hazardsOfPlainStart = this.temporalCount === knownTemporal ? context.hazards.length - knownHazards : 0;
      operands.push(this.read(right));
      if (hazardsOfPlainStart === 0 || this.temporalCount === knownTemporal) continue;
      // In `i < 4 & a[i] & X p` the operands before the first temporal one still guard each other.
      context.hazards.splice(knownHazards, hazardsOfPlainStart);
      evaluate(left, this.scope);
    }
    return operands;
  }

  private temporal(tree: Temporal): Node {
    const { at, operator, steps } = tree;
    const op = OPERATORS[this.logic][operator] ?? fail(at, `${operator} ${WRONG_LOGIC[this.logic]}`);
    this.temporalCount++;
    const [left, right] = tree.operands.map((operand) => this.read(operand));
    if (steps) return right ? this.bounded(tree, steps, right, left) : this.bounded(tree, steps, left);
    if (op === 'weakUntil') return this.make(at, 'release', right, this.make(at, 'or', left, right));
    return this.make(at, op, left, right);
  }

  /** Unrolls `F [1,2] goal` into `X (goal | X goal)`. An until also demands `meanwhile` before each step. */
  private bounded({ at, operator }: Temporal, steps: readonly number[], goal: Node, meanwhile?: Node): Node {
    const [step, join] = UNROLLINGS[operator] ?? fail(at, `${operator} takes no bounds; only F, G, U, O, H and S do`);
    const [first, last] = steps;
    if (last > LIMITS.formulaDepth) tooDeep(at);
    let node = goal;
    for (let position = last - 1; position >= 0; position--) {
      node = this.make(at, step, node);
      if (meanwhile) node = this.make(at, 'and', meanwhile, node);
      if (position >= first) node = this.make(at, join, goal, node);
    }
    return node;
  }

  private make(at: Position, op: string, left: Node, right?: Node): Node {
    const node = this.intern(right ? { op, left, right } : { op, operand: left });
    const height = 1 + Math.max(...operandsOf(node).map((operand) => this.heights.get(operand) ?? 0));
    if (height > LIMITS.formulaDepth) tooDeep(at);
    this.heights.set(node, height);
    return node;
  }

  /** Equal subformulas become one node, which every engine then encodes once. */
  private intern(node: Node): Node {
    const parts = 'literal' in node ? [node.literal] : operandsOf(node).map((operand) => this.numbers.get(operand));
    const key = `${node.op} ${parts}`;
    const known = this.shared.get(key);
    if (known) return known;
    this.shared.set(key, node);
    this.numbers.set(node, this.numbers.size);
    return node;
  }
}

function tooDeep(at: Position): never {
  return fail(at, `the formula is nested deeper than the limit of ${LIMITS.formulaDepth} operators; split it`);
}
