/** LTL evaluated directly on one path, for the judge. */
import type { Lit } from '../literal.js';
import { type Ltl, operandsOf, subformulas } from './formula.js';

interface Path {
  readonly length: number;
  /** The step that follows the last one; null for a prefix. */
  readonly loop: number | null;
  /** By step, 0 or 1. */
  valuesOf(literal: Lit): Uint8Array;
}

/** Kleene's three values, ordered so that AND is the minimum and OR the maximum. Only a prefix leaves anything open. */
const NO = 0;
const OPEN = 1;
const YES = 2;

const PAST_OPERATORS = new Set(['yesterday', 'weakYesterday', 'once', 'historically', 'since', 'trigger']);

/** Whether the formula is false in step 0 of the lasso, or false on the prefix whatever follows it. */
export function refutesOnPath(formula: Ltl, path: Path): boolean {
  const nodes = subformulas(formula);
  // A formula with past operators nested d deep has the same values in every lap of the loop after the first d.
  const period = path.loop === null ? 0 : path.length - path.loop;
  const length = path.length + period * pastDepth(nodes);
  const loop = path.loop === null ? null : length - period;
  const stepAt = (i: number): number => (i < path.length ? i : path.length - period + ((i - path.length) % period));

  const values = new Map<Ltl, Uint8Array>();
  const tabulate = (at: (i: number) => number): Uint8Array => new Uint8Array(length).map((_, i) => at(i));
  const negate = (f: Uint8Array): Uint8Array => f.map((value) => YES - value);
  const always = tabulate(() => YES);

  const until = (f: Uint8Array, g: Uint8Array): Uint8Array => {
    const result = new Uint8Array(length);
    let later = loop === null ? OPEN : NO;
    // On a lasso the first sweep settles the loop's first step, and the second carries that round to the others.
    for (const stop of loop === null ? [0] : [loop, 0]) {
      for (let i = length - 1; i >= stop; i--) later = result[i] = Math.max(g[i], Math.min(f[i], later));
    }
    return result;
  };
  const since = (f: Uint8Array, g: Uint8Array): Uint8Array => {
    const result = new Uint8Array(length);
    for (let i = 0; i < length; i++) result[i] = Math.max(g[i], Math.min(f[i], i === 0 ? NO : result[i - 1]));
    return result;
  };

  const evaluate = (node: Ltl): Uint8Array => {
    const [f, g] = operandsOf(node).map((operand) => values.get(operand) as Uint8Array);
    switch (node.op) {
      case 'atom':
        return tabulate((i) => YES * path.valuesOf(node.literal)[stepAt(i)]);
      case 'not':
        return negate(f);
      case 'and':
        return tabulate((i) => Math.min(f[i], g[i]));
      case 'or':
        return tabulate((i) => Math.max(f[i], g[i]));
      case 'implies':
        return tabulate((i) => Math.max(YES - f[i], g[i]));
      case 'iff':
        return tabulate((i) => Math.min(Math.max(YES - f[i], g[i]), Math.max(f[i], YES - g[i])));
      case 'next':
        return tabulate((i) => (i + 1 < length ? f[i + 1] : loop === null ? OPEN : f[loop]));
      case 'finally':
        return until(always, f);
      case 'globally':
        return negate(until(always, negate(f)));
      case 'until':
        return until(f, g);
      case 'release':
        return negate(until(negate(f), negate(g)));
      case 'yesterday':
        return tabulate((i) => (i === 0 ? NO : f[i - 1]));
      case 'weakYesterday':
        return tabulate((i) => (i === 0 ? YES : f[i - 1]));
      case 'once':
        return since(always, f);
      case 'historically':
        return negate(since(always, negate(f)));
      case 'since':
        return since(f, g);
      case 'trigger':
        return negate(since(negate(f), negate(g)));
    }
  };
  for (const node of nodes) values.set(node, evaluate(node));
  return values.get(formula)?.[0] === NO;
}

/** `nodes` lists operands first and ends with the whole formula. */
export function pastDepth(nodes: readonly Ltl[]): number {
  const depths = new Map<Ltl, number>();
  let depth = 0;
  for (const node of nodes) {
    depth =
      Math.max(0, ...operandsOf(node).map((operand) => depths.get(operand) ?? 0)) + Number(PAST_OPERATORS.has(node.op));
    depths.set(node, depth);
  }
  return depth;
}
