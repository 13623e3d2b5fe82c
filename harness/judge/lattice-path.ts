/**
 * What one path gives the witness formula, which is the negated property. It is computed in the lattice itself, by the
 * laws of the operators: no cut is taken, and no automaton is built.
 */
import { pastDepth } from '../../model/formula/evaluate.js';
import type { Ltl } from '../../model/formula/formula.js';
import { operandsOf, subformulas } from '../../model/formula/formula.js';
import type { Algebra, Element } from '../../model/multivalued/algebra.js';

export interface LatticePath {
  /** By position, then by atom. */
  readonly atoms: readonly (readonly Element[])[];
  /** The position that follows the last one, for a lasso. */
  readonly loop: number | null;
  /** X p and the weak next of p, given p at the following position. That is bottom if there is none. */
  next(position: number, later: Element): Element;
  weakNext(position: number, later: Element): Element;
}

type Row = readonly Element[];
type Law = (i: number, neighbour: Element) => Element;

export function witnessValue(algebra: Algebra, property: Ltl, path: LatticePath): Element {
  const { top, bottom } = algebra;
  const nodes = subformulas(property);
  // With past operators nested d deep, the values repeat from lap d of the loop on.
  const given = path.atoms.length;
  const period = path.loop === null ? 0 : given - path.loop;
  const length = given + period * pastDepth(nodes);
  const at = (i: number): number => (i < given ? i : given - period + ((i - given) % period));
  const tabulate = (value: (i: number) => Element): Element[] => Array.from({ length }, (_, i) => value(i));
  const after = (row: Row, i: number): Element => row[i + 1] ?? (path.loop === null ? bottom : row[length - period]);

  const solve = (start: Element, law: Law): Row => {
    const row = tabulate(() => start);
    for (let changed = true; changed; ) {
      changed = false;
      for (let i = length - 1; i >= 0; i--) {
        const value = law(i, after(row, i));
        changed ||= value !== row[i];
        row[i] = value;
      }
    }
    return row;
  };
  const recall = (before: Element, law: Law): Row => {
    const row: Element[] = [];
    for (let i = 0; i < length; i++) row.push(law(i, row[i - 1] ?? before));
    return row;
  };
  const and = (p: Row, q: Row): Row => tabulate((i) => algebra.meet(p[i], q[i]));
  const or = (p: Row, q: Row): Row => tabulate((i) => algebra.join(p[i], q[i]));
  const until = (p: Row, q: Row): Row =>
    solve(bottom, (i, later) => algebra.join(q[i], algebra.meet(p[i], path.next(at(i), later))));
  const release = (p: Row, q: Row): Row =>
    solve(top, (i, later) => algebra.meet(q[i], algebra.join(p[i], path.weakNext(at(i), later))));
  const since = (p: Row, q: Row): Row =>
    recall(bottom, (i, earlier) => algebra.join(q[i], algebra.meet(p[i], earlier)));
  const trigger = (p: Row, q: Row): Row => recall(top, (i, earlier) => algebra.meet(q[i], algebra.join(p[i], earlier)));
  const [always, never] = [tabulate(() => top), tabulate(() => bottom)];

  // For each node: its values, and those of its negation once that is pushed to the atoms.
  const rows = new Map<Ltl, readonly [Row, Row]>();
  const evaluate = (node: Ltl): readonly [Row, Row] => {
    const [[p, notP] = [never, never], [q, notQ] = [never, never]] = operandsOf(node).map((part) => rows.get(part));
    switch (node.op) {
      case 'atom': {
        const row = tabulate((i) => path.atoms[at(i)][node.literal]);
        return [row, row.map((value) => algebra.not(value))];
      }
      case 'not':
        return [notP, p];
      case 'and':
        return [and(p, q), or(notP, notQ)];
      case 'or':
        return [or(p, q), and(notP, notQ)];
      case 'implies':
        return [or(notP, q), and(p, notQ)];
      case 'iff':
        return [and(or(notP, q), or(notQ, p)), or(and(p, notQ), and(q, notP))];
      case 'next':
        return [tabulate((i) => path.next(at(i), after(p, i))), tabulate((i) => path.weakNext(at(i), after(notP, i)))];
      case 'finally':
        return [until(always, p), release(never, notP)];
      case 'globally':
        return [release(never, p), until(always, notP)];
      case 'until':
        return [until(p, q), release(notP, notQ)];
      case 'release':
        return [release(p, q), until(notP, notQ)];
      case 'yesterday':
        return [tabulate((i) => p[i - 1] ?? bottom), tabulate((i) => notP[i - 1] ?? top)];
      case 'weakYesterday':
        return [tabulate((i) => p[i - 1] ?? top), tabulate((i) => notP[i - 1] ?? bottom)];
      case 'once':
        return [since(always, p), trigger(never, notP)];
      case 'historically':
        return [trigger(never, p), since(always, notP)];
      case 'since':
        return [since(p, q), trigger(notP, notQ)];
      case 'trigger':
        return [trigger(p, q), since(notP, notQ)];
    }
  };
  for (const node of nodes) rows.set(node, evaluate(node));
  return (rows.get(property) as readonly [Row, Row])[1][0];
}
