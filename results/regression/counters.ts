/** Counters that a build decides and a machine does not, so that one night is proof enough. */

import { claimsShortest } from '../records/defaults.js';
import { formatCompact, formatNumber } from '../records/format.js';
import type { CounterField } from '../records/measures.js';
import { COUNTER_FIELDS } from '../records/measures.js';
import { middleOf } from '../statistics/robust.js';
import type { Sample } from '../store/samples.js';
import type { Finding } from './finding.js';
import { earlierNights, findingAbout, type History, type ResultHistory } from './result-history.js';
import { isFinished, isUndecided } from './samples.js';
import { fromTo, times } from './words.js';

type Counter = CounterField | 'bound';

/** A counter that varies by itself, with the seed for one, must leave its usual swing this many times over. */
const SWINGS = 6;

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
  if (after === before || swingOf(earlier, tonight) > 0) return null;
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
  const tolerance = Math.max(minRatio, Math.exp(SWINGS * swingOf(earlier, tonight)));
  const best = earlier.reduce((least, { high }) => Math.min(least, high), Infinity);
  const previous = earlier[earlier.length - 1];
  const describe = (before: number, after: number): string =>
    `${counter} ${fromTo(before, after, counter)} (${growth(before, after)})`;

  if (tonight.low > best * tolerance) {
    const lastGood = earlier.findLast(({ low }) => low <= best * tolerance) ?? earlier[0];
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

/** How far the counter moves by itself, as a logarithm: among repeats, or up and down on most nights. 0 if it never does. */
function swingOf(earlier: readonly Range[], tonight: Range): number {
  const logRatio = (a: number, b: number): number => (a === b ? 0 : Math.log((a + 1) / (b + 1)));
  const amongRepeats = [...earlier, tonight].reduce((most, { low, high }) => Math.max(most, logRatio(high, low)), 0);
  const moves = earlier.slice(1).map(({ low }, i) => logRatio(low, earlier[i].low));
  const goesBothWays = moves.length >= 3 && moves.some((move) => move > 0) && moves.some((move) => move < 0);
  return Math.max(amongRepeats / 2, goesBothWays ? 1.5 * middleOf(moves.map(Math.abs)) : 0);
}

/** Whether tonight's seed is new, and no two earlier seeds have shown the counter to be independent of it. */
function maybeTheSeed({ nights, tonight }: ResultHistory, earlier: readonly Range[]): boolean {
  const seeds = new Set(earlier.flatMap(({ night }) => nights[night].map(({ seed }) => seed)));
  if (seeds.has(null) || tonight.some(({ seed }) => seed === null || seeds.has(seed))) return false;
  return seeds.size === 1 || (earlier.length < 4 && earlier.some(({ high }) => high !== earlier[0].low));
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
