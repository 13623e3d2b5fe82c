/**
 * The tableau of Vijzelaar and Fokkink (2017): a node is a set of formulas that must hold now. They accept in nodes that
 * lack an until, but an X can put that until back into every node, as in G X F q. So we accept on transitions.
 */
import type { Ltl } from '../../model/formula/formula.js';
import { OutOfMemory } from '../engine.js';
import { NormalForm } from './normal-form.js';

/** What a transition may ask of the step: that it is there, that it is there or no other is, that none is. */
export const NEEDS = { step: 1, max: 2, halt: 4 } as const;

export interface Transition {
  readonly atoms: readonly { readonly position: number; readonly negated: boolean }[];
  /** A sum of `NEEDS`. */
  readonly needs: number;
  readonly to: number;
  /** A bit for each until that it does not postpone. */
  readonly fulfils: bigint;
}

export interface Automaton {
  /** By node. The first is the witness formula alone. */
  readonly transitions: readonly (readonly Transition[])[];
  /** The node without formulas, or -1. */
  readonly empty: number;
  readonly untilCount: number;
}

/** One way to take a node's formulas apart, as far as it has got. */
interface Branch {
  readonly pending: number[];
  readonly done: Set<number>;
  readonly next: Set<number>;
  needs: number;
  postponed: bigint;
}

export function buildAutomaton(property: Ltl, runsMayEnd: boolean, mostBranches: number): Automaton {
  const form = new NormalForm(runsMayEnd ? 'weakNext' : 'next');
  const sets = [[form.of(property, true)]];
  const numbers = new Map([[String(sets[0]), 0]]);
  const untils = [...form.nodes.keys()].filter((formula) => form.nodes[formula].op === 'until');
  const allUntils = (1n << BigInt(untils.length)) - 1n;
  let branches = 0;

  const transitionOf = ({ done, next, needs, postponed }: Branch): Transition => {
    const set = ascending(next);
    const to = numbers.get(String(set)) ?? sets.push(set) - 1;
    numbers.set(String(set), to);
    const atoms = ascending(done).flatMap((formula) => {
      const node = form.nodes[formula];
      return node.op === 'atom' ? node : [];
    });
    return { atoms, needs: runsMayEnd ? needs : NEEDS.step, to, fulfils: allUntils & ~postponed };
  };
  const transitions: Transition[][] = [];
  // The list grows while it is read.
  for (const set of sets) {
    const distinct = new Map<string, Transition>();
    const open: Branch[] = [{ pending: [...set], done: new Set(), next: new Set(), needs: 0, postponed: 0n }];
    for (let branch = open.pop(); branch; branch = open.pop()) {
      if (++branches > mostBranches)
        throw new OutOfMemory(`the automaton has more than ${mostBranches} branches; raise stateLimit`);
      if (!takeApart(branch, open, form, untils)) continue;
      const transition = transitionOf(branch);
      const { atoms, needs, to, fulfils } = transition;
      distinct.set(`${JSON.stringify(atoms)} ${needs} ${to} ${fulfils}`, transition);
    }
    transitions.push([...distinct.values()]);
  }
  return { transitions, empty: numbers.get('') ?? -1, untilCount: untils.length };
}

/** Follows the first choice at each fork, and leaves the second in `open`. False if the branch meets FALSE. */
function takeApart(branch: Branch, open: Branch[], form: NormalForm, untils: readonly number[]): boolean {
  const { pending, done, next } = branch;
  const orElse = (...formulas: number[]): Branch => {
    const other = { ...branch, pending: [...pending, ...formulas], done: new Set(done), next: new Set(next) };
    open.push(other);
    return other;
  };
  for (let formula = pending.pop(); formula !== undefined; formula = pending.pop()) {
    if (done.has(formula)) continue;
    done.add(formula);
    const node = form.nodes[formula];
    switch (node.op) {
      case 'false':
        return false;
      case 'and':
        pending.push(node.left, node.right);
        break;
      case 'or':
        orElse(node.right);
        pending.push(node.left);
        break;
      case 'until':
        orElse(node.left, form.later('strong', formula)).postponed |= 1n << BigInt(untils.indexOf(formula));
        pending.push(node.right);
        break;
      case 'release':
        orElse(node.right, form.later('weak', formula));
        pending.push(node.right, node.left);
        break;
      case 'next':
        branch.needs |= NEEDS.step;
        next.add(node.operand);
        break;
      case 'weakNext':
        orElse().needs |= NEEDS.halt;
        branch.needs |= NEEDS.max;
        next.add(node.operand);
        break;
    }
  }
  return true;
}

function ascending(numbers: Iterable<number>): number[] {
  return [...numbers].sort((a, b) => a - b);
}
