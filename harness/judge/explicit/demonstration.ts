/**
 * The part of a model that shows why a CTL formula has its value, after Gurfinkel and Chechik 2003.
 *
 * Leaving out steps can only lower an existential formula. So it keeps its value in a sub-model that has one path for
 * each greatest cut under that value. A universal formula is the negation of such a one. A formula with both
 * quantifiers keeps its value if every temporal part does so in every state that is kept.
 */
import type { Algebra, Element } from '../../../model/multivalued/algebra.js';
import { ALWAYS, type Core, not, quantifiersOf } from './existential.js';
import type { Graph, Move } from './graph.js';
import type { Labelling, Values } from './labelling.js';

/** By state: the move to take, or null where the goal is reached. */
type Route = ReadonlyMap<number, Move | null>;

/** The states among which a way back is looked for. Any step will do in the end; a good one only keeps the witness short. */
const NEAR = 200;

export class Demonstration {
  readonly initial = new Set<number>();
  /** By state, in the order in which they were needed: the successors that are kept. */
  readonly kept = new Map<number, Set<number>>();
  private readonly graph: Graph;
  private readonly algebra: Algebra;
  /** The states where some infinite path starts, of whatever worth. */
  private readonly goesOn: ReadonlySet<number>;
  private readonly numbers = new Map<Core, number>();
  private readonly shown = new Set<string>();
  private readonly routes = new Map<string, Route>();

  constructor(private readonly labelling: Labelling) {
    const { graph, formula, fair, problem } = labelling;
    const { algebra } = problem;
    [this.graph, this.algebra] = [graph, algebra];
    this.goesOn = statesThatGoOn(graph);
    const { existential, universal } = quantifiersOf(formula);
    if (existential.length === 0) this.refute(not(formula));
    else {
      for (const state of graph.initial.keys()) {
        if (fair !== ALWAYS && !this.goesOn.has(state)) continue;
        this.start(state);
        this.showValue(fair, state);
        this.showValue(formula, state);
      }
    }
    if (this.initial.size === 0) {
      const state = [...graph.initial.keys()].find((candidate) => this.goesOn.has(candidate));
      if (state !== undefined) this.start(state);
    }
    const everywhere = existential.length > 0 && universal.length > 0 ? [fair, ...existential, ...universal] : [];
    for (const state of this.kept.keys()) {
      for (const node of everywhere) this.showValue(node, state);
      this.close(state);
    }
  }

  /** One initial state for each greatest cut in which the property fails. */
  private refute(negation: Core): void {
    const { algebra, labelling } = this;
    const [fair, fails] = [labelling.of(labelling.fair), labelling.of(negation)];
    for (const cut of this.greatestCuts(algebra.not(labelling.value))) {
      const [state] = [...this.graph.initial].find(([s, initial]) =>
        algebra.hasCut(algebra.meetAll([initial, fair[s], fails[s]]), cut),
      ) as [number, Element];
      this.start(state);
      this.show(negation, state, cut);
      this.show(labelling.fair, state, cut);
    }
  }

  private showValue(node: Core, state: number): void {
    for (const cut of this.greatestCuts(this.labelling.of(node)[state])) this.show(node, state, cut);
  }

  private greatestCuts(value: Element): number[] {
    const { algebra } = this;
    const under = [...algebra.irreducibles.keys()].filter((cut) => algebra.hasCut(value, cut));
    return under.filter((cut) => !under.some((c) => c !== cut && algebra.hasCut(algebra.irreducibles[c], cut)));
  }

  /** Keeps what it takes for this cut of the node to be as true, or as false, as it is in the whole model. */
  private show(node: Core, state: number, cut: number): void {
    const has = (part: Core, at = state): boolean => this.algebra.hasCut(this.labelling.of(part)[at], cut);
    const { fair } = this.labelling;
    if (node.op === 'true' || node.op === 'atom') return;
    if (node.op === 'EU' && has(node)) this.showUntil(node, state, cut);
    else if (node.op === 'EG' && has(node)) this.showGlobally(node, state, cut);
    else if (!this.isNew(node, state, cut)) return;
    else if (node.op === 'not') this.show(node.p, state, this.algebra.dualCuts[cut]);
    else if (node.op === 'and') {
      const reasons = has(node) ? [node.p, node.q] : [has(node.p) ? node.q : node.p];
      for (const reason of reasons) this.show(reason, state, cut);
    } else if (node.op === 'EX' && has(node)) {
      const move = this.movesAt(state, cut).find(({ to }) => has(node.p, to) && has(fair, to)) as Move;
      this.keep(move);
      for (const reason of [node.p, fair]) this.show(reason, move.to, cut);
    }
  }

  private showUntil(node: Core & { p: Core; q: Core }, start: number, cut: number): void {
    const { labelling, algebra } = this;
    const { fair } = labelling;
    const isGoal = (s: number): boolean => [node.q, fair].every((part) => algebra.hasCut(labelling.of(part)[s], cut));
    const route = this.route(`${this.numberOf(node)} ${cut}`, labelling.of(node.p), cut, (s) =>
      isGoal(s) ? null : undefined,
    );
    for (let state = start; this.isNew(node, state, cut); ) {
      const move = route.get(state);
      for (const reason of move ? [node.p] : [node.q, fair]) this.show(reason, state, cut);
      if (move) state = this.keep(move);
    }
  }

  /** Heads for each fairness constraint in turn. Being in the same state with the same aim again closes a fair loop. */
  private showGlobally(node: Core & { p: Core }, start: number, cut: number): void {
    const inside = this.labelling.of(node);
    const { length } = this.labelling.problem.circuit.fairness;
    const meets = (move: Move, aim: number): boolean => length === 0 || move.meets[aim] === '1';
    for (let state = start, aim = 0; this.isNew(node, state, cut, aim); ) {
      const route = this.route(`${this.numberOf(node)} ${cut} ${aim}`, inside, cut, (s) => {
        if (!this.algebra.hasCut(inside[s], cut)) return undefined;
        const moves = this.movesAt(s, cut).filter((m) => meets(m, aim) && this.algebra.hasCut(inside[m.to], cut));
        return earliest(moves);
      });
      const move = route.get(state) as Move;
      this.show(node.p, state, cut);
      state = this.keep(move);
      if (meets(move, aim)) aim = (aim + 1) % Math.max(1, length);
    }
  }

  /** Shortest ways through `inside` to the states for which `atGoal` says what to do. */
  private route(key: string, inside: Values, cut: number, atGoal: (state: number) => Move | null | undefined): Route {
    const known = this.routes.get(key);
    if (known) return known;
    const route = new Map<number, Move | null>();
    for (const state of inside.keys()) {
      const last = atGoal(state);
      if (last !== undefined) route.set(state, last);
    }
    for (const state of route.keys()) {
      for (const move of this.graph.incoming[state]) {
        const isOpen = this.algebra.hasCut(this.algebra.meet(move.value, inside[move.from]), cut);
        if (isOpen && !route.has(move.from)) route.set(move.from, move);
      }
    }
    this.routes.set(key, route);
    return route;
  }

  /** Leads an open end on by real steps: to the nearest state that is kept or has a loop, if one is near. */
  private close(state: number): void {
    if (this.kept.get(state)?.size) return;
    const onward = (from: number): Move[] => this.graph.outgoing[from].filter(({ to }) => this.goesOn.has(to));
    const ways = new Map<number, Move[]>([[state, []]]);
    for (const [from, way] of ways) {
      const last = onward(from).find(({ to }) => to === from || this.kept.has(to));
      if (last) {
        for (const move of [...way, last]) this.keep(move);
        return;
      }
      for (const move of onward(from)) if (ways.size < NEAR && !ways.has(move.to)) ways.set(move.to, [...way, move]);
    }
    const move = earliest(onward(state));
    if (move) this.keep(move);
  }

  /** Those that can go on come first, since a file cannot hold a dead end. */
  private movesAt(state: number, cut: number): Move[] {
    return this.graph.outgoing[state]
      .filter(({ value }) => this.algebra.hasCut(value, cut))
      .sort((a, b) => Number(this.goesOn.has(b.to)) - Number(this.goesOn.has(a.to)));
  }

  private start(state: number): void {
    this.initial.add(state);
    if (!this.kept.has(state)) this.kept.set(state, new Set());
  }

  private keep({ from, to }: Move): number {
    this.kept.get(from)?.add(to);
    if (!this.kept.has(to)) this.kept.set(to, new Set());
    return to;
  }

  private isNew(node: Core, ...where: number[]): boolean {
    return this.shown.size < this.shown.add(`${this.numberOf(node)} ${where}`).size;
  }

  private numberOf(node: Core): number {
    if (!this.numbers.has(node)) this.numbers.set(node, this.numbers.size);
    return this.numbers.get(node) as number;
  }
}

/** The move to the state nearest the start, which tends to close a loop soon. */
function earliest(moves: readonly Move[]): Move | undefined {
  return moves.length === 0 ? undefined : moves.reduce((a, b) => (b.to < a.to ? b : a));
}

function statesThatGoOn({ outgoing, incoming }: Graph): Set<number> {
  const exits = outgoing.map(({ length }) => length);
  const stuck = [...exits.keys()].filter((state) => exits[state] === 0);
  for (const state of stuck) for (const { from } of incoming[state]) if (--exits[from] === 0) stuck.push(from);
  return new Set([...exits.keys()].filter((state) => exits[state] > 0));
}
