import { FALSE, isNegated, type Lit, TRUE, variableOf } from '../../model/literal.js';
import type { ClauseSink } from './clause-sink.js';

/** Passes clauses on to a solver and keeps a copy, to be written in the DIMACS format. */
export class DimacsRecorder implements ClauseSink {
  private variables = 0;
  private readonly lines: string[] = [];

  constructor(private readonly solver: ClauseSink) {}

  newVariable(): Lit {
    this.variables++;
    return this.solver.newVariable();
  }

  addClause(literals: readonly Lit[]): void {
    this.solver.addClause(literals);
    if (!literals.includes(TRUE)) this.lines.push(formatClause(literals));
  }

  value(literal: Lit): boolean {
    return this.solver.value(literal);
  }

  /** The problem so far, in whole lines. The format has no assumptions, so they become unit clauses. */
  *text(comments: Iterable<string>, assumptions: readonly Lit[]): Iterable<string> {
    const units = assumptions.filter((literal) => literal !== TRUE).map((literal) => formatClause([literal]));
    for (const comment of comments) yield `c ${comment.replace(/\p{Cc}/gu, ' ')}\n`;
    yield `p cnf ${this.variables} ${this.lines.length + units.length}\n`;
    yield* this.lines;
    yield* units;
  }
}

/** A signed variable number, or `true` or `false`. */
export function formatLiteral(literal: Lit): string {
  if (literal <= TRUE) return String(literal === TRUE);
  return String(isNegated(literal) ? -variableOf(literal) : variableOf(literal));
}

function formatClause(literals: readonly Lit[]): string {
  return [...literals.filter((literal) => literal !== FALSE).map(formatLiteral), '0\n'].join(' ');
}
