/**
 * The linear encoding (Latvala, Biere, Heljanko, Junttila 2004): the solver selects one loop, and each operator is a
 * recursion along the path. Past operators follow Biere, Heljanko, Junttila, Latvala and Schuppan (2006).
 */
import { FALSE, type Lit, not } from '../../model/literal.js';
import { defineEncoding, type Encoding } from './encoding.js';
import { listOf } from './list-of.js';
import { specialFormsOption } from './options.js';
import type { BoundedPath } from './path.js';
import { type Compound, carried, seed, unfold } from './unfold.js';
import { looksBack, persisting, recurring, type WitnessFormula } from './witness.js';

export const linearEncoding: Encoding<{ specialForms: typeof specialFormsOption }> = {
  name: 'linear',
  summary: 'bounded search with the linear LTL encoding (Latvala, Biere, Heljanko, Junttila 2004)',
  options: { specialForms: specialFormsOption },
  encode(path, witness, { specialForms }): void {
    path.assert(new Translation(path, specialForms).row(witness, 0)[0]);
  },
};

export const linear = defineEncoding(linearEncoding);

/** A node's values at positions 0..k. */
type Row = readonly Lit[];

class Translation {
  /** By position: that the loop starts here, and that it has started. */
  private readonly selectors: Lit[] = [];
  private readonly inLoop: Lit[] = [];
  private readonly known = new Map<WitnessFormula, Row[]>();

  constructor(
    private readonly path: BoundedPath,
    private readonly specialForms: boolean,
  ) {
    const { gates } = path;
    let started = FALSE;
    for (const start of path.loopStarts) {
      const selector = path.variable();
      path.assert(gates.implies(selector, gates.and(path.loop(start), not(started))));
      started = gates.or(started, selector);
      this.selectors.push(selector);
      this.inLoop.push(started);
    }
  }

  /** The values in one lap of the loop. A node of past depth d has laps 0..d, and the last repeats. */
  row(node: WitnessFormula, anyLap: number): Row {
    const lap = Math.min(anyLap, node.pastDepth);
    const laps = listOf(this.known, node);
    laps[lap] ??= this.translate(node, lap);
    return laps[lap];
  }

  private translate(node: WitnessFormula, lap: number): Row {
    const { path } = this;
    if (node.op === 'atom') return path.positions.map((i) => path.at(node.literal, i));
    if (node.op === 'and' || node.op === 'or') return path.positions.map((i) => this.unfold(node, lap, i, FALSE));
    if (looksBack(node)) return this.sweepUp(node, lap);
    const fixed = this.specialForms ? this.fixedByLoop(node) : null;
    if (fixed !== null) return path.positions.map(() => fixed);
    return this.sweepDown(node, lap, this.pastTheEnd(node, lap));
  }

  /** The value that a future operator reads after position k. Without a loop it is false. */
  private pastTheEnd(node: Compound, lap: number): Lit {
    if (node.op === 'next' || lap < node.pastDepth) return this.back(this.row(carried(node), lap + 1));
    if (this.specialForms && node.op === 'finally') return this.somewhereInLoop(node.operand);
    if (this.specialForms && node.op === 'globally') return this.throughoutLoop(node.operand);
    // A single cyclic definition would let F p hold on a loop where p never does, hence this first sweep.
    return this.back(this.sweepDown(node, lap, seed(node)));
  }

  private sweepDown(node: Compound, lap: number, pastTheEnd: Lit): Row {
    const values = this.path.positions.map(() => FALSE);
    const source = carried(node) === node ? values : this.row(carried(node), lap);
    for (let i = this.path.bound; i >= 0; i--) values[i] = this.unfold(node, lap, i, source[i + 1] ?? pastTheEnd);
    return values;
  }

  /** In a later lap, the position before the start of the loop is position k of the lap before. */
  private sweepUp(node: Compound, lap: number): Row {
    const { gates, bound, positions } = this.path;
    const values: Lit[] = [];
    const source = carried(node) === node ? values : this.row(carried(node), lap);
    for (const i of positions) {
      const before = i > 0 ? source[i - 1] : seed(node);
      const earlier = lap > 0 ? gates.ite(this.selectors[i], this.row(carried(node), lap - 1)[bound], before) : before;
      values.push(this.unfold(node, lap, i, earlier));
    }
    return values;
  }

  private unfold(node: Compound, lap: number, i: number, neighbour: Lit): Lit {
    return unfold(this.path.gates, node, (operand) => this.row(operand, lap)[i], neighbour);
  }

  /** The value at the start of the loop. */
  private back(row: Row): Lit {
    const { gates } = this.path;
    return gates.any(this.selectors.map((selector, i) => gates.and(selector, row[i])));
  }

  /** G F f and F G f have one value for the whole path. */
  private fixedByLoop(node: WitnessFormula): Lit | null {
    const [often, always] = [recurring(node), persisting(node)];
    return often ? this.somewhereInLoop(often) : always && this.throughoutLoop(always);
  }

  private somewhereInLoop(node: WitnessFormula): Lit {
    const { gates } = this.path;
    const row = this.row(node, node.pastDepth);
    return gates.any(this.inLoop.map((inside, i) => gates.and(inside, row[i])));
  }

  private throughoutLoop(node: WitnessFormula): Lit {
    const { gates } = this.path;
    const row = this.row(node, node.pastDepth);
    return gates.all([this.inLoop.at(-1) ?? FALSE, ...this.inLoop.map((inside, i) => gates.implies(inside, row[i]))]);
  }
}
