import { type Circuit, firstLatch, latchLiteral, variableCount } from '../../model/circuit.js';
import { type Lit, not, TRUE } from '../../model/literal.js';
import { defineCompactly } from '../cdcl/definitions.js';
import { type Cube, FrameSolver } from '../cdcl/frame-solver.js';
import type { Safety } from '../prover/reduction.js';
import { LatchOrder } from './latch-order.js';

/** The questions that IC3 asks about cubes. */
export class Queries {
  readonly solver: FrameSolver;
  /** Inputs, latches and cells. */
  readonly variables: number;
  readonly order: LatchOrder;
  readonly circuit: Circuit;
  private readonly bad: Int32Array;
  /** Only initial constraints need a solver to tell the initial states. */
  private readonly initialSolver: FrameSolver | null;
  /** By latch literal: its value one step later, and whether its reset value makes it false. */
  private readonly successors: Int32Array;
  private readonly falseAtReset: Uint8Array;
  private readonly assumptions: Int32Array;

  constructor({ circuit, bad }: Safety) {
    const roots = [bad, ...circuit.next, ...circuit.constraints, ...circuit.initialConstraints];
    const definitions = defineCompactly(circuit, roots);
    this.circuit = circuit;
    this.variables = circuit.inputCount + circuit.latchCount + definitions.leafCounts.filter(Boolean).length;
    this.bad = Int32Array.of(bad);
    this.solver = new FrameSolver(circuit, definitions);
    this.initialSolver = circuit.initialConstraints.length > 0 ? new FrameSolver(circuit, definitions) : null;
    this.order = new LatchOrder(circuit);
    this.successors = new Int32Array(2 * variableCount(circuit));
    this.falseAtReset = new Uint8Array(2 * variableCount(circuit));
    this.assumptions = new Int32Array(circuit.latchCount);
    for (const [latch, next] of circuit.next.entries()) {
      const literal = latchLiteral(circuit, latch);
      this.successors.set([next, not(next)], literal);
      if (circuit.reset[latch] <= TRUE) this.falseAtReset[literal ^ circuit.reset[latch]] = 1;
    }
  }

  hasBadState(frame: number): boolean {
    this.solver.focus(this.bad, 1);
    return this.solver.solve(frame, this.bad, 1, null);
  }

  /** Prepares for `isBlocked` on this cube and its parts. */
  focus(cube: Cube): void {
    for (let i = 0; i < cube.length; i++) this.assumptions[i] = this.successors[cube[i]];
    this.solver.focus(this.assumptions, cube.length);
  }

  /**
   * Whether no state of the frame before this one, outside the cube, leads into the cube. A core tends to be made of
   * the literals that come first, so the cube should be sorted by `order`.
   */
  isBlocked(cube: Cube, frame: number, isLemma = false): boolean {
    const { assumptions } = this;
    for (let i = 0; i < cube.length; i++) assumptions[i] = this.successors[cube[i]];
    return !this.solver.solve(frame - 1, assumptions, cube.length, isLemma ? null : cube);
  }

  /** After `isBlocked`: the part of the cube that is blocked for the same reason, and still holds no initial state. */
  core(cube: Cube): Cube {
    const core = cube.filter((literal) => this.solver.takeFailed(this.successors[literal]));
    if (core.length === cube.length || !this.touchesInitial(core)) return core;
    const extra = cube.find((literal) => this.falseAtReset[literal]);
    return extra === undefined ? cube : cube.filter((literal) => literal === extra || core.includes(literal));
  }

  touchesInitial(cube: Cube): boolean {
    for (const literal of cube) if (this.falseAtReset[literal]) return false;
    return this.initialSolver?.solve(0, Int32Array.from(cube), cube.length, null) ?? true;
  }

  /** After `touchesInitial`: an initial state in the cube. */
  initialStateIn(cube: Cube): Uint8Array {
    const state = Uint8Array.from(this.circuit.reset, (reset) => Number(reset === TRUE));
    const literals: readonly Lit[] = this.initialSolver?.lifted().cube ?? cube;
    for (const literal of literals) state[(literal >> 1) - firstLatch(this.circuit)] = 1 - (literal & 1);
    return state;
  }
}
