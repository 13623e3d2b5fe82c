import { firstGate, firstLatch, isUninitialised } from '../../model/circuit.js';
import { type Lit, TRUE } from '../../model/literal.js';
import type { MvSystem } from '../../model/multivalued/problem.js';
import { splitIntoClauses } from '../bdd/clauses.js';
import { GateFunctions } from '../bdd/gate-functions.js';
import type { Diagrams } from '../bdd/package/diagrams.js';
import type { Renaming, VariableSet } from '../bdd/package/operations.js';
import { cluster, Product, type Quantification } from '../bdd/product.js';
import { DEFAULT_SETTINGS } from '../bdd/system.js';
import type { Backend } from './backend.js';
import type { Diagram } from './package/node.js';
import { Relation } from './relation.js';
import type { MvSet } from './sets.js';
import { Variables } from './variables.js';

/** A value that depends on the state. By cut: literals that some input must make true together. */
export type Condition = readonly (readonly Lit[])[];

export interface Observations {
  /** Inputs that count as part of a state, as variables of the circuit. The others are choices on a transition. */
  readonly stateInputs: readonly number[];
  readonly conditions: readonly Condition[];
}

const { clusterNodes, cutNodes } = DEFAULT_SETTINGS;

/** A multi-valued model as sets of states and a transition relation. */
export class SymbolicModel {
  readonly initial: MvSet;
  /** With `uniform`: the relation as one set over current and next states. */
  readonly whole: MvSet | null = null;
  readonly variables: Variables;
  /** By fairness constraint: the steps that meet it. */
  private readonly fairness: readonly Diagram[];
  private readonly conditions: readonly (readonly Product[])[];
  private readonly diagrams: Diagrams;
  private readonly stateInputs: VariableSet;
  private readonly toNext: Renaming;
  private readonly toCurrent: Renaming;
  private readonly forward: Relation;
  private backward: Relation;
  /** With `uniform`, the relation has lost the inputs that a fairness constraint may read. So each has its own. */
  private readonly fairBackward: readonly Relation[] = [];
  private universe: Diagram = TRUE;

  constructor(
    readonly backend: Backend,
    readonly system: MvSystem,
    { stateInputs, conditions }: Observations,
    uniform: boolean,
  ) {
    const { diagrams, sets } = backend;
    const { circuit } = system;
    this.diagrams = diagrams;
    const split = (literals: readonly Lit[]): (readonly Lit[])[] =>
      splitIntoClauses(
        circuit,
        literals.filter((literal) => literal !== TRUE),
      );
    const initial = system.initial.map((cut) => [...circuit.initialConstraints, cut]);
    const clausesOf = new Map([...conditions.flat(), ...initial].map((cut) => [cut.join(), split(cut)]));
    const constraints = split(circuit.constraints);
    const steps = system.step.map((cut) => split([cut]));
    const roots = [...[...clausesOf.values()].flat(2), ...circuit.fairness, ...constraints.flat(), ...steps.flat(2)];

    const variables = new Variables(backend, system, roots, stateInputs, uniform);
    const { pairs } = variables;
    this.variables = variables;
    this.stateInputs = diagrams.variableSet(variables.stateInputs);
    this.toNext = diagrams.renaming(pairs);
    this.toCurrent = diagrams.renaming(pairs.map(([current, next]) => [next, current]));
    const states = new Set([...pairs.map(([current]) => current), ...variables.stateInputs]);
    const successors = new Set(pairs.map(([, next]) => next));

    const scope = diagrams.roots.open();
    const leaves = Int32Array.from({ length: firstGate(circuit) }, (_, variable) => variable);
    const leafOf = (variable: number): Diagram => variables.current.get(variable) as Diagram;
    const gates = new GateFunctions(diagrams, circuit, leaves, [...roots, ...circuit.next], cutNodes, leafOf);
    this.fairness = circuit.fairness.map((literal) => diagrams.roots.pin(gates.of(literal)));

    const inState = { present: states, kept: states };
    const products = new Map(
      [...clausesOf].map(([key, clauses]) => {
        const parts = clauses.map((clause) => gates.ofClause(clause));
        const relations = [...parts, ...gates.definitionsFor(parts)];
        return [key, new Product(diagrams, cluster(diagrams, relations, inState, states, clusterNodes), inState)];
      }),
    );
    const productsOf = (condition: Condition): Product[] => condition.map((cut) => products.get(cut.join()) as Product);
    this.conditions = conditions.map(productsOf);
    this.initial = this.pin(this.among(productsOf(initial), this.resetStates()));

    const stepCuts = steps.map((clauses) => clauses.map((clause) => gates.ofClause(clause)));
    const exact = [
      ...Array.from(circuit.next, (literal, latch) =>
        diagrams.roots.scope(() =>
          diagrams.iff(variables.next.get(firstLatch(circuit) + latch) as Diagram, gates.of(literal)),
        ),
      ),
      ...constraints.map((clause) => gates.ofClause(clause)),
      ...variables.currentRanges,
      ...variables.nextRanges,
    ];
    const readApart = [...this.fairness, ...stepCuts.flat()];
    const twoValued = [...exact, ...gates.definitionsFor([...exact, ...readApart])];
    scope.keepOnly(twoValued, readApart);
    gates.dispose();

    const ahead: Quantification = { present: states, kept: successors };
    const back: Quantification = { present: successors, kept: states };
    const shared = new Set([...states, ...successors, ...readApart.flatMap((f) => diagrams.inspect.support(f))]);
    const clusters = cluster(diagrams, twoValued, ahead, shared, clusterNodes);
    let conjuncts = sets
      .conjuncts(stepCuts)
      .map((valued) => [...clusters, ...cluster(diagrams, valued, ahead, shared, clusterNodes)]);
    if (uniform) {
      const kept = new Set([...states, ...successors]);
      const inParts = new Relation(diagrams, conjuncts, { present: kept, kept });
      const wholeOf = (condition: Diagram): MvSet => inParts.apply(sets.crisp(TRUE), condition);
      const alone = (set: MvSet): Diagram[][] => set.map((f) => [f]);
      this.whole = this.pin(wholeOf(TRUE));
      this.fairBackward = this.fairness.map((condition) => new Relation(diagrams, alone(wholeOf(condition)), back));
      conjuncts = alone(this.whole);
      inParts.dispose();
    }
    this.forward = new Relation(diagrams, conjuncts, ahead);
    this.backward = new Relation(diagrams, conjuncts, back);
    scope.keepOnly();
  }

  /** One of the observed conditions, and bottom outside the two-valued `states`. */
  condition(index: number, states: Diagram): MvSet {
    return this.among(this.conditions[index], states);
  }

  /** For each state, the join over its predecessors s of Z(s) & R(s, state). */
  image(z: MvSet): MvSet {
    return this.scoped(() => this.forward.apply(z).map((f) => this.diagrams.rename(f, this.toCurrent)));
  }

  /** For each state, the join over its successors t of R(state, t) & Z(t), or only by steps that meet a constraint. */
  pre(z: MvSet, constraint?: number): MvSet {
    const { diagrams } = this;
    return this.scoped(() => {
      const targets = z.map((f) =>
        diagrams.rename(diagrams.simplify(diagrams.exists(f, this.stateInputs), this.universe), this.toNext),
      );
      if (constraint === undefined) return this.backward.apply(targets);
      return this.fairBackward[constraint]?.apply(targets) ?? this.backward.apply(targets, this.fairness[constraint]);
    });
  }

  /** Promises that from now on `pre` is wanted only among these states, which no step leaves. */
  confineTo(states: Diagram): void {
    const scope = this.diagrams.roots.open();
    this.universe = this.diagrams.roots.pin(states);
    this.backward = this.backward.simplified(states);
    scope.keepOnly();
  }

  /** Of all the results that `compute` gets, keeps only the set that it returns. */
  scoped(compute: () => MvSet): MvSet {
    const scope = this.diagrams.roots.open();
    const set = compute();
    scope.keepOnly(set);
    return set;
  }

  pin(set: MvSet): MvSet {
    return set.map((f) => this.diagrams.roots.pin(f));
  }

  unpin(set: MvSet): void {
    for (const f of set) this.diagrams.roots.unpin(f);
  }

  private among(cuts: readonly Product[], states: Diagram): MvSet {
    return this.scoped(() => this.backend.sets.fromCuts(cuts.map((product) => product.apply(states))));
  }

  private resetStates(): Diagram {
    const { diagrams, variables } = this;
    const { circuit } = this.system;
    const bits = [...variables.current]
      .filter(([variable]) => variable >= firstLatch(circuit))
      .filter(([variable]) => !isUninitialised(circuit, variable - firstLatch(circuit)))
      .map(([variable, f]) => (circuit.reset[variable - firstLatch(circuit)] === TRUE ? f : diagrams.not(f)));
    // From the bottom of the order upwards, each conjunct adds only its own nodes.
    return [...variables.currentRanges, ...bits].reduceRight((below, f) => diagrams.and(f, below), TRUE);
  }
}
