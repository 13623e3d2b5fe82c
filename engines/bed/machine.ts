import { type Circuit, firstGate, firstLatch, variableCount } from '../../model/circuit.js';
import { FALSE, type Lit, mapLiteral, TRUE } from '../../model/literal.js';
import { inputsRead } from '../ctl/state-inputs.js';
import { ClauseWriter } from '../sat/clause-writer.js';
import type { Solver } from '../sat/solver.js';
import { Diagram } from './diagram.js';
import { exists, Substitution } from './substitution.js';

/** A circuit as expressions over its own inputs and latches. Sets of states are such expressions too. */
export class Machine {
  readonly diagram: Diagram;
  readonly constraints: Lit;
  /** By latch: its next value. */
  readonly functions: readonly Lit[];
  /** Whether a state has at most one successor. */
  readonly isDeterministic: boolean;
  private readonly expressions: Int32Array;
  private readonly stateInputs: ReadonlySet<number>;
  private readonly oneStep: Substitution;
  private readonly reset: Substitution;
  private readonly writer: ClauseWriter;
  private readonly clauses: Substitution;

  /** The inputs that the `atoms` read count as part of a state. */
  constructor(
    private readonly circuit: Circuit,
    atoms: readonly Lit[],
    readonly solver: Solver,
    nodeLimit: number,
  ) {
    const diagram = new Diagram(firstGate(circuit), nodeLimit);
    const expressions = Int32Array.from({ length: variableCount(circuit) }, (_, variable) => 2 * variable);
    this.diagram = diagram;
    this.expressions = expressions;
    for (let gate = 0; gate < circuit.gateCount; gate++) {
      expressions[firstGate(circuit) + gate] = diagram.and(this.of(circuit.left[gate]), this.of(circuit.right[gate]));
    }
    this.constraints = diagram.all(circuit.constraints.map((literal) => this.of(literal)));
    this.functions = Array.from(circuit.next, (literal) => this.of(literal));
    this.stateInputs = new Set(inputsRead(circuit, atoms));
    this.isDeterministic = inputsRead(circuit, [...circuit.next, ...circuit.constraints, ...atoms]).length === 0;
    this.oneStep = this.replacingLatches(this.functions);
    this.reset = this.replacingLatches(circuit.reset);
    this.writer = new ClauseWriter(solver);
    this.clauses = new Substitution(diagram, () => this.writer.variable(), this.writer);
  }

  /** The expression for a literal of the circuit. */
  of(literal: Lit): Lit {
    return mapLiteral(this.expressions, literal);
  }

  replacingLatches(values: ArrayLike<Lit>): Substitution {
    const start = firstLatch(this.circuit);
    return new Substitution(this.diagram, (leaf) => (leaf < start ? 2 * leaf : values[leaf - start]));
  }

  /** The states with a transition into `states` on which `via` is true. */
  preimage(states: Lit, via: Lit = TRUE): Lit {
    const targets = this.oneStep.apply(this.quantifyInputs(states, () => true));
    const transitions = this.diagram.all([targets, via, this.constraints]);
    return this.quantifyInputs(transitions, (input) => !this.stateInputs.has(input));
  }

  isEmpty(states: Lit): boolean {
    if (states <= TRUE) return states === FALSE;
    const name = this.writer.name(this.clauses.apply(states));
    this.writer.flush();
    return this.solver.solve([name]) === 'unsat';
  }

  holdsAnInitialState(states: Lit): boolean {
    const conditions = this.circuit.initialConstraints.map((literal) => this.of(literal));
    return !this.isEmpty(this.reset.apply(this.diagram.all([...conditions, states])));
  }

  private quantifyInputs(root: Lit, isQuantified: (input: number) => boolean): Lit {
    if (this.circuit.inputCount === 0) return root;
    return this.diagram
      .survey(root)
      .leaves.filter((leaf) => leaf > 0 && leaf < firstLatch(this.circuit) && isQuantified(leaf))
      .reduce((rest, input) => exists(this.diagram, input, rest), root);
  }
}
