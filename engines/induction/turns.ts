/** Lets several series of SAT calls share one thread. Work is estimated, not timed, so that runs can be reproduced. */

import type { Lit } from '../../model/literal.js';
import { cpuSeconds } from '../clock.js';
import type { Solver } from '../sat/solver.js';

/** A computation that pauses now and then, and says how much work it has done since the last pause. */
export type Turns<Result> = Generator<number, Result, undefined>;

/** In place of an amount of work: this series cannot go on before the first one has. */
export const WAITING = -1;

const FIRST_SLICE_CONFLICTS = 500;
/** A slice ends with a restart, so the slices of one call grow. */
const SLICE_GROWTH = 1.5;
/** A call costs about one pass over the variables; so many conflicts cost about as much. */
const CONFLICTS_PER_PASS = 10;

export interface Series<Result> {
  /** Null is no answer: the others go on. */
  readonly turns: Turns<Result | null>;
  readonly share: number;
}

/** Always resumes the series that has had the least of its share, until one has an answer or the work is spent. */
export function takeTurns<Result>(series: readonly Series<Result>[], workLimit: number): Result | null {
  const spent = series.map(() => 0);
  for (let least = 0; least < workLimit; least = Math.min(...spent)) {
    const index = spent.indexOf(least);
    const { done, value } = series[index].turns.next();
    if (done && value !== null) return value;
    if (done) spent[index] = Number.POSITIVE_INFINITY;
    else spent[index] = value === WAITING ? spent[0] + 1 : least + value / series[index].share;
  }
  return null;
}

export function* solveInTurns(
  solver: Solver,
  assumptions: readonly Lit[],
  clock: { solveSeconds: number },
): Turns<boolean> {
  for (let slice = FIRST_SLICE_CONFLICTS; ; slice *= SLICE_GROWTH) {
    const started = cpuSeconds();
    const result = solver.solve(assumptions, { conflicts: Math.round(slice) });
    clock.solveSeconds += cpuSeconds() - started;
    yield (1 + solver.variables) * (result === 'unknown' ? slice / CONFLICTS_PER_PASS : 1);
    if (result !== 'unknown') return result === 'sat';
  }
}

/** Runs a computation to its end, where nothing else wants a turn. */
export function finish<Result>(turns: Turns<Result>): Result {
  for (;;) {
    const { done, value } = turns.next();
    if (done) return value;
  }
}
