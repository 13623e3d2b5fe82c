import { type Circuit, firstGate, firstLatch } from '../../model/circuit.js';
import type { Lit } from '../../model/literal.js';
import type { Cube } from '../cdcl/frame-solver.js';

/** How much less a latch's past appearances in lemmas count with each new lemma. */
const DECAY = 0.99;
const RESCALE_ABOVE = 1e100;

/** Ranks the latches by how often they have lately been in a lemma. Those ranked first are kept in the next ones. */
export class LatchOrder {
  /** By variable, from 0 for the most active. */
  private readonly ranks: Int32Array;
  /** These two are by rank. */
  private readonly variables: Int32Array;
  private readonly scores: Float64Array;
  private increment = 1;

  constructor(circuit: Circuit) {
    this.variables = circuit.next.map((_, latch) => firstLatch(circuit) + latch);
    this.ranks = new Int32Array(firstGate(circuit)).map((_, variable) => variable - firstLatch(circuit));
    this.scores = new Float64Array(circuit.latchCount);
  }

  /** The cube's literals, the most active first. */
  sorted(cube: Cube): Cube {
    const keys = new Int32Array(cube.length);
    for (let i = 0; i < cube.length; i++) keys[i] = 2 * this.ranks[cube[i] >> 1] + (cube[i] & 1);
    keys.sort();
    return cube.map((_, i) => 2 * this.variables[keys[i] >> 1] + (keys[i] & 1));
  }

  bump(cube: Cube): void {
    this.increment /= DECAY;
    for (const literal of cube) this.raise(literal);
    if (this.increment < RESCALE_ABOVE) return;
    for (let rank = 0; rank < this.scores.length; rank++) this.scores[rank] /= this.increment;
    this.increment = 1;
  }

  private raise(literal: Lit): void {
    const { ranks, variables, scores } = this;
    let rank = ranks[literal >> 1];
    const score = scores[rank] + this.increment;
    for (; rank > 0 && scores[rank - 1] < score; rank--) {
      scores[rank] = scores[rank - 1];
      variables[rank] = variables[rank - 1];
      ranks[variables[rank]] = rank;
    }
    scores[rank] = score;
    variables[rank] = literal >> 1;
    ranks[literal >> 1] = rank;
  }
}
