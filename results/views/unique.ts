import { isSolved } from '../records/conclusion.js';
import { decimalsForSeconds, instanceNamer } from '../records/format.js';
import { byInstance, type Results } from '../records/outcome.js';
import { measureCell, STATUSES, statusCell } from './cells.js';
import { namesOfRuns } from './run-table.js';
import type { Table } from './table.js';

/** The instances behind the summary's column "Unique", by engine, with what became of the others there. */
export function uniqueTable(results: Results): Table {
  const nameOf = instanceNamer(results.instances);
  const alone = byInstance(results).filter(
    ({ outcomes }) => outcomes.length > 1 && outcomes.filter(isSolved).length === 1,
  );
  const decimals = decimalsForSeconds(alone.map(({ outcomes }) => outcomes.find(isSolved)?.time));
  const rows = results.engines.flatMap(({ label }, index) =>
    alone
      .filter(({ outcomes }) => isSolved(outcomes[index]))
      .map(({ instance, outcomes }) => {
        const others = outcomes.toSpliced(index, 1).map((other) => (other ? STATUSES[other.status].text : 'not run'));
        return [
          { text: nameOf(instance) },
          { text: label },
          statusCell(outcomes[index]),
          measureCell(outcomes[index], 'time', decimals),
          { text: [...new Set(others)].sort().join(', ') },
        ];
      }),
  );
  return {
    title: `Instances that only one engine solved in ${namesOfRuns(results)}`,
    columns: [
      { title: 'Instance' },
      { title: 'Engine' },
      { title: 'Result' },
      { title: 'Time (s)', numeric: true },
      { title: 'The others' },
    ],
    rows,
    notes: rows.length === 0 ? ['There is none.'] : [],
  };
}
