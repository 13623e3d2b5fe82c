/**
 * The recursive operations, after Brace, Rudell and Bryant (1990). Each splits on the top variable by hand: a shared
 * helper would have to return several values, and these few functions are where nearly all the time goes.
 */
import { FALSE, TRUE } from '../../../model/literal.js';
import { ComputedTable, MISS } from './computed-table.js';
import { type Bdd, HIGH, LOW, offsetOf, VARIABLE } from './node.js';
import type { NodeTable } from './node-table.js';

const AND = -1;
const RESTRICT = -2;
const INTERSECTS = -3;
/** Each set of variables and each renaming has a tag of its own, from here downwards. */
export const FIRST_FREE_TAG = -4;

export interface VariableSet {
  readonly tag: number;
  readonly variables: readonly number[];
  /** By variable: 1 for a member. */
  readonly members: Uint8Array;
}

export interface Renaming {
  readonly tag: number;
  /** By variable: its new name, or 0 to keep it. */
  readonly images: Int32Array;
}

export interface Substitution {
  readonly tag: number;
  /** By variable: the function that takes its place, or KEPT. */
  readonly functions: Int32Array;
}

export const KEPT = -1;

export class Operations {
  readonly computed: ComputedTable = new ComputedTable();
  /** Subproblems left to solve before `checkpoint` is called, which must refill it or throw. */
  fuel = 0;

  constructor(
    private readonly table: NodeTable,
    private readonly checkpoint: () => void,
  ) {}

  and(a: Bdd, b: Bdd): Bdd {
    const f = a < b ? a : b;
    const g = a < b ? b : a;
    if (f === TRUE || f === g) return g;
    if (f === FALSE || f === (g ^ 1)) return FALSE;
    const known = this.computed.get(f, g, AND);
    if (known !== MISS) return known;
    if (--this.fuel < 0) this.checkpoint();

    const { nodes, levels } = this.table;
    const fAt = offsetOf(f);
    const gAt = offsetOf(g);
    const gap = levels[nodes[fAt + VARIABLE]] - levels[nodes[gAt + VARIABLE]];
    const variable = nodes[(gap <= 0 ? fAt : gAt) + VARIABLE];
    const f1 = gap <= 0 ? nodes[fAt + HIGH] ^ (f & 1) : f;
    const g1 = gap >= 0 ? nodes[gAt + HIGH] ^ (g & 1) : g;
    const low = this.and(gap <= 0 ? nodes[fAt + LOW] ^ (f & 1) : f, gap >= 0 ? nodes[gAt + LOW] ^ (g & 1) : g);
    return this.computed.set(f, g, AND, this.table.node(variable, low, this.and(f1, g1)));
  }

  /** The conjunction with the set's variables quantified on the way. `lastLevel` is the level of the lowest. */
  andExists(a: Bdd, b: Bdd, set: VariableSet, lastLevel: number): Bdd {
    const f = a < b ? b : a;
    const g = a === b ? TRUE : a < b ? a : b;
    if (g === FALSE || f === FALSE || f === (g ^ 1)) return FALSE;
    const { nodes, levels } = this.table;
    const fAt = offsetOf(f);
    const gAt = offsetOf(g);
    const gap = levels[nodes[fAt + VARIABLE]] - levels[nodes[gAt + VARIABLE]];
    const variable = nodes[(gap <= 0 ? fAt : gAt) + VARIABLE];
    if (levels[variable] > lastLevel) return this.and(f, g);
    const known = this.computed.get(f, g, set.tag);
    if (known !== MISS) return known;
    if (--this.fuel < 0) this.checkpoint();

    const f0 = gap <= 0 ? nodes[fAt + LOW] ^ (f & 1) : f;
    const g0 = gap >= 0 ? nodes[gAt + LOW] ^ (g & 1) : g;
    const f1 = gap <= 0 ? nodes[fAt + HIGH] ^ (f & 1) : f;
    const g1 = gap >= 0 ? nodes[gAt + HIGH] ^ (g & 1) : g;
    const low = this.andExists(f0, g0, set, lastLevel);
    let result: Bdd;
    if (set.members[variable] !== 1) result = this.table.node(variable, low, this.andExists(f1, g1, set, lastLevel));
    else if (low === TRUE || low === f1 || low === g1) result = low;
    else result = this.and(low ^ 1, this.andExists(f1, g1, set, lastLevel) ^ 1) ^ 1;
    return this.computed.set(f, g, set.tag, result);
  }

  /** TRUE if the conjunction is satisfiable, else FALSE. It builds no node. */
  intersects(a: Bdd, b: Bdd): Bdd {
    const f = a < b ? a : b;
    const g = a < b ? b : a;
    if (f === FALSE || f === (g ^ 1)) return FALSE;
    if (f === TRUE || f === g) return TRUE;
    const known = this.computed.get(f, g, INTERSECTS);
    if (known !== MISS) return known;
    if (--this.fuel < 0) this.checkpoint();

    const level = Math.min(this.level(f), this.level(g));
    const result =
      this.intersects(this.branch(f, level, LOW), this.branch(g, level, LOW)) ||
      this.intersects(this.branch(f, level, HIGH), this.branch(g, level, HIGH));
    return this.computed.set(f, g, INTERSECTS, result);
  }

  /** Coudert and Madre's restrict: a function, usually smaller, that agrees with `f` wherever `care` is true. */
  restrict(f: Bdd, care: Bdd): Bdd {
    if (f <= TRUE || care <= TRUE) return f;
    if (f >> 1 === care >> 1) return f === care ? TRUE : FALSE;
    const known = this.computed.get(f, care, RESTRICT);
    if (known !== MISS) return known;
    if (--this.fuel < 0) this.checkpoint();

    const level = Math.min(this.level(f), this.level(care));
    const care0 = this.branch(care, level, LOW);
    const care1 = this.branch(care, level, HIGH);
    const f0 = this.branch(f, level, LOW);
    const f1 = this.branch(f, level, HIGH);
    let result: Bdd;
    if (f0 === f1) result = this.restrict(f, this.and(care0 ^ 1, care1 ^ 1) ^ 1);
    else if (care0 === FALSE) result = this.restrict(f1, care1);
    else if (care1 === FALSE) result = this.restrict(f0, care0);
    else result = this.table.node(this.table.order[level], this.restrict(f0, care0), this.restrict(f1, care1));
    return this.computed.set(f, care, RESTRICT, result);
  }

  rename(edge: Bdd, renaming: Renaming): Bdd {
    if (edge <= TRUE) return edge;
    const f = edge & ~1;
    const known = this.computed.get(f, FALSE, renaming.tag);
    if (known !== MISS) return known ^ (edge & 1);
    if (--this.fuel < 0) this.checkpoint();

    const { table } = this;
    const at = offsetOf(f);
    const variable = renaming.images[table.nodes[at + VARIABLE]] || table.nodes[at + VARIABLE];
    const low = this.rename(table.nodes[at + LOW], renaming);
    const high = this.rename(table.nodes[at + HIGH], renaming);
    let result: Bdd;
    if (table.levels[variable] < Math.min(this.level(low), this.level(high))) {
      result = table.node(variable, low, high);
    } else {
      const test = table.node(variable, FALSE, TRUE);
      result = this.and(this.and(test, high) ^ 1, this.and(test ^ 1, low) ^ 1) ^ 1;
    }
    return this.computed.set(f, FALSE, renaming.tag, result) ^ (edge & 1);
  }

  ite(f: Bdd, whenTrue: Bdd, whenFalse: Bdd): Bdd {
    if (f <= TRUE) return f === TRUE ? whenTrue : whenFalse;
    if (f & 1) return this.ite(f ^ 1, whenFalse, whenTrue);
    const g = whenTrue >> 1 === f >> 1 ? (whenTrue & 1) ^ 1 : whenTrue;
    const h = whenFalse >> 1 === f >> 1 ? whenFalse & 1 : whenFalse;
    if (g === h) return g;
    if (h <= TRUE) return this.and(f, g ^ h) ^ h;
    if (g <= TRUE) return this.and(f ^ 1, h ^ g) ^ g;
    if (g & 1) return this.ite(f, g ^ 1, h ^ 1) ^ 1;
    const known = this.computed.get(f, g, h);
    if (known !== MISS) return known;
    if (--this.fuel < 0) this.checkpoint();

    const { nodes, levels, order } = this.table;
    const fAt = offsetOf(f);
    const gAt = offsetOf(g);
    const hAt = offsetOf(h);
    const level = Math.min(levels[nodes[fAt + VARIABLE]], levels[nodes[gAt + VARIABLE]], levels[nodes[hAt + VARIABLE]]);
    const variable = order[level];
    const splitF = nodes[fAt + VARIABLE] === variable;
    const splitG = nodes[gAt + VARIABLE] === variable;
    const splitH = nodes[hAt + VARIABLE] === variable;
    const f1 = splitF ? nodes[fAt + HIGH] : f;
    const g1 = splitG ? nodes[gAt + HIGH] : g;
    const h1 = splitH ? nodes[hAt + HIGH] ^ (h & 1) : h;
    const low = this.ite(
      splitF ? nodes[fAt + LOW] : f,
      splitG ? nodes[gAt + LOW] : g,
      splitH ? nodes[hAt + LOW] ^ (h & 1) : h,
    );
    return this.computed.set(f, g, h, this.table.node(variable, low, this.ite(f1, g1, h1)));
  }

  /** Puts in all the functions at once. */
  substitute(edge: Bdd, substitution: Substitution): Bdd {
    if (edge <= TRUE) return edge;
    const f = edge & ~1;
    const known = this.computed.get(f, FALSE, substitution.tag);
    if (known !== MISS) return known ^ (edge & 1);
    if (--this.fuel < 0) this.checkpoint();

    const { table } = this;
    const at = offsetOf(f);
    const variable = table.nodes[at + VARIABLE];
    const image = substitution.functions[variable];
    const low = image === TRUE ? FALSE : this.substitute(table.nodes[at + LOW], substitution);
    const high = image === FALSE ? FALSE : this.substitute(table.nodes[at + HIGH], substitution);
    const result = this.ite(image === KEPT ? table.node(variable, FALSE, TRUE) : image, high, low);
    return this.computed.set(f, FALSE, substitution.tag, result) ^ (edge & 1);
  }

  private level(f: Bdd): number {
    return this.table.levels[this.table.nodes[offsetOf(f) + VARIABLE]];
  }

  private branch(f: Bdd, level: number, side: typeof LOW | typeof HIGH): Bdd {
    return this.level(f) === level ? this.table.nodes[offsetOf(f) + side] ^ (f & 1) : f;
  }
}
