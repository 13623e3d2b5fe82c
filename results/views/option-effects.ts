import { isSolved } from '../records/conclusion.js';
import { compareNaturally, formatNumber } from '../records/format.js';
import { groupBy } from '../records/group-by.js';
import type { Measure } from '../records/measures.js';
import { MEASURES } from '../records/measures.js';
import { byInstance, didSameWork, type Outcome, type Results } from '../records/outcome.js';
import type { EngineSetting, Scalar } from '../records/records.js';
import { geometricMean, type MeanRatio, meanRatio } from '../statistics/mean-ratio.js';
import { namesOfRuns } from './run-table.js';
import { ratioCells, ratioFloor } from './summary.js';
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
  /** Answers, summed over the pairs. */
  readonly gained: number;
  readonly lost: number;
  readonly ratios: Readonly<Record<(typeof COMPARED)[number], MeanRatio | null>>;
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
      gained: pairs.filter(([before, after]) => !isSolved(before) && isSolved(after)).length,
      lost: pairs.filter(([before, after]) => isSolved(before) && !isSolved(after)).length,
      ratios: { time, clauses, nodes },
    };
  });
  return effects
    .filter(({ pairs }) => pairs > 0)
    .sort((a, b) => compareNaturally(`${a.technique} ${a.option}`, `${b.technique} ${b.option}`));
}

export function optionTable(results: Results): Table {
  return withoutEmptyColumns({
    title: `What each option is worth in ${namesOfRuns(results)}`,
    columns: [
      ...['Option', 'From', 'To'].map((title) => ({ title })),
      { title: 'Pairs', numeric: true },
      ...['Gained', 'Lost'].map((title) => ({ title, group: 'Answers', numeric: true })),
      ...COMPARED.flatMap((measure) =>
        ['Ratio', '95% interval', 'Instances'].map((title) => ({
          title,
          group: MEASURES[measure].title,
          numeric: true,
        })),
      ),
    ],
    keyColumns: 3,
    rows: optionEffects(results).map(({ technique, option, from, to, pairs, gained, lost, ratios }) => [
      ...[`${technique} ${option}`, from, to].map((text) => ({ text: String(text) })),
      ...[pairs, gained, lost].map((count) => numberCell(count)),
      ...COMPARED.flatMap((measure) => effectCells(ratios[measure])),
    ]),
    notes: [
      'A pair is two settings that differ in this option alone. A ratio below 1 means that the change saves; it is ' +
        'the geometric mean over the instances on which both gave the same answer or finished the same bound. ' +
        'Ratios whose interval excludes 1 are in bold.',
    ],
  });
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
      .filter(([before, after]) => didSameWork(before, after) && before[measure] !== null && after[measure] !== null)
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
