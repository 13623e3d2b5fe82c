import type { Lit } from '../../model/literal.js';
import type { Cube } from '../cdcl/frame-solver.js';
import type { Frames } from './frames.js';
import type { Queries } from './queries.js';

/** How hard to try against counterexamples to generalisation (Hassan, Bradley, Somenzi 2013). */
export interface Effort {
  /** How many of them may be blocked in a row, for one literal. */
  readonly obstacles: number;
  /** How many states may be examined to block one of them; above 1, its predecessors are blocked too. */
  readonly states: number;
}

/** A smaller cone makes queries cheaper, but moving to it costs a pass over it and all that the solver had implied. */
const REFOCUS_BELOW = 0.7;

export const NO_EFFORT: Effort = { obstacles: 0, states: 0 };

/** Turns a blocked cube into a lemma that is as short, and holds in as many frames, as can cheaply be had. */
export class Generaliser {
  private statesLeft = 0;

  constructor(
    private readonly queries: Queries,
    private readonly frames: Frames,
  ) {}

  /** Call right after the cube was found blocked in the frame. Returns the last frame of the new lemma. */
  learn(blocked: Cube, frame: number, effort: Effort): number {
    const { queries, frames } = this;
    let cube = this.shorten(queries.core(blocked), frame, effort);
    let last = frame;
    queries.focus(cube);
    for (; last < frames.last && queries.isBlocked(cube, last + 1); last++) cube = queries.core(cube);
    queries.order.bump(cube);
    frames.add(cube, last);
    return last;
  }

  /** Tries to drop each literal, the least active first. */
  private shorten(start: Cube, frame: number, effort: Effort): Cube {
    // Ending up with a lemma of the frame before helps the frames to converge (Xia, Becchi, Cimatti et al. 2023).
    const parent = this.frames.covering(start, frame - 1, frame - 1)?.cube ?? [];
    const order = [...parent, ...start.filter((literal) => !parent.includes(literal))].reverse();
    const kept: Lit[] = [];
    let cube = start;
    let focused = cube.length;
    this.queries.focus(cube);
    for (const literal of order) {
      if (!cube.includes(literal)) continue;
      const candidate = cube.filter((other) => other !== literal);
      const shorter = this.findBlockedPart(candidate, frame, kept, effort, cube);
      if (!shorter) kept.push(literal);
      cube = shorter ?? cube;
      if (cube.length > REFOCUS_BELOW * focused) continue;
      this.queries.focus(cube);
      focused = cube.length;
    }
    return cube;
  }

  /** Bradley's "down": widens the cube to take in each predecessor, until it is blocked or loses a kept literal. */
  private findBlockedPart(start: Cube, frame: number, kept: readonly Lit[], effort: Effort, whole: Cube): Cube | null {
    const { queries } = this;
    const { solver } = queries;
    let cube = start;
    for (let obstacles = 0; !queries.touchesInitial(cube); ) {
      if (queries.isBlocked(cube, frame)) return queries.core(cube);
      const losesKept = kept.some((literal) => solver.isFalse(literal) && cube.includes(literal));
      const joined = losesKept ? null : cube.filter((literal) => solver.reliesOn(literal) || kept.includes(literal));
      if (obstacles < effort.obstacles && frame > 1) {
        this.statesLeft = effort.states;
        const isGone = this.blockObstacle(solver.lifted().cube, frame - 1);
        queries.focus(whole);
        obstacles++;
        if (isGone) continue;
      }
      if (!joined) return null;
      obstacles = 0;
      cube = joined;
    }
    return null;
  }

  private blockObstacle(states: Cube, frame: number): boolean {
    const { queries } = this;
    if (frame === 0 || queries.touchesInitial(states)) return false;
    const cube = queries.order.sorted(states);
    this.statesLeft--;
    do {
      queries.focus(cube);
      if (queries.isBlocked(cube, frame)) {
        this.learn(cube, frame, NO_EFFORT);
        return true;
      }
    } while (this.statesLeft > 0 && this.blockObstacle(queries.solver.lifted().cube, frame - 1));
    return false;
  }
}
