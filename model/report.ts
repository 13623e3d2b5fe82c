/** What an engine reports and the store keeps, in the same shape. */

/** Why there is no verdict. */
export const REASONS = ['bound', 'timeout', 'memout', 'unsupported', 'error'] as const;
export type Reason = (typeof REASONS)[number];

/** One bound or iteration. Sizes are those of the whole problem that the solver holds; the rest is this step's own. */
export interface Step {
  readonly bound: number;
  /** Tells apart several series of steps in one job, such as `base` and `step`. */
  readonly phase?: string;
  readonly variables?: number;
  readonly clauses?: number;
  /** The property's share of the two above. The rest is the model's. */
  readonly propertyVariables?: number;
  readonly propertyClauses?: number;
  /** CPU time, as the job's own is. */
  readonly encodeSeconds?: number;
  readonly solveSeconds?: number;
  readonly conflicts?: number;
  /** Live BDD or expression nodes. */
  readonly nodes?: number;
  /** The technique's own numbers, named in camel case, such as `statesReached`. */
  readonly counters?: Readonly<Record<string, number>>;
}
