import { type Circuit, firstGate } from '../../model/circuit.js';
import type { Cube, FrameSolver } from '../cdcl/frame-solver.js';
import { holdsState } from './cubes.js';

/** A cube that no state of frames 1 to `frame` lies in. */
interface Lemma {
  readonly cube: Cube;
  /** One bit for each literal, modulo 31: a quick test for "not a subset". */
  readonly signature: number;
  readonly inSolver: number;
  /** -1 once a stronger lemma has replaced it. */
  frame: number;
  /** When it came to that frame. */
  arrival: number;
  /** A state that was in the frame at the given time and leads into the cube, so that the lemma could not move on. */
  obstacle: { readonly state: Uint8Array; seenAt: number } | null;
}

/** IC3's frames, each lemma stored in the last frame where it is known to hold. */
export class Frames {
  /** By frame, in the order of arrival. Frame 0 is the initial states and has no lemmas. */
  readonly lemmas: Lemma[][] = [[]];
  private clock = 0;
  /** By literal: the number of the last cube marked that has it. */
  private readonly marks: Float64Array;
  private marked = 0;

  constructor(
    private readonly solver: FrameSolver,
    private readonly circuit: Circuit,
  ) {
    this.marks = new Float64Array(2 * firstGate(circuit));
  }

  get last(): number {
    return this.lemmas.length - 1;
  }

  /** Adds a lemma, and removes those that it subsumes. */
  add(cube: Cube, frame: number): void {
    const inSolver = this.solver.addLemma(cube, frame);
    const lemma = { cube, signature: this.mark(cube), inSolver, frame, arrival: ++this.clock, obstacle: null };
    for (let at = 1; at <= frame; at++) this.removeSubsumed(lemma, at);
    this.lemmas[frame].push(lemma);
  }

  /** Moves a lemma on by one frame. */
  push(lemma: Lemma): void {
    const own = this.lemmas[lemma.frame];
    own.splice(own.indexOf(lemma), 1);
    lemma.arrival = ++this.clock;
    lemma.obstacle = null;
    this.solver.extendLemma(lemma.inSolver, ++lemma.frame);
    this.mark(lemma.cube);
    this.removeSubsumed(lemma, lemma.frame);
    this.lemmas[lemma.frame].push(lemma);
  }

  /** Remembers the solver's model as the reason why the lemma cannot be pushed. */
  holdBack(lemma: Lemma): void {
    lemma.obstacle = { state: this.solver.state(), seenAt: this.clock };
  }

  /** Whether its obstacle is still in the frame. Only the lemmas that have arrived since can have removed it. */
  isHeldBack({ obstacle, frame }: Lemma): boolean {
    if (!obstacle) return false;
    const holdsObstacle = holdsState(this.circuit, obstacle.state);
    for (let at = frame; at <= this.last; at++) {
      const lemmas = this.lemmas[at];
      for (let i = lemmas.length - 1; i >= 0 && lemmas[i].arrival > obstacle.seenAt; i--) {
        if (holdsObstacle(lemmas[i].cube)) return false;
      }
    }
    obstacle.seenAt = this.clock;
    return true;
  }

  /** A lemma that excludes the whole cube, from the highest of the given frames that has one. */
  covering(cube: Cube, from: number, to: number = this.last): Lemma | null {
    const absent = ~this.mark(cube);
    for (let frame = to; frame >= from; frame--) {
      for (const lemma of this.lemmas[frame]) {
        if ((lemma.signature & absent) === 0 && this.isMarked(lemma.cube, 0)) return lemma;
      }
    }
    return null;
  }

  /** The lemma's cube must be the one marked. */
  private removeSubsumed({ cube, signature }: Lemma, frame: number): void {
    const lemmas = this.lemmas[frame];
    let kept = 0;
    for (const lemma of lemmas) {
      if ((signature & ~lemma.signature) === 0 && this.isMarked(lemma.cube, lemma.cube.length - cube.length)) {
        this.solver.removeLemma(lemma.inSolver);
        lemma.frame = -1;
      } else lemmas[kept++] = lemma;
    }
    if (kept < lemmas.length) lemmas.length = kept;
  }

  /** Returns the cube's signature. */
  private mark(cube: Cube): number {
    let signature = 0;
    this.marked++;
    for (const literal of cube) {
      this.marks[literal] = this.marked;
      signature |= 1 << (literal % 31);
    }
    return signature;
  }

  /** Whether at most so many of the cube's literals are unmarked. */
  private isMarked(cube: Cube, exceptions: number): boolean {
    let left = exceptions;
    for (let i = 0; i < cube.length && left >= 0; i++) if (this.marks[cube[i]] !== this.marked) left--;
    return left >= 0;
  }
}
