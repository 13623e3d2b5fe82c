import type { Cube, FrameSolver } from '../cdcl/frame-solver.js';

/** A cube that no state of frames 1 to `frame` lies in. */
export interface Lemma {
  readonly cube: Cube;
  /** One bit for each literal, modulo 31: a quick test for "not a subset". */
  readonly signature: number;
  readonly inSolver: number;
  /** -1 once a stronger lemma has replaced it. */
  frame: number;
}

/** IC3's frames, each lemma stored in the last frame where it is known to hold. */
export class Frames {
  /** By frame. Frame 0 is the initial states and has no lemmas. */
  readonly lemmas: Lemma[][] = [[]];
  /** The first frame that has gained a lemma; nothing below it can be pushed that could not be before. */
  firstChanged = 1;
  /** By literal: the number of the last cube marked that has it. */
  private readonly marks: Float64Array;
  private marked = 0;

  constructor(
    private readonly solver: FrameSolver,
    variables: number,
  ) {
    this.marks = new Float64Array(2 * variables);
  }

  get last(): number {
    return this.lemmas.length - 1;
  }

  /** Adds a lemma, and removes those that it subsumes. */
  add(cube: Cube, frame: number): void {
    const lemma = { cube, signature: signatureOf(cube), inSolver: this.solver.addLemma(cube, frame), frame };
    for (let at = 1; at <= frame; at++) this.removeSubsumed(lemma, at);
    this.lemmas[frame].push(lemma);
    this.firstChanged = 1;
  }

  /** Moves a lemma on by one frame. */
  push(lemma: Lemma): void {
    const own = this.lemmas[lemma.frame];
    own.splice(own.indexOf(lemma), 1);
    this.solver.extendLemma(lemma.inSolver, ++lemma.frame);
    this.removeSubsumed(lemma, lemma.frame);
    this.lemmas[lemma.frame].push(lemma);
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

  private removeSubsumed({ cube, signature }: Lemma, frame: number): void {
    const lemmas = this.lemmas[frame];
    this.mark(cube);
    let kept = 0;
    for (const lemma of lemmas) {
      if ((signature & ~lemma.signature) === 0 && this.isMarked(lemma.cube, lemma.cube.length - cube.length)) {
        this.solver.removeLemma(lemma.inSolver);
        lemma.frame = -1;
      } else lemmas[kept++] = lemma;
    }
    lemmas.length = kept;
  }

  private mark(cube: Cube): number {
    this.marked++;
    for (const literal of cube) this.marks[literal] = this.marked;
    return signatureOf(cube);
  }

  /** Whether at most so many of the cube's literals are unmarked. */
  private isMarked(cube: Cube, exceptions: number): boolean {
    let left = exceptions;
    for (let i = 0; i < cube.length && left >= 0; i++) if (this.marks[cube[i]] !== this.marked) left--;
    return left >= 0;
  }
}

function signatureOf(cube: Cube): number {
  let signature = 0;
  for (const literal of cube) signature |= 1 << (literal % 31);
  return signature;
}
