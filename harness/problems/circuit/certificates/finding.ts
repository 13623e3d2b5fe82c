import type { SolverFactory } from '../../../../engines/sat/solver.js';
import type { Model } from '../../../../model/model.js';
import type { ModelSource } from '../../../../suites/suite.js';

/** What evidence is checked against. */
export interface Subject {
  readonly source: ModelSource;
  /** The one property that the user asks about. */
  readonly chosen: number | null;
  /** A BTOR2 witness can do without the circuit. */
  load(): Promise<Model>;
  readonly createSolver: SolverFactory;
}

export interface Finding {
  readonly format: 'witness-circuit' | 'aiger-witness' | 'btor2-witness';
  /** What the evidence is meant to show, and of which properties. */
  readonly claim: 'holds' | 'fails';
  readonly properties: readonly number[];
  /** Null if it is valid. */
  readonly why: string | null;
  /** Of a witness circuit: the one that fails. */
  readonly obligation?: string;
  /** Of valid traces: the first one's. */
  readonly bound?: number;
  /** What the evidence leaves out, or what was not checked. */
  readonly notes: readonly string[];
}
