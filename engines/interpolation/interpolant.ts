import type { Gates } from '../../model/gates.js';
import { type Lit, TRUE } from '../../model/literal.js';
import type { Refutation } from './refute.js';

type Clauses = readonly (readonly Lit[])[];

/**
 * McMillan's (2003) interpolant from a refutation of `a` followed by `b`: a formula over their common variables that
 * `a` implies and `b` contradicts. `rename` gives the literal of `gates` for a common one.
 */
export function interpolantOf(
  refutation: Refutation,
  a: Clauses,
  b: Clauses,
  gates: Gates,
  rename: (literal: Lit) => Lit,
): Lit {
  const inB = new Set<number>();
  for (const clause of b) for (const literal of clause) inB.add(literal >> 1);
  const given = a.length + b.length;
  const used = new Uint8Array(given + refutation.length).fill(1, -1);
  for (let index = refutation.length - 1; index >= 0; index--) {
    const chain = refutation[index];
    for (let i = 0; used[given + index] && i < chain.length; i += 2) used[chain[i]] = 1;
  }

  const labels = new Int32Array(used.length).fill(TRUE);
  for (const [number, clause] of a.entries()) {
    if (used[number]) labels[number] = gates.any(clause.filter((literal) => inB.has(literal >> 1)).map(rename));
  }
  for (const [index, chain] of refutation.entries()) {
    if (!used[given + index]) continue;
    // A run of one connective is joined in sorted order, which drops repeats and lets equal runs share their gates.
    let run = new Set([labels[chain[0]]]);
    let isConjunction = true;
    const join = (): Lit => {
      const operands = [...run].sort((x, y) => x - y);
      return isConjunction ? gates.all(operands) : gates.any(operands);
    };
    for (let i = 1; i < chain.length; i += 2) {
      if (inB.has(chain[i]) !== isConjunction) {
        run = new Set([join()]);
        isConjunction = !isConjunction;
      }
      run.add(labels[chain[i + 1]]);
    }
    labels[given + index] = join();
  }
  return labels[labels.length - 1];
}
