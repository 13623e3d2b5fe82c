/** The diagrams' variables for a model's latches and inputs. */
import { type Circuit, firstGate, firstLatch } from '../../model/circuit.js';
import { isNegated, type Lit, TRUE, variableOf } from '../../model/literal.js';
import type { Element } from '../../model/multivalued/algebra.js';
import type { MvSystem } from '../../model/multivalued/problem.js';
import { structuralOrder } from '../bdd/variable-order.js';
import { inputsRead } from '../ctl/state-inputs.js';
import type { Backend } from './backend.js';
import type { Levels } from './branching.js';
import type { Diagram } from './package/node.js';

/** Latches that share a variable of the diagrams. */
interface Group {
  /** As variables of the circuit, least significant first. */
  readonly latches: readonly number[];
  /** By the number in the latches: its element. Null for one latch that stays two-way. */
  readonly elements: readonly Element[] | null;
}

/**
 * Keeps each state variable beside its next value. As in the BDD engine, an input that a latch merely copies is that
 * next value, and a latch that never changes needs none. With `uniform`, every latch has a next value, and a Boolean
 * one ranges over the algebra like the others.
 */
export class Variables {
  /** Pairs of the package's variables, for all latches. */
  readonly pairs: [current: number, next: number][] = [];
  readonly stateInputs: number[] = [];
  /** By input or latch of the circuit: its two-valued function. These diagrams and the others here are pinned. */
  readonly current = new Map<number, Diagram>();
  /** By latch, as a variable of the circuit. */
  readonly next = new Map<number, Diagram>();
  /** For each variable that has codes or elements which it cannot take: that it takes none of them. */
  readonly currentRanges: Diagram[] = [];
  readonly nextRanges: Diagram[] = [];

  constructor(
    private readonly backend: Backend,
    system: MvSystem,
    roots: readonly Lit[],
    stateInputs: readonly number[],
    uniform: boolean,
  ) {
    const { diagrams } = backend;
    const { circuit } = system;
    const latchStart = firstLatch(circuit);
    const groups = groupsOf(system, uniform);
    const copiedBy = new Map<number, number>();
    for (const [latch, literal] of circuit.next.entries()) {
      const source = variableOf(literal);
      const isChoice = source > 0 && source < latchStart && !stateInputs.includes(source);
      if (isChoice && !isNegated(literal)) copiedBy.set(source, latchStart + latch);
    }
    const scope = diagrams.roots.open();
    // Three back ends cannot reorder. Their models are written by hand, and declare together what belongs together.
    const isDeclared = uniform || system.algebra.size > 2;
    for (const met of isDeclared ? declaredOrder(circuit, roots) : structuralOrder(circuit, roots)) {
      const variable = copiedBy.get(met) ?? met;
      const group = groups.get(variable);
      if (!group) {
        const [level] = diagrams.addBlock(1);
        this.current.set(variable, diagrams.roots.pin(diagrams.variable(level)));
        if (stateInputs.includes(variable)) this.stateInputs.push(level);
      } else if (!this.current.has(variable)) {
        const isFrozen = !uniform && group.latches.every((latch) => circuit.next[latch - latchStart] === 2 * latch);
        this.declare(group, isFrozen ? 1 : 2);
      }
      scope.keepOnly();
    }
    for (const [input, latch] of copiedBy) this.current.set(input, this.next.get(latch) as Diagram);
  }

  private declare({ latches, elements }: Group, copies: number): void {
    const { diagrams, branching } = this.backend;
    const [current, next = current]: Levels[] = elements
      ? branching.declare(copies)
      : diagrams.addBlock(copies).map((level) => [level]);
    for (const [position, level] of current.entries()) this.pairs.push([level, next[position]]);
    const sides = [
      { levels: current, functions: this.current, ranges: this.currentRanges },
      { levels: next, functions: this.next, ranges: this.nextRanges },
    ];
    for (const { levels, functions, ranges } of sides) {
      for (const [bit, latch] of latches.entries()) {
        const setting = elements?.filter((_, code) => (code >> bit) & 1);
        functions.set(
          latch,
          diagrams.roots.pin(setting ? branching.isAmong(levels, setting) : diagrams.variable(levels[0])),
        );
      }
      const range = elements ? branching.isAmong(levels, elements) : TRUE;
      if (range !== TRUE) ranges.push(diagrams.roots.pin(range));
    }
  }
}

/** The latches as the model declares them, which is the papers' order. An input goes before the first that reads it. */
function declaredOrder(circuit: Circuit, roots: readonly Lit[]): Set<number> {
  const start = firstLatch(circuit);
  const declared = circuit.signals.filter(({ role }) => role === 'state').flatMap(({ bits }) => bits.map(variableOf));
  const latches = new Set([
    ...declared.filter((variable) => variable >= start && variable < firstGate(circuit)),
    ...Array.from(circuit.next, (_, latch) => start + latch),
  ]);
  const withInputs = [...latches].flatMap((latch) => [...inputsRead(circuit, [circuit.next[latch - start]]), latch]);
  return new Set([...withInputs, ...inputsRead(circuit, roots)]);
}

/** By latch, as a variable of the circuit. */
function groupsOf({ algebra, circuit, logicVariables }: MvSystem, uniform: boolean): Map<number, Group> {
  const groups = new Map<number, Group>();
  for (let latch = firstLatch(circuit); latch < firstGate(circuit); latch++) {
    groups.set(latch, { latches: [latch], elements: uniform ? [algebra.bottom, algebra.top] : null });
  }
  for (const { latches, elements } of logicVariables) {
    const group = { latches: latches.map(variableOf), elements };
    for (const latch of group.latches) groups.set(latch, group);
  }
  return groups;
}
