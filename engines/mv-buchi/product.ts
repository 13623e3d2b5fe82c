/** Pairs of a model's state and an automaton's node, made as the search reaches them. All cuts share them. */
import type { Element } from '../../model/multivalued/algebra.js';
import { booleanCuts } from '../../model/multivalued/cuts.js';
import type { MvProblem } from '../../model/multivalued/problem.js';
import { type Edge, StateSpace } from '../../model/multivalued/state-space.js';
import { OutOfMemory } from '../engine.js';
import { type Automaton, NEEDS, type Transition } from './automaton.js';

/** The target of a move that accepts at once, with no step. */
export const END = -1;

export interface Move {
  readonly to: number;
  /** Above bottom. */
  readonly worth: Element;
  /** A bit for each until that it does not postpone, then one for each fairness set that it meets. */
  readonly marks: bigint;
  readonly inputs: Uint8Array;
}

export class Product {
  readonly allMarks: bigint;
  /** By pair. */
  private readonly states: number[] = [];
  private readonly nodes: number[] = [];
  private readonly moves: Move[][] = [];
  /** By node, then by state. */
  private readonly pairs: Map<number, number>[];
  private readonly edges: Edge[][] = [];
  private readonly space: StateSpace;
  private starts: Map<number, Element> | undefined;

  constructor(
    private readonly problem: MvProblem,
    private readonly automaton: Automaton,
    private readonly stateLimit: number,
  ) {
    const { algebra, atoms, circuit } = problem;
    const fairness = circuit.fairness.map((literal) => booleanCuts(algebra, literal));
    this.space = new StateSpace(problem, [...atoms, ...fairness], () => this.requireRoom(this.space.states.length));
    this.pairs = automaton.transitions.map(() => new Map());
    this.allMarks = (1n << BigInt(automaton.untilCount + fairness.length)) - 1n;
  }

  get size(): number {
    return this.states.length;
  }

  initial(): ReadonlyMap<number, Element> {
    this.starts ??= new Map(Array.from(this.space.initialStates(), ([state, value]) => [this.pairOf(state, 0), value]));
    return this.starts;
  }

  latchesOf(pair: number): Uint8Array {
    return this.space.states[this.states[pair]];
  }

  movesOf(pair: number): readonly Move[] {
    const state = this.states[pair];
    const transitions = this.automaton.transitions[this.nodes[pair]];
    this.edges[state] ??= this.space.edgesFrom(state);
    this.moves[pair] ??=
      this.problem.property.kind === 'mv-ltl-maximal'
        ? this.maximalMoves(state, transitions)
        : this.infiniteMoves(state, transitions);
    return this.moves[pair];
  }

  /** Those made so far. */
  knownMovesOf(pair: number): readonly Move[] {
    return this.moves[pair] ?? [];
  }

  private infiniteMoves(state: number, transitions: readonly Transition[]): Move[] {
    const { algebra, atoms } = this.problem;
    return this.edges[state].flatMap(({ to, value, watched, inputs }) => {
      const sets = watched.slice(atoms.length).reduceRight((bits, met) => 2n * bits + BigInt(met === algebra.top), 0n);
      const met = sets << BigInt(this.automaton.untilCount);
      return transitions.flatMap((transition) => {
        const worth = algebra.meet(value, this.worthOfAtoms(transition, watched));
        if (worth === algebra.bottom) return [];
        return { to: this.pairOf(to, transition.to), worth, marks: transition.fulfils | met, inputs };
      });
    });
  }

  /** Where R(s,t) is bottom, max(s,t) is halt(s), which another branch has already. So the edges are all to try. */
  private maximalMoves(state: number, transitions: readonly Transition[]): Move[] {
    const { algebra, circuit } = this.problem;
    const steps = new Map<number, Edge>();
    for (const edge of this.edges[state]) {
      steps.set(edge.to, { ...edge, value: algebra.join(edge.value, steps.get(edge.to)?.value ?? algebra.bottom) });
    }
    const values = Array.from(steps.values(), ({ value }) => value);
    const halt = algebra.not(algebra.joinAll(values));
    const maxima = values.map((value, i) => algebra.join(value, algebra.not(algebra.joinAll(values.toSpliced(i, 1)))));
    const watched = this.space.watchedIn(state);

    return transitions.flatMap((transition): Move[] => {
      const ifNeeded = (need: number, value: Element): Element => (transition.needs & need ? value : algebra.top);
      const here = algebra.meet(this.worthOfAtoms(transition, watched), ifNeeded(NEEDS.halt, halt));
      if (here === algebra.bottom) return [];
      const marks = transition.fulfils;
      if (transition.to === this.automaton.empty)
        return [{ to: END, worth: here, marks, inputs: new Uint8Array(circuit.inputCount) }];
      return [...steps.values()].flatMap(({ to, value, inputs }, i) => {
        const worth = algebra.meetAll([here, ifNeeded(NEEDS.step, value), ifNeeded(NEEDS.max, maxima[i])]);
        return worth === algebra.bottom ? [] : { to: this.pairOf(to, transition.to), worth, marks, inputs };
      });
    });
  }

  private worthOfAtoms({ atoms }: Transition, values: readonly Element[]): Element {
    const { algebra } = this.problem;
    return algebra.meetAll(
      atoms.map(({ position, negated }) => (negated ? algebra.not(values[position]) : values[position])),
    );
  }

  private pairOf(state: number, node: number): number {
    const known = this.pairs[node].get(state);
    if (known !== undefined) return known;
    this.requireRoom(this.size + 1);
    this.pairs[node].set(state, this.size);
    this.nodes.push(node);
    return this.states.push(state) - 1;
  }

  private requireRoom(states: number): void {
    if (states > this.stateLimit)
      throw new OutOfMemory(`the product has more than ${this.stateLimit} states; raise stateLimit, or use mv-cuts`);
  }
}
