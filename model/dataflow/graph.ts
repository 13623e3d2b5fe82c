/** Operations that wait for each other's results and compete for a few units. */

export interface Operation {
  readonly name: string;
  /** What it computes, in lower case, such as `mul`. */
  readonly type: string;
  /** Positions of earlier operations, whose results it needs. */
  readonly needs: readonly number[];
  /** The branch that it is in. It does not wait for these conditions, and may run on speculation. */
  readonly when: readonly Guard[];
}

export interface Guard {
  /** The position of the operation that computes the condition. */
  readonly condition: number;
  readonly value: boolean;
}

/** Among the types of a class: every type that no class names. */
export const ANY_OTHER = '*';

export interface UnitClass {
  readonly types: readonly string[];
  readonly count: number;
  readonly cycles: number;
  /** An operation then holds its unit in its first cycle only. */
  readonly pipelined: boolean;
}

/** Fails if a schedule exists. The shortest counterexample gives the least latency. */
export interface LatencyProblem {
  /** Each after those that it needs. */
  readonly operations: readonly Operation[];
  readonly classes: readonly UnitClass[];
  readonly property: { readonly kind: 'latency' };
}

/** By operation: the cycle in which it starts, from 0. */
export type Schedule = readonly number[];

/** An operation without a class takes one cycle and no unit. */
export function classOf({ type }: Operation, classes: readonly UnitClass[]): UnitClass | undefined {
  return classes.find(({ types }) => types.includes(type)) ?? classes.find(({ types }) => types.includes(ANY_OTHER));
}

export function durationsOf({ operations, classes }: LatencyProblem): number[] {
  return operations.map((operation) => classOf(operation, classes)?.cycles ?? 1);
}

/** The positions of the operations that run on this class of units. */
export function membersOf({ operations, classes }: LatencyProblem, unitClass: UnitClass): number[] {
  return [...operations.keys()].filter((position) => classOf(operations[position], classes) === unitClass);
}

/** The number of cycles until all operations have ended. */
export function latencyOf(problem: LatencyProblem, starts: Schedule): number {
  return durationsOf(problem).reduce((latest, cycles, position) => Math.max(latest, starts[position] + cycles), 0);
}
