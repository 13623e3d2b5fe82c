/**
 * The first encoding (Biere, Cimatti, Clarke, Zhu 1999): one copy of the formula for the prefix and one for each loop,
 * with every operator written out. Past operators follow Benedetti and Cimatti (2003).
 */
import type { Gates } from '../../model/gates.js';
import { FALSE, type Lit, TRUE } from '../../model/literal.js';
import { defineEncoding, type Encoding } from './encoding.js';
import { listOf } from './list-of.js';
import { specialFormsOption } from './options.js';
import { type BoundedPath, range } from './path.js';
import { persisting, recurring, type WitnessFormula } from './witness.js';

export const originalEncoding: Encoding<{ specialForms: typeof specialFormsOption }> = {
  name: 'original',
  summary: 'bounded search with the first LTL encoding (Biere, Cimatti, Clarke, Zhu 1999)',
  options: { specialForms: specialFormsOption },
  encode(path, witness, { specialForms }): void {
    const { gates } = path;
    const holds = (loop: number | null): Lit => new Translation(path, loop, specialForms).at(witness, 0);
    path.assert(gates.any([holds(null), ...path.loopStarts.map((loop) => gates.and(path.loop(loop), holds(loop)))]));
  },
};

export const original = defineEncoding(originalEncoding);

/** The formula on one shape of path. Times run on past k, round the loop, for as many laps as past operators need. */
class Translation {
  private readonly known = new Map<WitnessFormula, Lit[]>();
  private readonly period: number;

  constructor(
    private readonly path: BoundedPath,
    private readonly loop: number | null,
    private readonly specialForms: boolean,
  ) {
    this.period = loop === null ? 0 : path.bound + 1 - loop;
  }

  at(node: WitnessFormula, anyTime: number): Lit {
    const end = this.end(node);
    const time = anyTime <= end ? anyTime : anyTime - Math.ceil((anyTime - end) / this.period) * this.period;
    const values = listOf(this.known, node);
    values[time] ??= (this.specialForms ? this.specialForm(node) : null) ?? this.expand(node, time);
    return values[time];
  }

  private expand(node: WitnessFormula, time: number): Lit {
    const { gates, bound } = this.path;
    const loops = this.loop !== null;
    const ahead = (operand: WitnessFormula): Lit[] => this.future(node, time).map((later) => this.at(operand, later));
    const behind = (operand: WitnessFormula): Lit[] => range(0, time).map((back) => this.at(operand, time - back));
    switch (node.op) {
      case 'atom':
        return this.path.at(node.literal, time);
      case 'and':
        return gates.and(this.at(node.left, time), this.at(node.right, time));
      case 'or':
        return gates.or(this.at(node.left, time), this.at(node.right, time));
      case 'next':
        return loops || time < bound ? this.at(node.operand, time + 1) : FALSE;
      case 'finally':
        return gates.any(ahead(node.operand));
      case 'globally':
        return loops ? gates.all(ahead(node.operand)) : FALSE;
      case 'until':
        return until(gates, ahead(node.left), ahead(node.right));
      case 'release':
        return release(gates, ahead(node.left), ahead(node.right), loops);
      case 'yesterday':
        return time > 0 ? this.at(node.operand, time - 1) : FALSE;
      case 'weakYesterday':
        return time > 0 ? this.at(node.operand, time - 1) : TRUE;
      case 'once':
        return gates.any(behind(node.operand).reverse());
      case 'historically':
        return gates.all(behind(node.operand).reverse());
      case 'since':
        return until(gates, behind(node.left), behind(node.right));
      case 'trigger':
        return release(gates, behind(node.left), behind(node.right), true);
    }
  }

  /** G F f and F G f depend on the loop alone (Cimatti, Pistore, Roveri, Sebastiani 2002). */
  private specialForm(node: WitnessFormula): Lit | null {
    const operand = recurring(node) ?? persisting(node);
    if (!operand) return null;
    if (this.loop === null) return FALSE;
    // From the end backwards, so that all loops share their suffixes.
    const lap = range(0, this.period - 1).map((back) => this.at(operand, this.end(node) - back));
    return recurring(node) ? this.path.gates.any(lap) : this.path.gates.all(lap);
  }

  /** The last time at which the node can have a new value. From there on it repeats its last lap. */
  private end(node: WitnessFormula): number {
    return this.path.bound + node.pastDepth * this.period;
  }

  /** The times that the path visits from `time` on, each once: up to the end, then from the start of the last lap. */
  private future(node: WitnessFormula, time: number): number[] {
    const end = this.end(node);
    return [...range(time, end), ...range(end + 1 - this.period, time - 1)];
  }
}

/** g somewhere, and f at all earlier entries. */
function until(gates: Gates, f: readonly Lit[], g: readonly Lit[]): Lit {
  let found = FALSE;
  let fSoFar = TRUE;
  for (let entry = 0; entry < g.length; entry++) {
    found = gates.or(found, gates.and(fSoFar, g[entry]));
    fSoFar = gates.and(fSoFar, f[entry]);
  }
  return found;
}

/** f somewhere, and g up to and including there; or, if the entries are all there is to see, g throughout. */
function release(gates: Gates, f: readonly Lit[], g: readonly Lit[], complete: boolean): Lit {
  let found = FALSE;
  let gSoFar = TRUE;
  for (let entry = 0; entry < g.length; entry++) {
    gSoFar = gates.and(gSoFar, g[entry]);
    found = gates.or(found, gates.and(gSoFar, f[entry]));
  }
  return complete ? gates.or(found, gSoFar) : found;
}
