/** Answers the reader's own questions, such as whether a case is exhaustive, on a circuit that is still growing. */
import { Cadical, type CadicalModule } from 'cadical-wasm';
import type { CircuitBuilder } from '../builder.js';
import { isNegated, type Lit, TRUE, variableOf } from '../literal.js';
import { isFalseInEveryRow } from '../truth-table.js';

/** The effort for one question. Real ones take a handful of conflicts. */
const CONFLICT_BUDGET = 20_000;
/** A solver is replaced when it has grown by this many variables and doubled, so that answers stay cheap. */
const SPARE_VARIABLES = 500;

export class Prover {
  /** By variable of the circuit: what is always true of it. */
  private readonly facts = new Map<number, Lit>();
  /** By variable of the circuit: the solver's variable. */
  private readonly encoded = new Map<number, number>();
  private solver: Cadical | undefined;
  private capacity = 0;

  constructor(
    private readonly wasm: CadicalModule,
    private readonly builder: CircuitBuilder,
  ) {}

  /** Every question that reaches one of these inputs or latches takes the fact for granted. */
  assume(bits: readonly Lit[], fact: Lit): void {
    if (fact !== TRUE) for (const bit of bits) this.facts.set(variableOf(bit), fact);
  }

  /** Whether the literals can all be true at once. */
  isPossible(literals: readonly Lit[]): 'yes' | 'no' | 'unknown' {
    if (literals.length === 1 && isFalseInEveryRow(this.builder, literals[0], this.facts)) return 'no';
    if (this.encoded.size > this.capacity) this.release();
    const isFresh = !this.solver;
    this.solver ??= new Cadical(this.wasm, { factor: false, profile: 0 });
    this.encode(this.solver, literals);
    if (isFresh) this.capacity = 2 * this.encoded.size + SPARE_VARIABLES;
    const assumptions = literals.map((literal) => this.solverLiteral(literal));
    const status = this.solver.solve({ assumptions, conflicts: CONFLICT_BUDGET });
    return ({ satisfiable: 'yes', unsatisfiable: 'no', unknown: 'unknown' } as const)[status];
  }

  /** After `yes`: the constant that a literal has in the example. What the question did not reach is FALSE. */
  valueOf(literal: Lit): Lit {
    const variable = this.encoded.get(variableOf(literal));
    return Number(variable !== undefined && this.solver?.value(variable)) ^ (literal & 1);
  }

  /** Frees the solver. The next question makes a new one. */
  release(): void {
    this.solver?.dispose();
    this.solver = undefined;
    this.encoded.clear();
  }

  private encode(solver: Cadical, roots: readonly Lit[]): void {
    const fresh: number[] = [];
    const reach = (literal: Lit): number => {
      const variable = variableOf(literal);
      if (!this.encoded.has(variable)) {
        this.encoded.set(variable, this.encoded.size + 1);
        fresh.push(variable);
      }
      return this.solverLiteral(literal);
    };
    for (const root of roots) reach(root);
    for (const variable of fresh) {
      const own = this.solverLiteral(2 * variable);
      const [a, b] = this.builder.operandsOf(2 * variable).map(reach);
      const fact = variable === variableOf(TRUE) ? TRUE : this.facts.get(variable);
      if (fact !== undefined) solver.addClause([reach(fact)]);
      else if (a !== undefined) {
        solver.addClauses([
          [-own, a],
          [-own, b],
          [own, -a, -b],
        ]);
      }
    }
  }

  private solverLiteral(literal: Lit): number {
    const variable = this.encoded.get(variableOf(literal)) as number;
    return isNegated(literal) ? -variable : variable;
  }
}
