import { isSolved } from '../records/conclusion.js';
import { counted, decimalsForSeconds, formatFigure, formatNumber } from '../records/format.js';
import { byInstance, isDisputed, type Outcome, type Results } from '../records/outcome.js';
import { geometricMean, type MeanRatio, meanRatio } from '../statistics/mean-ratio.js';
import type { RankTest } from '../statistics/signed-rank.js';
import { SHORTEST_SECONDS } from './floors.js';
import { namesOfRuns } from './run-table.js';
import { ABOUT_P, pairedTests, TEST_COLUMNS, testCells } from './significance.js';
import { BLANK, type Cell, markBest, numberCell, type Table, withoutEmptyColumns } from './table.js';
import { vacuityNotes } from './vacuity.js';

/** What one engine did, whatever the others did. */
export interface Totals {
  readonly engine: string;
  readonly instances: number;
  readonly solved: number;
  readonly holds: number;
  readonly fails: number;
  readonly wrong: number;
  /** The solved times plus twice the limit for each other instance. Null if a time or a limit is missing. */
  readonly par2: number | null;
  /** The longest. PAR-2 only compares at equal limits. */
  readonly timeLimit: number | null;
}

interface EngineSummary extends Totals {
  /** Instances that no other engine solved. */
  readonly unique: number;
  /** Over the instances that every engine solved. */
  readonly geometricMean: number | null;
  readonly toBaseline: MeanRatio | null;
  /** Against the baseline. */
  readonly test: RankTest | null;
  /** Searches that finished their bound without an answer. */
  readonly exhausted: number;
}

interface Summary {
  readonly engines: readonly EngineSummary[];
  readonly baseline: string;
  readonly commonlySolved: number;
  /** Instances with both verdicts, neither of them shown to be wrong. */
  readonly disputed: number;
  /** The best engine's outcome on each instance. */
  readonly virtualBest: Totals;
}

export function summarise(results: Results, baseline: string = results.engines[0]?.label): Summary {
  const instances = byInstance(results);
  const rows = instances.map(({ outcomes }) => outcomes);
  const common = rows.filter((row) => row.every((outcome) => isSolved(outcome) && outcome?.time !== null));
  const alone = rows.map((row) => row.filter(isSolved)).filter((solvers) => solvers.length === 1);
  const times = results.engines.map((_, index) =>
    common.map((row) => Math.max(row[index]?.time ?? 0, SHORTEST_SECONDS)),
  );
  const base = results.engines.findIndex(({ label }) => label === baseline);
  const baselineTimes = times[base];
  const tests = pairedTests(
    results,
    results.engines.map((_, index) => [base, index]),
  );
  const engines = results.engines.map(({ label }, index) => ({
    ...totalsOf(
      label,
      rows.flatMap((row) => row[index] ?? []),
    ),
    unique: alone.filter(([solver]) => solver?.engine === label).length,
    geometricMean: common.length === 0 ? null : geometricMean(times[index]),
    toBaseline: meanRatio(times[index].map((time, row) => time / baselineTimes[row])),
    test: tests[index].test,
    exhausted: rows.filter((row) => row[index]?.status === 'bound').length,
  }));
  const virtualBest = { ...totalsOf(VIRTUAL_BEST, bestOutcomes(results)), wrong: 0 };
  return {
    engines,
    baseline,
    commonlySolved: common.length,
    disputed: instances.filter(isDisputed).length,
    virtualBest,
  };
}

export const VIRTUAL_BEST = 'virtual best';

/** For each instance the quickest right answer, or any outcome if there is none. */
export function bestOutcomes(results: Results): Outcome[] {
  const cost = (outcome: Outcome): number => (isSolved(outcome) ? (outcome.time ?? Number.MAX_VALUE) : Infinity);
  return byInstance(results)
    .map(({ outcomes }) => outcomes.filter((outcome) => outcome !== undefined))
    .filter((outcomes) => outcomes.length > 0)
    .map((outcomes) => outcomes.reduce((best, outcome) => (cost(outcome) < cost(best) ? outcome : best)));
}

export function totalsOf(engine: string, outcomes: readonly Outcome[]): Totals {
  const [holds, fails, wrong] = ['holds', 'fails', 'wrong'].map(
    (wanted) => outcomes.filter(({ status }) => status === wanted).length,
  );
  const par2 = outcomes.reduce(
    (sum, outcome) => sum + (isSolved(outcome) ? (outcome.time ?? NaN) : 2 * (outcome.timeLimit ?? NaN)),
    0,
  );
  const solved = holds + fails;
  const timeLimit = outcomes.reduce((longest, outcome) => Math.max(longest, outcome.timeLimit ?? 0), 0) || null;
  return {
    engine,
    instances: outcomes.length,
    solved,
    holds,
    fails,
    wrong,
    par2: Number.isNaN(par2) ? null : par2,
    timeLimit,
  };
}

/** One row an engine. The ratios are to `baseline`, by default the first engine. */
export function summaryTable(results: Results, baseline?: string): Table {
  const summary = summarise(results, baseline);
  const { engines, virtualBest } = summary;
  const hasRivals = engines.length > 1;
  const sameWork = engines.every(({ instances }) => instances === virtualBest.instances);
  const decimals = decimalsForSeconds(engines.map((engine) => engine.geometricMean));
  const column = (cell: (engine: EngineSummary) => Cell): Cell[] => engines.map(cell);
  const solved = markBest(
    column((engine) => numberCell(engine.solved)),
    () => sameWork,
    'more',
  );
  const par2 = markBest(
    column((engine) => numberCell(engine.par2, 2)),
    () => sameWork && engines.every(({ timeLimit }) => timeLimit === engines[0].timeLimit),
  );
  const means = markBest(column((engine) => numberCell(engine.geometricMean, decimals)));
  const rows: Cell[][] = engines.map((engine, index) => [
    { text: engine.engine },
    numberCell(engine.instances),
    solved[index],
    numberCell(engine.holds),
    numberCell(engine.fails),
    { ...numberCell(engine.wrong), tone: engine.wrong > 0 ? 'wrong' : undefined },
    hasRivals ? numberCell(engine.unique) : BLANK,
    par2[index],
    means[index],
    ...ratioCells(hasRivals ? engine.toBaseline : null, engine.engine === summary.baseline),
    ...testCells(engine.test),
  ]);
  if (hasRivals) {
    const counts = [virtualBest.instances, virtualBest.solved, virtualBest.holds, virtualBest.fails, null, null];
    const cells = [
      { text: VIRTUAL_BEST },
      ...counts.map((count) => numberCell(count)),
      numberCell(virtualBest.par2, 2),
    ];
    rows.push([...cells, BLANK, BLANK, BLANK, ...testCells(null)].map((cell) => ({ ...cell, tone: 'muted' })));
  }
  const group = `Geometric mean, n = ${formatNumber(summary.commonlySolved)}`;
  return withoutEmptyColumns({
    title: `Summary of ${namesOfRuns(results)}`,
    columns: [
      { title: 'Engine' },
      ...['Instances', 'Solved', 'Holds', 'Fails', 'Wrong', 'Unique', 'PAR-2 (s)'].map((title) => ({
        title,
        numeric: true,
      })),
      ...['Time (s)', 'Ratio', '95% interval'].map((title) => ({ title, group, numeric: true })),
      ...TEST_COLUMNS,
    ],
    rows,
    notes: [[...notesFor(summary, sameWork), ...vacuityNotes(results)].join(' ')],
  });
}

/** A ratio and its interval. */
export function ratioCells(mean: Pick<MeanRatio, 'ratio' | 'interval'> | null, isBaseline = false): [Cell, Cell] {
  if (mean === null) return [BLANK, BLANK];
  const interval = isBaseline ? undefined : mean.interval?.map(formatFigure).join(' to ');
  return [
    { text: formatFigure(mean.ratio), value: mean.ratio },
    { text: interval ?? '', tone: 'muted' },
  ];
}

function notesFor({ engines, baseline, commonlySolved, disputed }: Summary, sameWork: boolean): string[] {
  const notes = [];
  if (disputed > 0)
    notes.push(`The verdicts conflict on ${counted(disputed, 'instance')}, so not all that counts as solved is right.`);
  if (engines.some(({ par2 }) => par2 !== null)) {
    notes.push('PAR-2 adds up the solved times and twice the limit for every other instance.');
  }
  if (engines.length > 1 && commonlySolved === 0) notes.push('No instance has a solved time from every engine.');
  else if (engines.length > 1) {
    notes.push(`Means are over the ${counted(commonlySolved, 'instance')} that all solved; ratios are to ${baseline}.`);
  }
  if (engines.some(({ test }) => test !== null)) notes.push(ABOUT_P);
  if (new Set(engines.map(({ exhausted }) => exhausted)).size > 1) {
    const counts = engines.map(({ engine, exhausted }) => `${engine} ${formatNumber(exhausted)}`).join(', ');
    notes.push(`Searches that finished their bound count as unsolved, like time-outs: ${counts}.`);
  }
  if (!sameWork) notes.push('The engines ran on different instances, so their counts and PAR-2 do not compare.');
  if (new Set(engines.map(({ timeLimit }) => timeLimit)).size > 1)
    notes.push('The time limits differ, so PAR-2 does not compare.');
  return notes;
}
