import { compareNaturally } from '../records/format.js';
import { groupBy } from '../records/group-by.js';
import { MEASURE_FIELDS } from '../records/measures.js';
import type { PastOutcome } from '../records/outcome.js';
import { foldCheckedRepeats, foldRepeats, type Outcome, type Repeat, type Results } from '../records/outcome.js';
import type { EngineSetting, Instance, Run, Stored } from '../records/records.js';
import { DETAILS_WITH_RANGE, parseDetails } from './ranges.js';
import { RowShape } from './rows.js';
import type { Store } from './store.js';
import { ENGINES, INSTANCES } from './tables.js';

type RepeatRow = Repeat & Pick<PastOutcome, 'run' | 'instance' | 'engine' | 'setting'>;

const REPEAT = new RowShape<RepeatRow>(
  [
    ...(['run', 'instance', 'engine', 'setting', 'verdict', 'reason', 'value', 'bound', 'evidence', 'wrong'] as const),
    ...(['message', 'vacuity', 'timeLimit', 'memoryLimit', 'maxBound', 'sizeBound', 'details'] as const),
    ...MEASURE_FIELDS,
  ],
  { run: 'run_id', instance: 'instance_id', engine: 'label', setting: 'engine_id', details: DETAILS_WITH_RANGE },
);

/** A run with its repeats folded: what every view takes. `checkedOnly` does what the config's key of that name does. */
export function loadResults(store: Store, run: Stored<Run>, checkedOnly = false): Results {
  // Outcomes first: a run in progress may add instances and engines meanwhile, but never removes any.
  const outcomes = outcomesOfRun(store, run.id, checkedOnly);
  return { runs: [run], engines: enginesOf(store, run.id), instances: instancesOf(store, run.id), outcomes };
}

export function outcomesOfRun(store: Store, runId: number, checkedOnly = false): Outcome[] {
  const rows = readRepeats(store, 'run_id', runId);
  const groups = groupBy(rows, ({ instance, engine }) => `${instance} ${engine}`);
  const fold = checkedOnly ? foldCheckedRepeats : foldingOf(store, runId);
  return [...groups.values()].map((repeats) => fold(repeats[0], repeats));
}

/** What every run made of this instance. */
export function outcomesOfInstance(store: Store, instanceId: number): PastOutcome[] {
  const rows = readRepeats(store, 'instance_id', instanceId);
  const groups = groupBy(rows, ({ run, engine }) => `${run} ${engine}`);
  return [...groups.values()].map((repeats) =>
    Object.assign(foldingOf(store, repeats[0].run)(repeats[0], repeats), { setting: repeats[0].setting }),
  );
}

/** Every label in the database, oldest first. */
export function engineLabels(store: Store): string[] {
  return store.prepare<string>('SELECT label FROM engines GROUP BY label ORDER BY min(id)').pluck().all();
}

function foldingOf(store: Store, runId: number): typeof foldRepeats {
  const sql = "SELECT json_extract(config, '$.checkedOnly') FROM runs WHERE id = ?";
  return store.prepare(sql).pluck().get(runId) ? foldCheckedRepeats : foldRepeats;
}

function readRepeats(store: Store, column: 'run_id' | 'instance_id', id: number): RepeatRow[] {
  const sql = `SELECT ${REPEAT.selection} FROM jobs CROSS JOIN engines ON engines.id = engine_id WHERE ${column} = ?`;
  return store
    .prepare<unknown[]>(sql)
    .raw()
    .all(id)
    .map((values) => parseDetails(REPEAT.read(values)));
}

function enginesOf(store: Store, runId: number): EngineSetting[] {
  const used = 'SELECT engine_id FROM jobs WHERE run_id = ?';
  const rows = store.prepare(`SELECT ${ENGINES.selection} FROM engines WHERE id IN (${used}) ORDER BY id`).all(runId);
  return [...new Map(rows.map((row) => ENGINES.decode(row)).map((engine) => [engine.label, engine])).values()];
}

function instancesOf(store: Store, runId: number): Stored<Instance>[] {
  const used = 'SELECT instance_id FROM jobs WHERE run_id = ?';
  return store
    .prepare(`SELECT id, ${INSTANCES.selection} FROM instances WHERE id IN (${used})`)
    .all(runId)
    .map((row) => INSTANCES.decode<{ id: number }>(row))
    .sort(
      (a, b) =>
        compareNaturally(a.suite, b.suite) ||
        compareNaturally(a.name, b.name) ||
        compareNaturally(a.property, b.property),
    );
}
