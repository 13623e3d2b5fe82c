/** Whether one cut of the product accepts a run, and which. */
import type { Element } from '../../model/multivalued/algebra.js';
import type { Trace } from '../../model/trace.js';
import { END, type Move, type Product } from './product.js';

/** Where the search ended: in a strongly connected set with every mark, or else at a move that accepts at once. */
type Acceptance = { readonly component: ReadonlySet<number> | null } | null;

interface Root {
  /** Its place among the open pairs. */
  readonly place: number;
  marks: bigint;
  /** Those of the move that led to it. */
  readonly entry: bigint;
}

const CLOSED = -1;

export function acceptedRun(product: Product, isInCut: (value: Element) => boolean): Trace | null {
  const starts = [...product.initial()].flatMap(([pair, value]) => (isInCut(value) ? pair : []));
  const acceptance = search(product, starts, (pair) => product.movesOf(pair).filter(({ worth }) => isInCut(worth)));
  if (!acceptance) return null;
  const movesOf = (pair: number): Move[] => product.knownMovesOf(pair).filter(({ worth }) => isInCut(worth));
  const traceOf = (start: number, moves: readonly Move[], loop: number | null): Trace => ({
    initial: product.latchesOf(start),
    inputs: moves.map(({ inputs }) => inputs),
    loop,
  });
  const { component } = acceptance;
  if (!component) {
    const run = shortestWay(starts, movesOf, ({ to }) => to === END);
    return traceOf(run.start, run.moves, null);
  }

  const inside = starts.find((pair) => component.has(pair));
  const stem =
    inside === undefined ? shortestWay(starts, movesOf, ({ to }) => component.has(to)) : { start: inside, moves: [] };
  const entry = stem.moves.at(-1)?.to ?? stem.start;
  const innerMovesOf = (pair: number): Move[] => movesOf(pair).filter(({ to }) => component.has(to));
  const cycle: Move[] = [];
  for (let at = entry, missing = product.allMarks; missing !== 0n || at !== entry || cycle.length === 0; ) {
    const isGoal = ({ to, marks }: Move): boolean => (missing === 0n ? to === entry : (marks & missing) !== 0n);
    for (const move of shortestWay([at], innerMovesOf, isGoal).moves) {
      cycle.push(move);
      missing &= ~move.marks;
      at = move.to;
    }
  }
  return traceOf(stem.start, [...stem.moves, ...cycle], stem.moves.length);
}

/**
 * Couvreur's search (1999). It is depth-first, and a move back to an open pair merges all components since that pair,
 * with their marks. So it stops at the first accepting cycle, and the rest of the product is never made.
 */
function search(product: Product, starts: readonly number[], movesOf: (pair: number) => Move[]): Acceptance {
  const places = new Map<number, number>();
  const open: number[] = [];
  const roots: Root[] = [];
  const stack: { pair: number; untried: Move[] }[] = [];
  const enter = (pair: number, entry: bigint): void => {
    places.set(pair, open.length);
    roots.push({ place: open.push(pair) - 1, marks: 0n, entry });
    // The moves that end the run or fulfil most come last, and so are tried first.
    const untried = movesOf(pair).sort(
      (a, b) => Number(a.to === END) - Number(b.to === END) || Number(a.marks - b.marks),
    );
    stack.push({ pair, untried });
  };
  for (const start of starts) {
    if (!places.has(start)) enter(start, 0n);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const move = top.untried.pop();
      if (move?.to === END) return { component: null };
      const place = places.get(move ? move.to : top.pair);
      if (!move) {
        stack.pop();
        if (roots[roots.length - 1].place !== place) continue;
        roots.pop();
        for (const pair of open.splice(place)) places.set(pair, CLOSED);
      } else if (place === undefined) enter(move.to, move.marks);
      else if (place !== CLOSED) {
        const root = merge(roots, place, move.marks);
        if (root.marks === product.allMarks) return { component: new Set(open.slice(root.place)) };
      }
    }
  }
  return null;
}

function merge(roots: Root[], place: number, marks: bigint): Root {
  let gathered = marks;
  while (roots[roots.length - 1].place > place) {
    const root = roots.pop() as Root;
    gathered |= root.marks | root.entry;
  }
  const root = roots[roots.length - 1];
  root.marks |= gathered;
  return root;
}

/** Breadth-first, up to and including a move that is a goal. The search has shown that there is one. */
function shortestWay(
  starts: readonly number[],
  movesOf: (pair: number) => readonly Move[],
  isGoal: (move: Move) => boolean,
): { start: number; moves: Move[] } {
  const reached = new Map<number, { from: number; move: Move } | null>(starts.map((pair) => [pair, null]));
  for (const from of reached.keys()) {
    for (const move of movesOf(from)) {
      if (isGoal(move)) {
        const moves = [move];
        let start = from;
        for (let back = reached.get(start); back; back = reached.get(start)) {
          moves.push(back.move);
          start = back.from;
        }
        return { start, moves: moves.reverse() };
      }
      if (move.to !== END && !reached.has(move.to)) reached.set(move.to, { from, move });
    }
  }
  throw new Error('the accepting part of the product cannot be reached');
}
