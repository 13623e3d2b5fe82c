/**
 * CTL formulas that have an LTL equivalent, after Maidl, "The common fragment of CTL and LTL" (2000). Dropping the
 * quantifiers of a universal formula keeps its meaning as long as the present state settles every choice in it: which
 * side of an "or" is owed, and whether an "until" ends here.
 */
import { CircuitBuilder } from '../builder.js';
import { type Circuit, firstGate } from '../circuit.js';
import { isNegated, type Lit, not, TRUE, variableOf } from '../literal.js';
import type { Problem } from '../problem.js';
import { atom, type Ctl, type Ltl, operandsOf, subformulas } from './formula.js';

/**
 * The same question for engines that know no CTL, on the same inputs and latches, so a trace of one is a trace of the
 * other. Null if the formula lies outside the common fragment. A problem that is not CTL comes back as it is.
 */
export function toLinearProblem(problem: Problem): Problem | null {
  const { circuit, property } = problem;
  if (property.kind !== 'ctl') return problem;
  const formula = new Translator(circuit).translate(property.formula, true)?.formula;
  if (!formula) return null;

  // CTL sees infinite paths only. Without fairness, LTL would accept a prefix that the constraints lead to a dead end.
  const needsFairness = circuit.fairness.length === 0 && !isUnrestricted(circuit);
  const linear: Problem = {
    circuit: needsFairness ? { ...circuit, fairness: [TRUE] } : circuit,
    property: { kind: 'ltl', formula },
  };
  return asInvariant(linear) ?? linear;
}

/** Whether every finite path goes on to a fair infinite one, whatever the circuit computes. */
function isUnrestricted(circuit: Circuit): boolean {
  return [...circuit.constraints, ...circuit.fairness].every((literal) => literal === TRUE);
}

/** A conjunction of literals. */
type Cube = ReadonlySet<Lit>;

/** A path formula that holds on all fair paths from a state just if the CTL formula holds in that state. */
interface Translation {
  readonly formula: Ltl;
  /** Whether it has no temporal operator. */
  readonly immediate: boolean;
  /** Wherever the formula holds, one of these cubes does. */
  readonly guards: readonly Cube[];
}

const UNGUARDED: readonly Cube[] = [new Set()];
/** Forgetting guards only loses translations, so their number is capped. */
const MAX_GUARDS = 64;

class Translator {
  private readonly positive = new Map<Ctl, Translation | null>();
  private readonly negative = new Map<Ctl, Translation | null>();

  constructor(private readonly circuit: Circuit) {}

  /** Translates the node, or its negation if `holds` is false. */
  translate(node: Ctl, holds: boolean): Translation | null {
    const known = holds ? this.positive : this.negative;
    if (!known.has(node)) known.set(node, this.translateAnew(node, holds));
    return known.get(node) ?? null;
  }

  private translateAnew(node: Ctl, holds: boolean): Translation | null {
    switch (node.op) {
      case 'atom': {
        const literal = holds ? node.literal : not(node.literal);
        return { formula: atom(literal), immediate: true, guards: [this.conjuncts(literal)] };
      }
      case 'not':
        return this.translate(node.operand, !holds);
      case 'and':
        return (holds ? both : either)(this.translate(node.left, holds), this.translate(node.right, holds));
      case 'or':
        return (holds ? either : both)(this.translate(node.left, holds), this.translate(node.right, holds));
      case 'implies':
        return (holds ? either : both)(this.translate(node.left, !holds), this.translate(node.right, holds));
      case 'iff':
        return either(
          both(this.translate(node.left, true), this.translate(node.right, holds)),
          both(this.translate(node.left, false), this.translate(node.right, !holds)),
        );
      case 'AX':
      case 'EX':
        return holds === (node.op === 'AX') ? next(this.translate(node.operand, holds)) : null;
      case 'AG':
      case 'EF':
        return holds === (node.op === 'AG') ? always(this.translate(node.operand, holds)) : null;
      case 'AF':
      case 'EG':
        return holds === (node.op === 'AF') ? eventually(this.translate(node.operand, holds)) : null;
      case 'AU':
        return holds ? until(this.translate(node.left, true), this.translate(node.right, true)) : null;
      case 'EU':
        return holds ? null : release(this.translate(node.left, false), this.translate(node.right, false));
    }
  }

  /** The literal and all that it is a conjunction of, which tells `state = IDLE` from `state = BUSY`. */
  private conjuncts(literal: Lit): Cube {
    const cube = new Set([literal]);
    for (const member of cube) {
      const gate = variableOf(member) - firstGate(this.circuit);
      if (gate >= 0 && !isNegated(member)) cube.add(this.circuit.left[gate]).add(this.circuit.right[gate]);
    }
    return cube;
  }
}

function both(left: Translation | null, right: Translation | null): Translation | null {
  if (!left || !right) return null;
  const guards =
    left.guards.length * right.guards.length > MAX_GUARDS
      ? left.guards
      : left.guards.flatMap((a) => right.guards.map((b) => new Set([...a, ...b])));
  const formula: Ltl = { op: 'and', left: left.formula, right: right.formula };
  return { formula, immediate: left.immediate && right.immediate, guards };
}

function either(left: Translation | null, right: Translation | null): Translation | null {
  if (!left || !right || !(left.immediate || right.immediate || exclusive(left, right))) return null;
  const formula: Ltl = { op: 'or', left: left.formula, right: right.formula };
  return { formula, immediate: left.immediate && right.immediate, guards: guardsOfEither(left, right) };
}

function next(operand: Translation | null): Translation | null {
  return operand && temporal({ op: 'next', operand: operand.formula }, UNGUARDED);
}

function always(operand: Translation | null): Translation | null {
  return operand && temporal({ op: 'globally', operand: operand.formula }, operand.guards);
}

function eventually(operand: Translation | null): Translation | null {
  // AF AF p is AF p.
  if (operand?.formula.op === 'finally') return operand;
  return operand?.immediate ? temporal({ op: 'finally', operand: operand.formula }, UNGUARDED) : null;
}

function until(left: Translation | null, right: Translation | null): Translation | null {
  if (!left || !right || !(right.immediate || exclusive(left, right))) return null;
  return temporal({ op: 'until', left: left.formula, right: right.formula }, guardsOfEither(left, right));
}

function release(left: Translation | null, right: Translation | null): Translation | null {
  if (!left?.immediate || !right) return null;
  return temporal({ op: 'release', left: left.formula, right: right.formula }, right.guards);
}

function temporal(formula: Ltl, guards: readonly Cube[]): Translation {
  return { formula, immediate: false, guards };
}

function guardsOfEither(left: Translation, right: Translation): readonly Cube[] {
  return left.guards.length + right.guards.length > MAX_GUARDS ? UNGUARDED : [...left.guards, ...right.guards];
}

/** Whether the present state always rules out one of the two. */
function exclusive(left: Translation, right: Translation): boolean {
  return left.guards.every((a) => right.guards.every((b) => [...a].some((literal) => b.has(not(literal)))));
}

/** LTL's G p, and nestings and conjunctions of such formulas, as one bad state, where that is the same question. */
export function asInvariant({ circuit, property }: Problem): Problem | null {
  if (property.kind !== 'ltl' || !isUnrestricted(circuit)) return null;
  const { formula } = property;
  const immediate = new Set<Ltl>();
  const invariant = new Set<Ltl>();
  const nodes = subformulas(formula);
  for (const node of nodes) {
    const operands = operandsOf(node);
    const connective = node.op === 'atom' || node.op === 'and' || node.op === 'or';
    if (connective && operands.every((operand) => immediate.has(operand))) immediate.add(node);
    else if (node.op === 'and' && operands.every((operand) => invariant.has(operand))) invariant.add(node);
    else if (node.op === 'globally' && (immediate.has(node.operand) || invariant.has(node.operand)))
      invariant.add(node);
    else return null;
  }
  if (!invariant.has(formula)) return null;
  if (formula.op === 'globally' && formula.operand.op === 'atom') {
    return { circuit, property: { kind: 'invariant', bad: not(formula.operand.literal) } };
  }

  const builder = CircuitBuilder.from(circuit);
  const literals = new Map<Ltl, Lit>();
  for (const node of nodes) {
    const operands = operandsOf(node).map((operand) => literals.get(operand) as Lit);
    if (node.op === 'atom') literals.set(node, node.literal);
    else literals.set(node, node.op === 'or' ? builder.any(operands) : builder.all(operands));
  }
  const built = builder.build();
  const bad = not(built.translate(literals.get(formula) as Lit));
  return { circuit: built.circuit, property: { kind: 'invariant', bad } };
}
