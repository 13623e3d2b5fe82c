import { type Circuit, firstLatch, latchLiteral, variableCount } from '../../model/circuit.js';
import { type Lit, not, TRUE } from '../../model/literal.js';
import { defineCompactly } from '../cdcl/definitions.js';
import { type Cube, FrameSolver } from '../cdcl/frame-solver.js';
import type { Safety } from '../prover/reduction.js';

/** How much less a literal's past appearances in lemmas count with each new lemma. */
const ACTIVITY_DECAY = 0.99;

/** The questions that IC3 asks about cubes. */
export class Queries {
  readonly solver: FrameSolver;
  /** By variable: how often the latch has lately been in a lemma. */
  readonly activity: Float64Array;
  private increment = 1;
  private readonly circuit: Circuit;
  private readonly bad: Int32Array;
  /** Only initial constraints need a solver to tell the initial states. */
  private readonly initialSolver: FrameSolver | null;
  /** By latch literal: its value one step later, and whether its reset value makes it false. */
  private readonly successors: Int32Array;
  private readonly falseAtReset: Uint8Array;
  private readonly ordered: Int32Array;
  private readonly assumptions: Int32Array;

  constructor({ circuit, bad }: Safety) {
    const roots = [bad, ...circuit.next, ...circuit.constraints, ...circuit.initialConstraints];
    const definitions = defineCompactly(circuit, roots);
    this.circuit = circuit;
    this.bad = Int32Array.of(bad);
    this.solver = new FrameSolver(circuit, definitions);
    this.initialSolver = circuit.initialConstraints.length > 0 ? new FrameSolver(circuit, definitions) : null;
    this.activity = new Float64Array(variableCount(circuit));
    this.successors = new Int32Array(2 * variableCount(circuit));
    this.falseAtReset = new Uint8Array(2 * variableCount(circuit));
    this.ordered = new Int32Array(circuit.latchCount);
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

  /** Whether no state of the frame before this one, outside the cube, leads into the cube. */
  isBlocked(cube: Cube, frame: number, isLemma = false): boolean {
    const { ordered, assumptions, activity } = this;
    // The most active literals are assumed first, so that a core tends to be made of them.
    for (let i = 0; i < cube.length; i++) {
      const score = activity[cube[i] >> 1];
      let place = i;
      for (; place > 0 && activity[ordered[place - 1] >> 1] < score; place--) ordered[place] = ordered[place - 1];
      ordered[place] = cube[i];
    }
    for (let i = 0; i < cube.length; i++) assumptions[i] = this.successors[ordered[i]];
    return !this.solver.solve(frame - 1, assumptions, cube.length, isLemma ? null : cube);
  }

  /** After `isBlocked`: the part of the cube that is blocked for the same reason, and still holds no initial state. */
  core(cube: Cube): Cube {
    const core = cube.filter((literal) => this.solver.takeFailed(this.successors[literal]));
    if (core.length === cube.length || !this.touchesInitial(core)) return core;
    let extra = -1;
    for (const literal of cube) {
      if (!this.falseAtReset[literal]) continue;
      if (extra < 0 || this.activity[literal >> 1] > this.activity[extra >> 1]) extra = literal;
    }
    return extra < 0 ? cube : [...core, extra].sort((a, b) => a - b);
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

  bump(cube: Cube): void {
    this.increment /= ACTIVITY_DECAY;
    for (const literal of cube) this.activity[literal >> 1] += this.increment;
    if (this.increment < 1e100) return;
    for (let variable = 0; variable < this.activity.length; variable++) this.activity[variable] /= this.increment;
    this.increment = 1;
  }
}
