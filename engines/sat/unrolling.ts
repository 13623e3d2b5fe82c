import { type Circuit, inputLiteral, latchLiteral, variableCount } from '../../model/circuit.js';
import { FALSE, type Lit, TRUE } from '../../model/literal.js';
import type { Trace } from '../../model/trace.js';
import type { ClauseSink } from './clause-sink.js';

/** Marks a copy of a variable that nothing has asked for. */
export const ABSENT = -1;

/** Copies of a circuit in a solver, one a frame. Frame i holds state i and the inputs that are read in it. */
export abstract class Unrolling {
  private readonly frames: Int32Array[] = [];

  constructor(
    readonly circuit: Circuit,
    protected readonly solver: ClauseSink,
  ) {}

  /** The solver's literal, or a constant, that equals a literal of the circuit in a frame. It may add clauses. */
  abstract at(literal: Lit, frame: number): Lit;

  /** Writes what `at` has held back, in a subclass that does so. */
  flush(): void {}

  /** Asserts the circuit's constraints in one frame. */
  constrain(frame: number): void {
    for (const constraint of this.circuit.constraints) this.solver.addClause([this.at(constraint, frame)]);
  }

  /** What `at` has made of an input or a latch, or ABSENT. It adds nothing, so a model stays readable. */
  peek(literal: Lit, frame: number): Lit {
    const copy = this.frames[frame]?.[literal >> 1] ?? ABSENT;
    return copy === ABSENT ? copy : copy ^ (literal & 1);
  }

  /** After `sat`: the path through frames 0 to `bound`. A choice that nothing has read is 0. */
  trace(bound: number, loop: number | null = null): Trace {
    const { circuit } = this;
    const valueAt = (literal: Lit, frame: number, otherwise: boolean): number => {
      const copy = this.peek(literal, frame);
      return Number(copy === ABSENT ? otherwise : this.solver.value(copy));
    };
    return {
      initial: Uint8Array.from(circuit.reset, (reset, latch) =>
        valueAt(latchLiteral(circuit, latch), 0, reset === TRUE),
      ),
      inputs: Array.from({ length: bound + 1 }, (_, frame) =>
        new Uint8Array(circuit.inputCount).map((_, input) => valueAt(inputLiteral(input), frame, false)),
      ),
      loop,
    };
  }

  /** By variable of the circuit: its copy in this frame. */
  protected frame(index: number): Int32Array {
    this.frames[index] ??= this.blankFrame(index);
    return this.frames[index];
  }

  /** A new table, with the copies that are known from the start. */
  protected blankFrame(_index: number): Int32Array {
    return new Int32Array(variableCount(this.circuit)).fill(ABSENT).fill(FALSE, 0, 1);
  }
}
