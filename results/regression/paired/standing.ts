/** Where each result stands after the pairs that it has had. */
import { mean, sampleStandardDeviation } from 'simple-statistics';
import type { Scatter } from '../../statistics/paired.js';
import { commonScatter, estimateChange, intervalOf, stakeOnRise } from '../../statistics/paired.js';
import { middleOf } from '../../statistics/robust.js';
import { isTimeout } from '../samples.js';
import type { GateSettings } from '../settings.js';
import type { PairedResult, Quantity } from './quantities.js';
import { QUANTITIES, QUANTITY_NAMES, readPairs } from './quantities.js';

export interface Standing<Result extends PairedResult = PairedResult> {
  readonly result: Result;
  readonly quantity: Quantity;
  readonly pairs: number;
  /** `open`: the interval holds a ratio that counts, and no change is proved. */
  readonly state: 'worse' | 'open' | 'same' | 'better';
  /** Medians, as measured. */
  readonly before: number;
  readonly after: number;
  /** How many times worse the head is, with its 95% interval. A time-out leaves that without an upper end. */
  readonly ratio: number;
  readonly interval: readonly [number, number];
  readonly isTimedOut: boolean;
  /** Whether the ratio and the difference, as estimated, are large enough to count. */
  readonly counts: boolean;
  /** Such a result gets the pairs that no suspect needs, until it is proved better. */
  readonly seemsBetter: boolean;
  /** Standard errors above the least ratio that counts. The next pairs go to the highest. */
  readonly urgency: number;
  readonly changes: readonly number[];
}

/**
 * The bet cannot win more than twofold a pair, so it needs a dozen pairs even for a tenfold slowdown. No noise of CPU
 * time triples it in three pairs out of three, nor does a tool that is random by itself do so this evenly.
 */
const GROSS = { pairs: 3, ratio: 3, deviations: 8 };
/** The same for a job that needed less than half of its limit and now times out. */
const GROSS_TIMEOUT = { pairs: 2, ratio: 2 };
/** A false improvement fails no build, so one in a hundred results may show one. */
const STAKE_FOR_BETTER = 100;

export function standingsOf<Result extends PairedResult>(
  results: readonly Result[],
  settings: GateSettings,
): Standing<Result>[] {
  return QUANTITY_NAMES.flatMap((quantity) => {
    const readings = results
      .map((result) => ({ result, quantity, ...readPairs(result.pairs, quantity, settings) }))
      .filter(({ changes }) => changes.length > 0);
    const common = commonScatter(readings.map(({ changes }) => changes));
    const stakeNeeded = readings.length / (settings.falseAlarmRate * QUANTITIES[quantity].share);
    return readings.map((reading) => standingOf(reading, common, stakeNeeded, settings));
  });
}

function standingOf<Result extends PairedResult>(
  reading: { result: Result; quantity: Quantity } & ReturnType<typeof readPairs>,
  common: Scatter,
  stakeNeeded: number,
  settings: GateSettings,
): Standing<Result> {
  const { result, quantity, changes } = reading;
  const [minRatio, minDifference] = QUANTITIES[quantity].leastOf(settings);
  const [before, after] = [middleOf(reading.before), middleOf(reading.after)];
  const timeouts = result.pairs.filter(({ base, head }) => isTimeout(head) && !isTimeout(base)).length;
  const isTimedOut = quantity === 'time' && 2 * timeouts > changes.length;
  const { change, margin, standardError } = estimateChange(changes, common);
  const [low, high] = intervalOf(change, margin);
  const differenceAt = (ratio: number): number =>
    before * (QUANTITIES[quantity].fallIsWorse ? 1 - 1 / ratio : ratio - 1);
  const countsAt = (ratio: number): boolean => ratio >= minRatio && differenceAt(ratio) >= minDifference;
  // From nothing, no ratio gives a difference.
  const isPlain = change >= Math.log(minRatio) && Math.abs(after - before) >= minDifference;
  const counts = isTimedOut || isPlain || countsAt(Math.exp(change));

  const seemsBetter = high < 1 && change <= -Math.log(minRatio) && Math.abs(after - before) >= minDifference;

  const stateOf = (): Standing['state'] => {
    if (counts && (stakeOnRise(changes) >= stakeNeeded || isGross(changes, isTimedOut, settings))) return 'worse';
    if (counts || countsAt(high)) return 'open';
    const falls = changes.map((value) => -value);
    return seemsBetter && (stakeOnRise(falls) >= STAKE_FOR_BETTER || isGross(falls, false, settings))
      ? 'better'
      : 'same';
  };
  return {
    result,
    quantity,
    changes,
    before,
    after,
    isTimedOut,
    counts,
    seemsBetter,
    pairs: changes.length,
    state: stateOf(),
    ratio: Math.exp(change),
    interval: [low, isTimedOut ? Infinity : high],
    urgency: (change - (isTimedOut ? 0 : Math.log(minRatio))) / standardError,
  };
}

function isGross(changes: readonly number[], isTimedOut: boolean, { minRatio }: GateSettings): boolean {
  const least = Math.exp(Math.min(...changes));
  if (isTimedOut && changes.length >= GROSS_TIMEOUT.pairs && least >= GROSS_TIMEOUT.ratio) return true;
  if (changes.length < GROSS.pairs || least < Math.max(minRatio, GROSS.ratio)) return false;
  return mean([...changes]) >= GROSS.deviations * sampleStandardDeviation([...changes]);
}
