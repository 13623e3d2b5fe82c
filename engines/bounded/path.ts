import { latchLiteral } from '../../model/circuit.js';
import type { Gates } from '../../model/gates.js';
import type { Lit } from '../../model/literal.js';
import type { ClauseWriter } from '../sat/clause-writer.js';
import type { Unrolling } from '../sat/unrolling.js';

/** What an encoding works with: the circuit unrolled to states 0..k, and a way to say things about them. */
export interface BoundedPath {
  /** k, the last position. */
  readonly bound: number;
  /** 0..k. */
  readonly positions: readonly number[];
  /** Where a loop may start: 0..k, or nowhere if the property is a bad state. */
  readonly loopStarts: readonly number[];
  /** A gate costs nothing unless an assertion depends on it. */
  readonly gates: Gates;
  /** The value of one of the circuit's literals at a position. */
  at(literal: Lit, position: number): Lit;
  /** That the successor of state k is this state. */
  loop(start: number): Lit;
  variable(): Lit;
  /** Demands a literal at this bound. */
  assert(literal: Lit): void;
}

interface PathShape {
  readonly bound: number;
  /** The constraints are asserted up to this position, and not beyond. */
  readonly constrained: number;
  readonly loops: boolean;
  /** The literal that switches this bound's assertions on. */
  readonly activation: Lit;
}

export class UnrolledPath implements BoundedPath {
  readonly bound: number;
  readonly positions: readonly number[];
  readonly loopStarts: readonly number[];
  private successor?: readonly Lit[];
  private alive?: Lit;

  constructor(
    private readonly unrolling: Unrolling,
    readonly gates: ClauseWriter,
    private readonly shape: PathShape,
  ) {
    this.bound = shape.bound;
    this.positions = range(0, shape.bound);
    this.loopStarts = shape.loops ? this.positions : [];
  }

  at(literal: Lit, position: number): Lit {
    if (!(Number.isInteger(position) && position >= 0 && position <= this.bound)) {
      throw new RangeError(`a path of bound ${this.bound} has no position ${position}`);
    }
    return this.unrolling.at(literal, position);
  }

  loop(start: number): Lit {
    return this.leadsTo(this.state(start));
  }

  variable(): Lit {
    return this.gates.variable();
  }

  assert(literal: Lit): void {
    this.gates.assert(literal, this.shape.activation);
  }

  /** By latch. */
  state(position: number): Lit[] {
    const { circuit } = this.unrolling;
    return Array.from(circuit.next, (_, latch) => this.at(latchLiteral(circuit, latch), position));
  }

  /** That the path keeps the constraints to its end, and that this state comes next. */
  leadsTo(state: readonly Lit[]): Lit {
    const { gates, bound } = this;
    const { next, constraints } = this.unrolling.circuit;
    this.successor ??= Array.from(next, (literal) => this.at(literal, bound));
    this.alive ??= gates.all(
      range(this.shape.constrained + 1, bound).flatMap((i) => constraints.map((literal) => this.at(literal, i))),
    );
    return gates.and(this.alive, gates.all(this.successor.map((bit, latch) => gates.iff(bit, state[latch]))));
  }
}

/** The integers from `first` to `last`, both included. */
export function range(first: number, last: number): number[] {
  const numbers: number[] = [];
  for (let number = first; number <= last; number++) numbers.push(number);
  return numbers;
}
