/** Totals for each family of instances, which show where an engine's lead comes from. */
import { compareNaturally } from '../records/format.js';
import { groupBy } from '../records/group-by.js';
import { MODEL_ENDING } from '../records/matching.js';
import { byInstance, type InstanceRow, type Results } from '../records/outcome.js';
import type { Instance } from '../records/records.js';
import { namesOfRuns } from './run-table.js';
import { totalsOf } from './summary.js';
import { BLANK, type Cell, markBest, numberCell, type Table, withoutEmptyColumns } from './table.js';

/** By suite, or by what a pattern's first group, or else all of it, matches in the name. */
export type Grouping = 'suite' | RegExp;

/** The competition files its models by year and source, and further down by as little as one model. */
const MOST_FOLDERS = 2;

export function familyOf({ suite, name, series }: Instance, grouping?: Grouping): string {
  if (grouping === 'suite') return suite;
  if (grouping) {
    const match = grouping.exec(name);
    return match?.[1] || match?.[0] || 'other';
  }
  const folders = name.split('/').slice(0, -1).slice(0, MOST_FOLDERS);
  const stem = name.replace(MODEL_ENDING, '');
  return series ?? (folders.join('/') || (/^\p{L}{2,}/u.exec(stem) ?? /^[\p{L}\d]+/u.exec(stem) ?? [stem])[0]);
}

export function familyTable(results: Results, grouping?: Grouping): Table {
  const all = byInstance(results);
  const families = [...groupBy(all, ({ instance }) => familyOf(instance, grouping))].sort(([a], [b]) =>
    compareNaturally(a, b),
  );
  const rowOf = (name: string, members: readonly InstanceRow[]): Cell[] => {
    const totals = results.engines.map(({ label }, index) =>
      totalsOf(
        label,
        members.flatMap(({ outcomes }) => outcomes[index] ?? []),
      ),
    );
    const ranAll = (index: number): boolean => totals[index].instances === members.length;
    const sameLimit = totals.every(({ timeLimit, instances }) => instances === 0 || timeLimit === totals[0].timeLimit);
    const solved = totals.map(({ solved, instances }, index): Cell => {
      if (instances === 0) return BLANK;
      return ranAll(index) ? numberCell(solved) : { text: `${solved} of ${instances}`, value: solved };
    });
    const columns = [
      markBest(solved, ranAll, 'more'),
      totals.map(({ wrong }): Cell => (wrong > 0 ? { ...numberCell(wrong), tone: 'wrong' } : BLANK)),
      markBest(
        totals.map(({ par2, instances }) => (instances > 0 ? numberCell(par2, 2) : BLANK)),
        (index) => sameLimit && ranAll(index),
      ),
    ];
    return [
      { text: name },
      numberCell(members.length),
      ...totals.flatMap((_, index) => columns.map((cells) => cells[index])),
    ];
  };
  return withoutEmptyColumns({
    title: `Totals by family in ${namesOfRuns(results)}`,
    keyColumns: 2,
    columns: [
      { title: 'Family' },
      { title: 'Instances', numeric: true },
      ...results.engines.flatMap(({ label }) =>
        ['Solved', 'Wrong', 'PAR-2 (s)'].map((title) => ({ title, group: label, numeric: true })),
      ),
    ],
    rows: [...families.map(([name, members]) => rowOf(name, members)), rowOf('total', all)],
  });
}
