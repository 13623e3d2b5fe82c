import { isSolved } from '../records/conclusion.js';
import { decimalsForSeconds, instanceNamer } from '../records/format.js';
import { groupBy } from '../records/group-by.js';
import type { Measure } from '../records/measures.js';
import { MEASURE_NAMES, MEASURES, measureTitle, STEP_MEASURES } from '../records/measures.js';
import {
  boundOfMeasure,
  byInstance,
  hasWrongAnswer,
  type InstanceRow,
  isComplete,
  type Outcome,
  type Results,
} from '../records/outcome.js';
import { atOtherBound, explainMarks, measureCell, statusCell, withOtherBoundsExplained } from './cells.js';
import { type Cell, type Column, markBest, numberCell, type Table, withoutEmptyColumns } from './table.js';

export type RunColumn = 'result' | 'bound' | Measure;
export const RUN_COLUMNS: readonly RunColumn[] = [
  ...new Set<RunColumn>(['result', 'bound', ...STEP_MEASURES, ...MEASURE_NAMES]),
];
export const DEFAULT_RUN_COLUMNS: readonly RunColumn[] = ['result', 'bound', 'clauses', 'time'];

/** One row an instance and one group of columns an engine. Rows with a wrong answer come first. */
export function runTable(results: Results, shown: readonly RunColumn[] = usualColumns(results)): Table {
  const nameOf = instanceNamer(results.instances);
  const decimals = decimalsForSeconds(results.outcomes.map(({ time }) => time));
  const rows = byInstance(results).sort((a, b) => Number(hasWrongAnswer(b)) - Number(hasWrongAnswer(a)));
  const table = withoutEmptyColumns({
    title: `Results of ${namesOfRuns(results)}`,
    columns: [
      { title: 'Instance' },
      ...results.engines.flatMap(({ label }) => shown.map((column) => ({ ...heading(column), group: label }))),
    ],
    rows: rows.map(({ instance, outcomes }) => {
      const byColumn = shown.map((column) => cellsOf(outcomes, column, decimals, shown.includes('result')));
      return [
        {
          text: nameOf(instance),
          hint: instance.propertyName ?? undefined,
          link: { run: results.runs[0].id, instance: instance.id },
        },
        ...outcomes.flatMap((_, engine) => byColumn.map((cells) => cells[engine])),
      ];
    }),
    notes: notesFor(results.outcomes, shown),
  });
  return withOtherBoundsExplained(table, 'its k or the rest of its row');
}

export function usualColumns({ outcomes }: Results): readonly RunColumn[] {
  const hasVacuity = outcomes.some(({ vacuity }) => vacuity);
  return hasVacuity ? [...DEFAULT_RUN_COLUMNS, 'vacuityChecks', 'vacuityTime'] : DEFAULT_RUN_COLUMNS;
}

export function namesOfRuns({ runs }: Pick<Results, 'runs'>): string {
  return `${runs.length > 1 ? 'runs' : 'run'} ${runs.map(({ name }) => name).join(' and ')}`;
}

function isVacuousPass(outcome: Outcome | undefined): boolean {
  return outcome?.status === 'holds' && outcome.vacuity === 'vacuous';
}

function heading(column: RunColumn): Column {
  if (column === 'result') return { title: 'Result' };
  return { title: column === 'bound' ? 'k' : measureTitle(column), numeric: true };
}

function cellsOf(outcomes: InstanceRow['outcomes'], column: RunColumn, decimals: number, withResult: boolean): Cell[] {
  if (column === 'result') return outcomes.map(statusCell);
  if (column === 'bound') return outcomes.map((outcome) => numberCell(outcome?.bound));
  const rivals = rivalsAmong(outcomes);
  const bounds = outcomes.map((outcome) =>
    outcome && outcome[column] !== null ? boundOfMeasure(outcome, column) : null,
  );
  const usual = usualBound(
    outcomes.filter((outcome, index) => isComplete(outcome) && bounds[index] !== null),
    column,
  );
  const strays = bounds.map((bound) => bound !== null && usual !== null && bound !== usual);
  const cells = outcomes.map((outcome, index) => {
    const plain = measureCell(outcome, column, decimals);
    const cell = strays[index] ? atOtherBound(plain, Number(bounds[index])) : plain;
    // Without the result beside it, the number of a job that gave no answer would read like a success.
    const needsMark = !withResult && !isSolved(outcome) && cell.value !== undefined;
    if (!withResult && isVacuousPass(outcome) && cell.value !== undefined) return { ...cell, text: `(v) ${cell.text}` };
    return needsMark ? { ...cell, text: `*${cell.text}` } : cell;
  });
  return markBest(cells, (index) => rivals[index] && !strays[index]);
}

/** The bound that most of these sizes are of. One that is also the bound of its answer goes first. */
function usualBound(outcomes: InstanceRow['outcomes'], measure: Measure): number | null {
  const present = outcomes.filter((outcome) => outcome !== undefined);
  const plain = present.filter(({ sizeBound }) => sizeBound === undefined);
  const groups = [...groupBy(plain.length > 0 ? plain : present, (outcome) => boundOfMeasure(outcome, measure))];
  return groups.sort(([, a], [, b]) => b.length - a.length)[0]?.[0] ?? null;
}

/** Only equal work competes: the answers, or where there is none, the searches that finished the deepest bound. */
function rivalsAmong(outcomes: InstanceRow['outcomes']): boolean[] {
  if (outcomes.some(isSolved)) return outcomes.map(isSolved);
  const depths = outcomes.map((outcome) => (outcome?.status === 'bound' ? (outcome.bound ?? 0) : -1));
  const deepest = Math.max(0, ...depths);
  return depths.map((depth) => depth === deepest);
}

function notesFor(outcomes: readonly Outcome[], shown: readonly RunColumn[]): string[] {
  const notes = [];
  if (shown.includes('bound')) notes.push('k: the bound of the counterexample, else the last one finished.');
  if (!shown.includes('result')) {
    if (!outcomes.every(isSolved)) notes.push('*: measured on a job that did not decide the property.');
    if (outcomes.some(isVacuousPass)) notes.push('(v): the property holds vacuously.');
  } else if (outcomes.some(({ repeats, solvedRepeats }) => solvedRepeats > 0 && solvedRepeats < repeats)) {
    notes.push('A fraction gives the share of the repeats that solved the instance.');
  }
  const showsTime = MEASURE_NAMES.some((measure) => shown.includes(measure) && MEASURES[measure].unit === 's');
  return [[...notes, ...(showsTime ? explainMarks(outcomes) : [])].join(' ')].filter((note) => note !== '');
}
