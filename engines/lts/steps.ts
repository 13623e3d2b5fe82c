/**
 * Steps (Jussila, Heljanko, Niemelä 2003). A step fires a set of visible actions at once, at most one in each
 * component. The encoding follows the set of states that each component may be in, as if it had been made
 * deterministic, so invisible moves cost no step and the only free variables are the actions that fire.
 */
import { FALSE, type Lit, not, TRUE } from '../../model/literal.js';
import { type Network, participantsOf } from '../../model/lts/network.js';
import type { ClauseSink } from '../sat/clause-sink.js';
import { ClauseWriter } from '../sat/clause-writer.js';
import { type MergedState, mergeInvisibleCycles } from './merge.js';

export type Semantics = 'step' | 'process';

/** That the network is stuck after the steps so far. */
export interface DeadlockQuestion {
  readonly assumption: Lit;
  /** After `sat`: by step the actions that fire, and by component the state in which it is stuck. */
  read(): { steps: number[][]; last: number[] };
}

interface Part {
  readonly states: readonly MergedState[];
  readonly alphabet: readonly number[];
  /** By action: the states that offer it. */
  readonly offering: ReadonlyMap<number, readonly number[]>;
  /** By state: in(s, t), after the steps so far. */
  mayBeIn: Lit[];
  /** moves(L, t) of the last step. Before the first it is true, which leaves that step free. */
  moved: Lit;
}

export class StepEncoding {
  private readonly gates: ClauseWriter;
  private readonly parts: readonly Part[];
  private readonly participants: readonly (readonly Part[])[];
  /** By step and action: ex(a, t). */
  private readonly fired: Lit[][] = [];

  constructor(
    network: Network,
    private readonly solver: ClauseSink,
    private readonly semantics: Semantics,
  ) {
    this.gates = new ClauseWriter(solver);
    this.parts = network.components.map((component): Part => {
      const { states, initial } = mergeInvisibleCycles(component);
      const offering = new Map(component.alphabet.map((action): [number, number[]] => [action, []]));
      for (const [state, { offers }] of states.entries())
        for (const action of offers) offering.get(action)?.push(state);
      const mayBeIn = this.closed(states, (state) => (state === initial ? TRUE : FALSE));
      return { states, alphabet: component.alphabet, offering, mayBeIn, moved: TRUE };
    });
    this.participants = participantsOf(network).map((group) => group.map((component) => this.parts[component]));
  }

  get length(): number {
    return this.fired.length;
  }

  addStep(): void {
    const { gates } = this;
    const fires = this.participants.map((group, action) => {
      const offered = gates.all(group.map((part) => this.offers(part, action, part.mayBeIn)));
      // In a process no action waits without cause: one of its components was busy in the step before.
      const hasCause = this.semantics === 'step' ? TRUE : gates.any(group.map(({ moved }) => moved));
      if (offered === FALSE || hasCause === FALSE) return FALSE;
      const fire = gates.variable();
      gates.assert(gates.and(offered, hasCause), fire);
      return fire;
    });
    gates.assert(gates.any(fires));
    for (const part of this.parts) {
      const { states, alphabet, mayBeIn } = part;
      part.moved = this.atMostOne(alphabet.map((action) => fires[action]));
      part.mayBeIn = this.closed(states, (state) => {
        const arrivals = states[state].visibleFrom.map(({ from, action }) => gates.and(mayBeIn[from], fires[action]));
        return gates.or(gates.and(mayBeIn[state], not(part.moved)), gates.any(arrivals));
      });
    }
    this.fired.push(fires);
    gates.flush();
  }

  /** Each component chooses one state to rest in, and each action has a component whose choice does not offer it. */
  askForDeadlock(): DeadlockQuestion {
    const { gates, solver } = this;
    const assumption = gates.variable();
    const choices = new Map<Part, Lit[]>();
    for (const part of this.parts) {
      const last = part.states.map(({ restsIn }, state) =>
        restsIn === null || part.mayBeIn[state] === FALSE ? FALSE : gates.variable(),
      );
      for (const [state, chosen] of last.entries()) gates.assert(gates.and(assumption, part.mayBeIn[state]), chosen);
      gates.assert(this.atMostOne(last), assumption);
      choices.set(part, last);
    }
    for (const [action, group] of this.participants.entries()) {
      const isPossible = gates.all(group.map((part) => this.offers(part, action, choices.get(part) as Lit[])));
      gates.assert(not(isPossible), assumption);
    }
    gates.flush();
    const isTrue = (literal: Lit): boolean => literal !== FALSE && solver.value(literal);
    return {
      assumption,
      read: () => ({
        steps: this.fired.map((fires) => [...fires.keys()].filter((action) => isTrue(fires[action]))),
        last: [...choices].map(([{ states }, last]) => states[last.findIndex(isTrue)].restsIn as number),
      }),
    };
  }

  private offers({ offering }: Part, action: number, isIn: readonly Lit[]): Lit {
    return this.gates.any(offering.get(action)?.map((state) => isIn[state]) ?? []);
  }

  /** By state: it is entered, or invisible moves lead there from one that is. */
  private closed(states: readonly MergedState[], isEntered: (state: number) => Lit): Lit[] {
    const { gates } = this;
    const mayBeIn: Lit[] = [];
    for (const [state, { invisibleFrom }] of states.entries())
      mayBeIn.push(gates.name(gates.or(isEntered(state), gates.any(invisibleFrom.map((from) => mayBeIn[from])))));
    return mayBeIn;
  }

  /** A ladder, whose top rung says whether there is one. */
  private atMostOne(literals: readonly Lit[]): Lit {
    const { gates } = this;
    let some = FALSE;
    for (const literal of literals) {
      gates.assert(not(some), literal);
      some = gates.name(gates.or(some, literal));
    }
    return some;
  }
}
