/** The few columns of a job that comparing runs needs. */
import { GUARDED_FIELDS } from '../records/measures.js';
import type { Job, Stored } from '../records/records.js';
import { RowShape } from './rows.js';
import type { Store } from './store.js';

const FIELDS = [
  ...(['id', 'verdict', 'reason', 'value', 'wrong', 'evidence', 'seed', 'bound'] as const),
  ...(['timeLimit', 'memoryLimit', 'maxBound', 'vacuity'] as const),
  ...GUARDED_FIELDS,
];

export type Sample = Pick<Stored<Job>, (typeof FIELDS)[number]>;

interface HistorySample extends Sample {
  readonly instanceId: number;
  readonly engineId: number;
}

const SAMPLE = new RowShape<HistorySample>([...FIELDS, 'instanceId', 'engineId']);

export function readSamples(store: Store, runId: number): HistorySample[] {
  // One JSON text for a whole run crosses from SQLite faster still than arrays do.
  const sql = `SELECT json_group_array(json_array(${SAMPLE.selection})) FROM jobs WHERE run_id = ?`;
  const rows: unknown[][] = JSON.parse(store.prepare<string>(sql).pluck().get(runId) ?? '[]');
  return rows.map((values) => SAMPLE.read(values));
}
