import type { Lit } from '../../model/literal.js';
import type { Cube } from '../cdcl/frame-solver.js';

/** States that lead to a bad one, and so must be shown unreachable within `frame` steps. */
export interface Obligation {
  readonly cube: Cube;
  /** With these input literals, every state of the cube moves into the successor's, or is bad if there is none. */
  readonly inputs: readonly Lit[];
  readonly successor: Obligation | null;
  /** Steps to the bad state. */
  readonly depth: number;
  frame: number;
  /** Grows each time that it is taken up, and fades as it moves on: a measure of how hard it is to block. */
  attempts: number;
}

/** Lowest frame first; within a frame the one farthest from the bad state, and then the latest. */
export class Obligations {
  size = 0;
  private readonly byFrame: Obligation[][] = [];
  private lowest = 0;

  add(obligation: Obligation): void {
    while (this.byFrame.length <= obligation.frame) this.byFrame.push([]);
    const waiting = this.byFrame[obligation.frame];
    let low = 0;
    for (let high = waiting.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (waiting[middle].depth <= obligation.depth) low = middle + 1;
      else high = middle;
    }
    waiting.splice(low, 0, obligation);
    this.lowest = Math.min(this.lowest, obligation.frame);
    this.size++;
  }

  take(lastFrame: number): Obligation | undefined {
    for (; this.lowest <= lastFrame; this.lowest++) {
      const obligation = this.byFrame[this.lowest]?.pop();
      if (!obligation) continue;
      this.size--;
      return obligation;
    }
    return undefined;
  }
}
