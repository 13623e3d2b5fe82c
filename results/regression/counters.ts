/** Counters that a build decides and a machine does not, so that one night is proof enough. */

import { claimsShortest } from '../records/defaults.js';
import { formatCompact, formatNumber } from '../records/format.js';
import type { CounterField } from '../records/measures.js';
import { COUNTER_FIELDS } from '../records/measures.js';
import { lowerQuartile, middleOf } from '../statistics/robust.js';
import type { Sample } from '../store/samples.js';
import type { Finding } from './finding.js';
import { earlierNights, findingAbout, type History, type ResultHistory } from './result-history.js';
import { isFinished, isUndecided } from './samples.js';
import { fromTo, times } from './words.js';

type Counter = CounterField | 'bound';

/** A counter that varies by itself must exceed its best by this many times its usual move, which is about 1 deviation. */
const USUAL_MOVES = 8;
/** Two moves, up and down, are a change and its repair. */
const FEWEST_MOVES = 3;

/** One night's least and greatest value. */
interface Range {
  readonly night: number;
  readonly low: number;
  readonly high: number;
}

export function counterFindings(history: History, result: ResultHistory, minRatio: number): Finding[] {
  if (result.tonight[0].engine.deterministic === false) return [];
  const bound = changedBound(history, result);
  // Sizes follow the bound, so they would only repeat its finding.
  if (bound) return [bound];
  return COUNTER_FIELDS.flatMap((counter) => changedCounter(history, result, counter, minRatio) ?? []);
}

function changedBound(history: History, result: ResultHistory): Finding | null {
  if (!result.tonight.every((job) => job.verdict !== 'fails' || claimsShortest(job, job.engine))) return null;
  const ranges = rangesOf(history, result, 'bound', ({ verdict, wrong }) => verdict === 'fails' && wrong === null);
  if (!ranges) return null;
  const { earlier, tonight } = ranges;
  const [before, after] = [earlier[0].low, tonight.low];
  if (after === before || usualMoveOf(earlier) > 0) return null;
  const lastGood = earlier.findLast(({ low }) => low === before) ?? earlier[0];
  const text = `the shortest counterexample's bound changed: ${fromTo(before, after, 'bound')}`;
  return findingAbout(history, result, lastGood.night, {
    kind: 'bound',
    status: 'regression',
    text,
    ...exactly('bound', before, after),
  });
}

function changedCounter(history: History, result: ResultHistory, counter: Counter, minRatio: number): Finding | null {
  // A stopped job's sizes say only how far it came, and those of another verdict belong to another search.
  const counts = (sample: Sample): boolean => isFinished(sample) || isUndecided(sample);
  const model = result.tonight.find(counts);
  if (!model) return null;
  const sameSearch = (sample: Sample): boolean =>
    counts(sample) && sample.verdict === model.verdict && (!isUndecided(sample) || sample.bound === model.bound);
  const ranges = rangesOf(history, result, counter, sameSearch);
  if (!ranges) return null;
  const { earlier, tonight } = ranges;
  const tolerance = Math.max(minRatio, Math.exp(USUAL_MOVES * usualMoveOf(earlier)));
  const best = earlier.reduce((least, { high }) => Math.min(least, high), Infinity);
  const ceiling = Math.max(best * minRatio, ceilingOf(earlier, best, tolerance));
  const previous = earlier[earlier.length - 1];
  const describe = (before: number, after: number): string =>
    `${counter} ${fromTo(before, after, counter)} (${growth(before, after)})`;

  if (tonight.low > ceiling) {
    const lastGood = earlier.findLast(({ low }) => low <= ceiling) ?? earlier[0];
    const isSeed = maybeTheSeed(result, earlier);
    const text = `${describe(best, tonight.low)}${isSeed ? '; the seed changed too' : ''}`;
    const status = isSeed ? 'inconclusive' : 'regression';
    return findingAbout(history, result, lastGood.night, {
      kind: 'larger',
      status,
      text,
      ...exactly(counter, best, tonight.low),
    });
  }
  if (tonight.high * tolerance >= previous.low || maybeTheSeed(result, earlier)) return null;
  const text = describe(previous.low, tonight.high);
  return findingAbout(history, result, previous.night, {
    kind: 'smaller',
    status: 'improvement',
    text,
    ...exactly(counter, previous.low, tonight.high),
  });
}

/** Null if there is nothing to compare, or nothing ever changed. */
function rangesOf(
  history: History,
  result: ResultHistory,
  counter: Counter,
  counts: (sample: Sample) => boolean,
): { earlier: Range[]; tonight: Range } | null {
  const isUsable = (sample: Sample): boolean => sample[counter] !== null && counts(sample);
  const value = result.tonight.find(isUsable)?.[counter];
  const isConstant = (): boolean =>
    result.nights.every((samples) => samples.every((sample) => sample[counter] === value));
  if (value === undefined || isConstant()) return null;
  const rangeOn = (night: number): Range => {
    const values = result.nights[night].filter(isUsable).map((sample) => sample[counter] as number);
    return { night, low: Math.min(...values), high: Math.max(...values) };
  };
  const earlier = earlierNights(history, result, 'size', isUsable).map(rangeOn);
  return earlier.length > 0 ? { earlier, tonight: rangeOn(result.nights.length - 1) } : null;
}

/** The most that tonight may have. A counter that varies is given room, but never enough to double beyond all it has had. */
function ceilingOf(earlier: readonly Range[], best: number, tolerance: number): number {
  const doubled = 2 * earlier.reduce((least, { low }) => Math.min(least, low), Infinity);
  const beforeRise = earlier.slice(0, earlier.findLastIndex(({ low }) => low < doubled) + 1);
  return Math.min(best * tolerance, Math.max(best, doubled - 1, ...beforeRise.map(({ high }) => high)));
}

/**
 * How far the counter usually moves by itself, as a logarithm. That is 0 unless it has differed among repeats, or has
 * gone up and down on three nights in four: a counter that stands still between its changes is changed by commits.
 */
function usualMoveOf(earlier: readonly Range[]): number {
  const logRatio = (a: number, b: number): number => Math.log((a + 1) / (b + 1));
  const widest = earlier.reduce((most, { low, high }) => Math.max(most, logRatio(high, low)), 0);
  const moves = earlier.slice(1).map(({ low }, i) => logRatio(low, earlier[i].low));
  const sizes = moves.map(Math.abs);
  const goesBothWays = moves.some((move) => move > 0) && moves.some((move) => move < 0);
  const neverRests = moves.length >= FEWEST_MOVES && goesBothWays && lowerQuartile(sizes) > 0;
  // The widest range of a few repeats spans about three deviations.
  return Math.max(widest / 3, neverRests ? middleOf(sizes) : 0);
}

/** Whether tonight's seed is new, and earlier seeds have not shown how little the counter depends on it. */
function maybeTheSeed({ nights, tonight }: ResultHistory, earlier: readonly Range[]): boolean {
  const seeds = new Set(earlier.flatMap(({ night }) => nights[night].map(({ seed }) => seed)));
  if (seeds.has(null) || tonight.some(({ seed }) => seed === null || seeds.has(seed))) return false;
  return seeds.size === 1 || (earlier.length <= FEWEST_MOVES && earlier.some(({ high }) => high !== earlier[0].low));
}

function exactly(measure: Counter, before: number, after: number): Partial<Finding> {
  const ratio = before > 0 ? after / before : null;
  return { measure, before, after, ratio, interval: ratio === null ? null : [ratio, ratio] };
}

function growth(before: number, after: number): string {
  const sign = after > before ? '+' : '−';
  if (before === 0) return `${sign}${formatNumber(after)}`;
  const percent = Math.abs(100 * (after / before - 1));
  return after >= 2 * before ? times(after / before) : `${sign}${formatCompact(Number(percent.toPrecision(2)))}%`;
}
