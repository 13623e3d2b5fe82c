/** Seeded tiny circuits and properties, small enough for the oracles beside this file to enumerate. */
import { CircuitBuilder } from '../../model/builder.js';
import { type Circuit, variableCount } from '../../model/circuit.js';
import { type Atom, atom, type Ctl, type Formula, type Ltl } from '../../model/formula/formula.js';
import { type Lit, not } from '../../model/literal.js';
import type { Problem, Property, PropertyKind } from '../../model/problem.js';
import { Random } from '../../model/random.js';

/** Numbers are upper limits. A feature that is allowed appears in some of the problems, not in all. */
interface Shape {
  readonly inputs: number;
  readonly latches: number;
  readonly gates: number;
  /** In a formula. */
  readonly operators: number;
  readonly uninitialised: boolean;
  /** They may leave a state without a successor. */
  readonly constraints: boolean;
  readonly initialConstraints: boolean;
  readonly fairness: boolean;
  /** Past operators in LTL formulas. */
  readonly past: boolean;
}

const DEFAULT_SHAPE: Shape = {
  inputs: 2,
  latches: 4,
  gates: 8,
  operators: 4,
  uninitialised: true,
  constraints: true,
  initialConstraints: true,
  fairness: true,
  past: false,
};

export function randomProblem(seed: number, kind: PropertyKind, shape: Partial<Shape> = {}): Problem {
  const random = new Random(seed);
  const { operators, past } = { ...DEFAULT_SHAPE, ...shape };
  const circuit = randomCircuit(random, shape);
  const literal = (): Lit => 2 + random.below(2 * variableCount(circuit) - 2);
  const size = 1 + random.below(operators);
  const properties: Record<PropertyKind, () => Property> = {
    invariant: () => ({ kind: 'invariant', bad: circuit.bad[0] }),
    justice: () => ({ kind: 'justice', literals: Array.from({ length: 1 + random.below(2) }, literal) }),
    ltl: () => ({ kind: 'ltl', formula: randomLtl(random, literal, size, past) }),
    ctl: () => ({ kind: 'ctl', formula: randomCtl(random, literal, size) }),
  };
  return { circuit, property: properties[kind]() };
}

/** A circuit with one bad state, which asks for several latch values at once so that it is seldom true early. */
export function randomCircuit(random: Random, shape: Partial<Shape> = {}): Circuit {
  const allowed = { ...DEFAULT_SHAPE, ...shape };
  const builder = new CircuitBuilder();
  const inputs = Array.from({ length: random.below(allowed.inputs + 1) }, () => builder.input());
  const latchCount = 1 + Math.max(random.below(allowed.latches), random.below(allowed.latches));
  const latches = Array.from({ length: latchCount }, () =>
    builder.latch(allowed.uninitialised && random.chance(0.2) ? 'free' : random.chance(0.3)),
  );
  const pool = [...inputs, ...latches];
  const either = (literal: Lit): Lit => (random.chance(0.5) ? not(literal) : literal);
  const pick = (from: readonly Lit[] = pool): Lit => either(random.pick(from));

  for (let gates = random.below(allowed.gates + 1); gates > 0; gates--) {
    pool.push(random.chance(0.3) ? builder.xor(pick(), pick()) : builder.and(pick(), pick()));
  }
  // Purely random logic settles within two steps. Counting and shifting latches give long paths and loops.
  let carry = random.chance(0.5) ? builder.or(pick(), pick()) : builder.all([]);
  const counts = random.chance(0.4);
  for (const [index, latch] of latches.entries()) {
    if (counts && random.chance(0.85)) builder.setNext(latch, builder.xor(latch, carry));
    else builder.setNext(latch, index > 0 && random.chance(0.3) ? either(latches[index - 1]) : pick());
    carry = builder.and(carry, latch);
  }
  if (allowed.constraints) while (random.chance(0.3)) builder.constraints.push(builder.or(pick(), pick()));
  if (allowed.initialConstraints && random.chance(0.2)) {
    builder.initialConstraints.push(builder.or(pick(latches), pick(latches)));
    if (allowed.uninitialised) builder.setReset(random.pick(latches), 'free');
  }
  if (allowed.fairness) while (builder.fairness.length < 2 && random.chance(0.3)) builder.fairness.push(pick());
  const cube = latches.filter(() => random.chance(0.8)).map(either);
  builder.bad.push(builder.all(random.chance(0.4) ? [...cube, pick()] : cube));
  return builder.build().circuit;
}

/** A formula with exactly so many operators, over the literals that `literal` draws. */
export function randomLtl(random: Random, literal: () => Lit, operators: number, past = false): Ltl {
  const unary = ['next', 'finally', 'globally', 'finally', 'globally'] as const;
  const binary = ['until', 'release', 'until', 'release'] as const;
  return randomFormula(
    random,
    literal,
    operators,
    past ? [...unary, 'yesterday', 'weakYesterday', 'once', 'historically'] : unary,
    past ? [...binary, 'since', 'trigger'] : binary,
  );
}

function randomCtl(random: Random, literal: () => Lit, operators: number): Ctl {
  return randomFormula(random, literal, operators, ['EX', 'EF', 'EG', 'AX', 'AF', 'AG'], ['EU', 'AU']);
}

function randomFormula<U extends string, B extends string>(
  random: Random,
  literal: () => Lit,
  operators: number,
  unary: readonly U[],
  binary: readonly B[],
): Formula<U, B> {
  const grow = (size: number): Formula<U, B> | Atom => {
    if (size === 0) return atom(literal());
    if (random.chance(0.55)) return { op: random.pick<U | 'not'>(['not', ...unary]), operand: grow(size - 1) };
    const leftSize = random.below(size);
    const op = random.pick(['and', 'or', 'implies', 'iff', ...binary] as const);
    return { op, left: grow(leftSize), right: grow(size - 1 - leftSize) };
  };
  return grow(operators);
}
