import { type Circuit, firstLatch, isUninitialised } from '../../model/circuit.js';
import { type Lit, TRUE } from '../../model/literal.js';
import { type Clause, splitIntoClauses } from './clauses.js';
import { GateFunctions } from './gate-functions.js';
import { BddManager, type BddSettings } from './package/manager.js';
import type { Bdd } from './package/node.js';
import type { Renaming, VariableSet } from './package/operations.js';
import { cluster, Product, type Quantification } from './product.js';
import { allocateVariables, type Variables } from './variables.js';

export interface SystemSettings extends BddSettings {
  readonly clusterNodes: number;
  readonly cutNodes: number;
}

export const DEFAULT_SETTINGS: SystemSettings = { reorder: true, clusterNodes: 2500, cutNodes: 2500 };

/** What a property wants to know about a circuit besides its transitions. */
interface Observations {
  /** Inputs that count as part of a state, as variables of the circuit. The others are choices on a transition. */
  readonly stateInputs?: readonly number[];
  /** Each list becomes one of `System.conditions`. */
  readonly conditions?: readonly (readonly Lit[])[];
  /** Each becomes one of `System.fairness`. */
  readonly fairness?: readonly Lit[];
}

/** A condition on a transition, as it may read any input. */
export interface Label {
  readonly literal: Lit;
  readonly relation: Bdd;
}

export const ANY_TRANSITION: Label = { literal: TRUE, relation: TRUE };

/** A circuit as sets of states and a transition relation, in which the constraints hold at the source of each step. */
export class System {
  readonly bdd: BddManager;
  readonly variables: Variables;
  readonly initial: Bdd;
  /** Applied to a set of states, each gives those in which some input makes all of its literals true. */
  readonly conditions: readonly Product[];
  readonly fairness: readonly Label[];
  readonly cutPoints: number;
  /** The BDD variables of the latches and of the inputs that belong to a state. */
  readonly stateVariables: readonly number[];
  private readonly stateInputs: VariableSet;
  private readonly toNext: Renaming;
  private readonly toCurrent: Renaming;
  private backwardQuantification: Quantification;
  private readonly forward: Product;
  private backward: Product;
  private universe: Bdd = TRUE;

  constructor(
    readonly circuit: Circuit,
    { stateInputs = [], conditions = [], fairness = [] }: Observations,
    settings: SystemSettings,
  ) {
    const bdd = new BddManager(settings);
    this.bdd = bdd;
    const constraints = splitIntoClauses(circuit, circuit.constraints);
    const conjunctions = [...conditions, circuit.initialConstraints].map((literals) =>
      splitIntoClauses(circuit, literals),
    );
    const roots = [...conjunctions.flat(2), ...fairness, ...constraints.flat()];
    this.variables = allocateVariables(bdd, circuit, roots, stateInputs);
    const { current, next } = this.variables;
    const latches = [...current.subarray(firstLatch(circuit))];
    this.stateInputs = bdd.variableSet(stateInputs.map((input) => current[input]).filter((variable) => variable !== 0));
    this.stateVariables = [...latches, ...this.stateInputs.variables];
    this.toNext = bdd.renaming(latches.map((variable, latch) => [variable, next[latch]]));
    this.toCurrent = bdd.renaming(latches.map((variable, latch) => [next[latch], variable]));

    const scope = bdd.roots.open();
    const gates = new GateFunctions(bdd, circuit, current, [...roots, ...circuit.next], settings.cutNodes);
    this.cutPoints = gates.cutPoints;
    this.fairness = fairness.map((literal) => ({ literal, relation: bdd.roots.pin(gates.of(literal)) }));
    const labels = this.fairness.map(({ relation }) => relation);
    const products = conjunctions.map((clauses) => this.conditionOn(clauses, gates, settings));
    const [initialCondition] = products.splice(-1);
    this.conditions = products;
    this.initial = bdd.roots.pin(initialCondition.apply(this.resetStates()));
    initialCondition.dispose();

    const parts = [
      ...Array.from(circuit.next, (literal, latch) => gates.equation(next[latch], gates.of(literal))),
      ...constraints.map((clause) => gates.ofClause(clause)),
    ];
    const relations = [...parts, ...gates.definitionsFor([...parts, ...labels])];
    scope.keepOnly(relations);
    gates.dispose();

    const states = new Set(this.stateVariables);
    const forwardQuantification = { present: states, kept: new Set(next) };
    this.backwardQuantification = { present: new Set(next), kept: states };
    const shared = new Set([...states, ...next, ...labels.flatMap((label) => bdd.inspect.support(label))]);
    const clusters = cluster(bdd, relations, forwardQuantification, shared, settings.clusterNodes);
    this.forward = new Product(bdd, clusters, forwardQuantification);
    this.backward = new Product(bdd, clusters, this.backwardQuantification);
    scope.keepOnly();
  }

  get clusters(): number {
    return this.forward.relations.length;
  }

  /** The successors of the states. */
  image(states: Bdd, via: Label = ANY_TRANSITION): Bdd {
    const { bdd } = this;
    return bdd.roots.scope(() => bdd.rename(this.forward.apply(bdd.and(states, via.relation)), this.toCurrent));
  }

  /** Those of `among` that have a successor in `states`. */
  preimage(states: Bdd, among: Bdd, via: Label = ANY_TRANSITION): Bdd {
    const { bdd } = this;
    return bdd.roots.scope(() => {
      const targets = bdd.rename(bdd.simplify(bdd.exists(states, this.stateInputs), this.universe), this.toNext);
      return bdd.and(this.backward.apply(bdd.and(targets, via.relation)), among);
    });
  }

  /** The same for a single state, where it pays to start from `among` rather than end with it. */
  predecessors(state: Bdd, among: Bdd): Bdd {
    const { bdd } = this;
    return bdd.roots.scope(() => {
      // A latch that never changes keeps its variable here, which is right: it had the same value a step before.
      const target = bdd.rename(bdd.exists(state, this.stateInputs), this.toNext);
      return this.backward.apply(bdd.and(target, among));
    });
  }

  /** Promises that from now on preimages are wanted only among these states, which no transition leaves. */
  confineTo(states: Bdd): void {
    const { bdd } = this;
    const scope = bdd.roots.open();
    this.universe = bdd.roots.pin(states);
    const relations = this.backward.relations.map((relation) => bdd.simplify(relation, states));
    this.backward.dispose();
    this.backward = new Product(bdd, relations, this.backwardQuantification);
    scope.keepOnly();
  }

  /** New variables on which sets of states may depend, and which no image changes or quantifies. */
  addParameters(count: number): number[] {
    const block = this.bdd.addBlock(count);
    const { present, kept } = this.backwardQuantification;
    this.backwardQuantification = { present, kept: new Set([...kept, ...block]) };
    return block;
  }

  /** One of the states, which must not be empty, as a set and as values by BDD variable. */
  pickState(states: Bdd): { set: Bdd; values: Uint8Array } {
    const values = this.bdd.inspect.pick(states);
    return { set: this.bdd.cube(this.stateVariables, values), values };
  }

  /** The number of latch valuations among the states. */
  countStates(states: Bdd): bigint {
    const { bdd } = this;
    const scope = bdd.roots.open();
    const count = bdd.inspect.count(bdd.exists(states, this.stateInputs), this.circuit.latchCount);
    scope.keepOnly();
    return count;
  }

  private conditionOn(clauses: readonly Clause[], gates: GateFunctions, { clusterNodes }: SystemSettings): Product {
    const { bdd } = this;
    const states = new Set(this.stateVariables);
    const quantification = { present: states, kept: states };
    const parts = clauses.map((clause) => gates.ofClause(clause));
    const relations = [...parts, ...gates.definitionsFor(parts)];
    return new Product(bdd, cluster(bdd, relations, quantification, states, clusterNodes), quantification);
  }

  private resetStates(): Bdd {
    const { circuit, bdd } = this;
    const values = new Uint8Array(bdd.variableCount + 1);
    const initialised: number[] = [];
    for (const [latch, reset] of circuit.reset.entries()) {
      if (isUninitialised(circuit, latch)) continue;
      const variable = this.variables.current[firstLatch(circuit) + latch];
      initialised.push(variable);
      values[variable] = reset;
    }
    return bdd.cube(initialised, values);
  }
}
