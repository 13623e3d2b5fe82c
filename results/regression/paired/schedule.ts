/** Decides which results get another pair. How a pair is measured is the caller's business. */

import { estimateChange, NO_SCATTER } from '../../statistics/paired.js';
import { criticalT } from '../../statistics/student.js';
import { isTimeout } from '../samples.js';
import type { GateSettings } from '../settings.js';
import { slowerEngines } from './engines.js';
import { intermittentFailure } from './failures.js';
import type { PairedResult, Quantity } from './quantities.js';
import { QUANTITIES, QUANTITY_NAMES, readPairs } from './quantities.js';
import { standingsOf } from './standing.js';

export interface Measurer<Result extends PairedResult> {
  /** How many pairs can run at once. */
  readonly width: number;
  /** Adds one pair to each. False if it had to stop, for lack of time or on request. */
  measure(results: readonly Result[]): Promise<boolean>;
}

export interface Allowance {
  /** For each result on average; and for all together at least this many times five, so that a small suite can decide. */
  readonly average: number;
  readonly most: number;
}

/** Enough to find one result in fifty that is 1.25 times slower under 10% noise: see bench/pairs.mjs. */
export const USUAL_ALLOWANCE: Allowance = { average: 8, most: 40 };
/** Where the clock ends the work. A result exactly at the least ratio would never settle. */
export const LARGE_ALLOWANCE: Allowance = { average: Infinity, most: 200 };

const SMALLEST_SUITE = 5;
/** The part of the open results that a round takes. A small one keeps the pairs on the likeliest suspects. */
const ROUND = 1 / 8;

export function pairsAllowed(results: number, { average, most }: Allowance): number {
  return Math.min(most * results, average * Math.max(SMALLEST_SUITE, results));
}

/** A few pairs of everything, then more where the answer is still open. Returns whether it got past the first part. */
export async function settle<Result extends PairedResult>(
  results: readonly Result[],
  settings: GateSettings,
  allowance: Allowance,
  { measure, width }: Measurer<Result>,
): Promise<boolean> {
  for (let round = results; round.length > 0; round = results.filter((result) => lacksFirstPairs(result, settings))) {
    if (!(await measure(round))) return false;
  }
  for (;;) {
    const left = results.reduce((rest, { pairs }) => rest - pairs.length, pairsAllowed(results.length, allowance));
    const queue = queueOf(results, settings).filter(
      (result) => result.pairs.length < allowance.most && !isSolvedAtLast(result),
    );
    const round = queue.slice(0, Math.max(0, Math.min(left, Math.max(width, Math.ceil(ROUND * queue.length)))));
    if (round.length === 0 || !(await measure(round))) return true;
  }
}

/** Those that need another pair, the most urgent first. */
function queueOf<Result extends PairedResult>(results: readonly Result[], settings: GateSettings): Result[] {
  const standings = standingsOf(results, settings).sort((a, b) => b.urgency - a.urgency);
  const suspectEngines = slowerEngines(standings, settings).filter(({ isProved }) => !isProved);
  const waiting = [
    ...standings.filter(({ state }) => state === 'open'),
    ...suspectEngines.flatMap(({ members }) => members).sort((a, b) => a.pairs - b.pairs),
    ...standings.filter(({ state, seemsBetter }) => state === 'same' && seemsBetter),
  ];
  const failing = results.filter((result) => intermittentFailure(result)?.isProved === false);
  return [...new Set([...failing, ...waiting.map(({ result }) => result)])];
}

function lacksFirstPairs({ pairs }: PairedResult, settings: GateSettings): boolean {
  const isLost = pairs.every(({ base, head }) => isTimeout(base) !== isTimeout(head));
  return QUANTITY_NAMES.some(
    (quantity) =>
      pairs.length < (isLost ? 2 : QUANTITIES[quantity].firstPairs) &&
      readPairs(pairs, quantity, settings).changes.length > 0,
  );
}

/** A change in a cost that is known to lie between two commits. */
export interface KnownChange {
  readonly quantity: Quantity;
  readonly ratio: number;
}

/** Standard errors from the middle at which a commit is put on one side, and the pairs after which it is anyway. */
const SIDE = { errors: 2.5, fewestPairs: 3, mostPairs: 12 };

/**
 * Whether the head has a known change that the base lacks: is it nearer to the whole change than to none? Each `attempt`
 * from 0 takes more care. Null if these builds cannot tell, and undefined if the measuring had to stop.
 */
export async function hasChange<Result extends PairedResult>(
  results: readonly Result[],
  { quantity, ratio }: KnownChange,
  attempt: number,
  settings: GateSettings,
  { measure }: Measurer<Result>,
): Promise<boolean | null | undefined> {
  for (let round = 1; await measure(results); round++) {
    const changes = results.flatMap(({ pairs }) => readPairs(pairs, quantity, settings).changes);
    if (changes.length === 0) return null;
    const { change, standardError } = estimateChange(changes, NO_SCATTER);
    const distance = change - Math.log(ratio) / 2;
    // Student's factor, since the scatter is learned from these few pairs.
    const errors = ((SIDE.errors + attempt) * criticalT(0.025, changes.length - 1)) / 1.96;
    const isClear = changes.length >= SIDE.fewestPairs && Math.abs(distance) >= errors * standardError;
    if (isClear || round >= SIDE.mostPairs * (1 + attempt)) return distance > 0;
  }
  return undefined;
}

/** The gate's own rule reports it, and each further pair would cost a time-out. */
function isSolvedAtLast({ pairs }: PairedResult): boolean {
  return pairs.every(({ base, head }) => isTimeout(base) && !isTimeout(head));
}
