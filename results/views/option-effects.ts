import { compareNaturally, formatNumber } from '../records/format.js';
import { groupBy } from '../records/group-by.js';
import type { Measure } from '../records/measures.js';
import { MEASURES } from '../records/measures.js';
import {
  byInstance,
  didSameWork,
  isAtOtherBound,
  isComplete,
  type Outcome,
  progressOf,
  type Results,
} from '../records/outcome.js';
import type { EngineSetting, Scalar } from '../records/records.js';
import { geometricMean, type MeanRatio, meanRatio } from '../statistics/mean-ratio.js';
import { holmAdjusted, type RankTest, signedRankTest } from '../statistics/signed-rank.js';
import { ratioFloor } from './floors.js';
import { namesOfRuns } from './run-table.js';
import { ABOUT_P, findingOf, lossOfSecond, TEST_COLUMNS, testCells } from './significance.js';
import { ratioCells } from './summary.js';
import { type Cell, numberCell, type Table, withoutEmptyColumns } from './table.js';

const COMPARED = ['time', 'clauses', 'nodes'] as const;

interface OptionChange {
  readonly technique: string;
  readonly option: string;
  readonly from: Scalar;
  readonly to: Scalar;
}

export interface OptionEffect extends OptionChange {
  /** Of settings that differ in this change alone. */
  readonly pairs: number;
  /** Answers and finished searches, summed over the pairs. */
  readonly gained: number;
  readonly lost: number;
  readonly ratios: Readonly<Record<(typeof COMPARED)[number], MeanRatio | null>>;
  readonly test: RankTest | null;
}

/** Two settings that differ in one option only, by their positions in the results. */
interface Contrast extends OptionChange {
  readonly engines: readonly [number, number];
}

type Pair = readonly [Outcome, Outcome];

/** What changing each option is worth, from all pairs of settings that are equal in every other option. */
export function optionEffects(results: Results): OptionEffect[] {
  const rows = byInstance(results);
  const changes = groupBy(contrastsAmong(results.engines), ({ technique, option, from, to }) =>
    JSON.stringify([technique, option, from, to]),
  );
  const effects = [...changes.values()].map((contrasts) => {
    const { engines: _, ...change } = contrasts[0];
    const pairsByInstance = rows.map(({ outcomes }) =>
      contrasts.flatMap(({ engines }): Pair[] => {
        const [before, after] = engines.map((engine) => outcomes[engine]);
        // A sweep may vary the bound as well, which is no option of the engine.
        return before && after && before.maxBound === after.maxBound ? [[before, after]] : [];
      }),
    );
    const pairs = pairsByInstance.flat();
    const [time, clauses, nodes] = COMPARED.map((measure) => effectOn(measure, pairsByInstance));
    return {
      ...change,
      pairs: new Set(pairs.map((pair) => JSON.stringify(pair.map(({ engine }) => engine)))).size,
      gained: pairs.filter(([before, after]) => progressOf(before) < progressOf(after)).length,
      lost: pairs.filter(([before, after]) => progressOf(before) > progressOf(after)).length,
      ratios: { time, clauses, nodes },
      test: signedRankTest(pairsByInstance.flatMap((ofInstance) => meanLoss(ofInstance) ?? [])),
    };
  });
  const adjusted = holmAdjusted(effects.map(({ test }) => test));
  return effects
    .map((effect, index) => ({ ...effect, test: adjusted[index] }))
    .filter(({ pairs }) => pairs > 0)
    .sort((a, b) => compareNaturally(`${a.technique} ${a.option}`, `${b.technique} ${b.option}`));
}

export function optionTable(results: Results): Table {
  const effects = optionEffects(results);
  return withoutEmptyColumns({
    title: `What each option is worth in ${namesOfRuns(results)}`,
    columns: [
      ...['Option', 'From', 'To'].map((title) => ({ title })),
      { title: 'Better' },
      { title: 'Pairs', numeric: true },
      ...['Gained', 'Lost'].map((title) => ({ title, group: 'Finished', numeric: true })),
      ...TEST_COLUMNS,
      ...COMPARED.flatMap((measure) =>
        ['Ratio', '95% interval', 'Instances'].map((title) => ({
          title,
          group: MEASURES[measure].title,
          numeric: true,
        })),
      ),
    ],
    keyColumns: 3,
    rows: effects.map((effect) => [
      ...[nameOf(effect), effect.from, effect.to].map((text) => ({ text: String(text) })),
      { text: String(betterValue(effect) ?? '') },
      ...[effect.pairs, effect.gained, effect.lost].map((count) => numberCell(count)),
      ...testCells(effect.test),
      ...COMPARED.flatMap((measure) => effectCells(effect.ratios[measure])),
    ]),
    notes: [
      `Best values: ${[...groupBy(effects, nameOf)].map(([name, own]) => `${name}: ${bestValues(own)}`).join('; ')}.`,
      'The better value finishes more jobs, with an answer or at their bound; if that is even, it is significantly quicker.',
      'A pair is two settings that differ in this option alone. A ratio below 1 means that the change saves; it is ' +
        'the geometric mean over the instances on which both gave the same answer or finished the same bound, and for clauses ended at the same bound. ' +
        'Ratios whose interval excludes 1 are in bold.',
      ABOUT_P,
    ],
  });
}

function nameOf({ technique, option }: OptionChange): string {
  return `${technique} ${option}`;
}

function betterValue({ from, to, gained, lost, test }: OptionEffect): Scalar | null {
  if (gained !== lost) return gained > lost ? to : from;
  return test && { better: to, worse: from, unclear: null }[findingOf(test)];
}

/** Of one option: those that no other value is better than. */
function bestValues(effects: readonly OptionEffect[]): string {
  const values = [...new Set(effects.flatMap(({ from, to }) => [from, to]))];
  const isBeaten = (value: Scalar): boolean =>
    effects.some((effect) => [effect.from, effect.to].includes(value) && (betterValue(effect) ?? value) !== value);
  const best = values.filter((value) => !isBeaten(value));
  return best.length === 0 || best.length === values.length ? 'none is clearly best' : best.join(' or ');
}

/** One number for all the pairs on an instance. Getting further outweighs any time. */
function meanLoss(pairs: readonly Pair[]): number | null {
  const losses = pairs.flatMap(([before, after]) => lossOfSecond(before, after) ?? []);
  const lead = losses.reduce((sum, loss) => sum + (Number.isFinite(loss) ? 0 : Math.sign(loss)), 0);
  const finite = losses.filter(Number.isFinite);
  if (lead !== 0) return lead * Infinity;
  return finite.length === 0 ? null : finite.reduce((sum, loss) => sum + loss) / finite.length;
}

function contrastsAmong(engines: readonly EngineSetting[]): Contrast[] {
  // Each change is taken in one direction only: away from the value that the run uses first.
  const firstUse = (technique: string, option: string, value: Scalar): number =>
    engines.findIndex((engine) => engine.technique === technique && engine.options[option] === value);
  return engines.flatMap((before, first) =>
    engines.flatMap((after, second): Contrast[] => {
      const { technique } = before;
      if (after.technique !== technique || after.version !== before.version) return [];
      const options = Object.keys({ ...before.options, ...after.options });
      const [option, ...others] = options.filter((name) => before.options[name] !== after.options[name]);
      if (option === undefined || others.length > 0) return [];
      const [from, to] = [before.options[option], after.options[option]];
      if (firstUse(technique, option, from) > firstUse(technique, option, to)) return [];
      return [{ technique, option, from: from ?? 'unset', to: to ?? 'unset', engines: [first, second] }];
    }),
  );
}

/** An instance counts once however many pairs ran on it, since those are not independent samples. */
function effectOn(measure: Measure, pairsByInstance: readonly (readonly Pair[])[]): MeanRatio | null {
  const floored = (outcome: Outcome): number => Math.max(Number(outcome[measure]), ratioFloor(measure));
  const ratios = pairsByInstance.map((pairs) =>
    pairs
      .filter(
        ([before, after]) =>
          isComplete(before) && didSameWork(before, after) && !isAtOtherBound(before, after, measure),
      )
      .filter(([before, after]) => before[measure] !== null && after[measure] !== null)
      .map(([before, after]) => floored(after) / floored(before)),
  );
  return meanRatio(ratios.filter((ofInstance) => ofInstance.length > 0).map(geometricMean));
}

function effectCells(effect: MeanRatio | null): Cell[] {
  const [ratio, interval] = ratioCells(effect);
  const [low, high] = effect?.interval ?? [1, 1];
  const isClear = (low > 1 || high < 1) && ratio.text !== formatNumber(1, 2);
  return [{ ...ratio, best: isClear }, interval, numberCell(effect?.count)];
}
