/** Whether one engine is quicker than another by more than the choice of instances would explain. */
import { formatNumber } from '../records/format.js';
import { byInstance, didSameWork, isComplete, type Outcome, progressOf, type Results } from '../records/outcome.js';
import { holmAdjusted, type RankTest, signedRankTest } from '../statistics/signed-rank.js';
import { SHORTEST_SECONDS } from './floors.js';
import { namesOfRuns } from './run-table.js';
import { BLANK, type Cell, type Column, numberCell, type Table } from './table.js';

const SIGNIFICANCE_LEVEL = 0.05;

export const ABOUT_P =
  "The paired test is Wilcoxon's, at 5%, on the ratios of the times; an instance that only one side " +
  "finished is its greatest win. p has Holm's correction for the rows of this table.";

/**
 * The logarithm of the second's time over the first's, or infinite if one got further. Leaving those instances out
 * would favour the engine that gives up on the hard ones. Null where the two do not compare.
 */
export function lossOfSecond(first: Outcome | undefined, second: Outcome | undefined): number | null {
  if (!first || !second || [first, second].some(({ status }) => status === 'unsupported')) return null;
  const lead = progressOf(first) - progressOf(second);
  if (lead !== 0) return lead * Infinity;
  if (!isComplete(first) || !didSameWork(first, second) || first.time === null || second.time === null) return null;
  return Math.log(Math.max(second.time, SHORTEST_SECONDS)) - Math.log(Math.max(first.time, SHORTEST_SECONDS));
}

/** For pairs of engines, by their positions in the results. */
export function pairedTests(
  results: Results,
  pairs: readonly (readonly [number, number])[],
): { losses: number[]; test: RankTest | null }[] {
  const rows = byInstance(results);
  const all = pairs.map(([a, b]) => rows.flatMap(({ outcomes }) => lossOfSecond(outcomes[a], outcomes[b]) ?? []));
  return holmAdjusted(all.map(signedRankTest)).map((test, index) => ({ losses: all[index], test }));
}

export function formatP(p: number): string {
  return p < 0.001 ? '<0.001' : formatNumber(p, 3);
}

/** How the second side stands to the first. The ratio beside it may well point the other way, since it leaves out time-outs. */
export function findingOf({ p, isPositive }: RankTest): 'better' | 'worse' | 'unclear' {
  if (p >= SIGNIFICANCE_LEVEL) return 'unclear';
  return isPositive ? 'worse' : 'better';
}

export const TEST_COLUMNS: readonly Column[] = [
  { title: 'Finds it', group: 'Paired test' },
  { title: 'p', group: 'Paired test', numeric: true },
];

export function testCells(test: RankTest | null): Cell[] {
  return test === null ? [BLANK, BLANK] : [{ text: findingOf(test) }, { text: formatP(test.p), value: test.p }];
}

/** Every other engine against the baseline. */
export function significanceTable(results: Results, baseline: string = results.engines[0]?.label): Table {
  const base = results.engines.findIndex(({ label }) => label === baseline);
  const rivals = [...results.engines.keys()].filter((index) => index !== base);
  const tests = pairedTests(
    results,
    rivals.map((rival) => [base, rival]),
  );
  return {
    title: `Each engine against ${baseline} in ${namesOfRuns(results)}`,
    columns: [
      { title: 'Engine' },
      { title: 'Instances', numeric: true },
      ...['Quicker', 'Slower'].map((title) => ({ title, group: 'Both finished', numeric: true })),
      ...['Gained', 'Lost'].map((title) => ({ title, group: 'One got further', numeric: true })),
      ...TEST_COLUMNS,
    ],
    rows: tests.map(({ losses, test }, index) => {
      const finite = losses.filter(Number.isFinite);
      const counts = [
        losses,
        finite.filter((loss) => loss < 0),
        finite.filter((loss) => loss > 0),
        ...[-Infinity, Infinity].map((end) => losses.filter((loss) => loss === end)),
      ];
      return [
        { text: results.engines[rivals[index]].label },
        ...counts.map(({ length }) => numberCell(length)),
        ...testCells(test),
      ];
    }),
    notes: [`Instances are those that at least one of the two finished. ${ABOUT_P}`],
  };
}
