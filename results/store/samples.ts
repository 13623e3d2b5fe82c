/** The few columns of a job that comparing runs needs. */
import { GUARDED_FIELDS } from '../records/measures.js';
import type { Job, Stored } from '../records/records.js';
import { DETAILS_WITH_RANGE, parseDetails } from './ranges.js';
import { RowShape } from './rows.js';
import type { Store } from './store.js';

const FIELDS = [
  ...(['id', 'verdict', 'reason', 'value', 'wrong', 'evidence', 'seed', 'bound'] as const),
  ...(['timeLimit', 'memoryLimit', 'maxBound', 'vacuity', 'details'] as const),
  ...GUARDED_FIELDS,
];

/** An earlier job has `details` only if they hold a range. */
export type Sample = Pick<Stored<Job>, (typeof FIELDS)[number]>;

interface HistorySample extends Sample {
  readonly instanceId: number;
  readonly engineId: number;
}

const SAMPLE = new RowShape<HistorySample>([...FIELDS, 'instanceId', 'engineId'], { details: DETAILS_WITH_RANGE });

export function readSamples(store: Store, runId: number): HistorySample[] {
  // One JSON text for a whole run crosses from SQLite faster still than arrays do.
  const sql = `SELECT json_group_array(json_array(${SAMPLE.selection})) FROM jobs WHERE run_id = ?`;
  const rows: unknown[][] = JSON.parse(store.prepare<string>(sql).pluck().get(runId) ?? '[]');
  return rows.map((values) => parseDetails(SAMPLE.read(values)));
}
