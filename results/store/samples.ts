/** The few columns of a job that comparing runs needs. */
import type { Job } from '../records/records.js';
import type { Store } from './store.js';

export type Sample = Pick<
  Job,
  | 'verdict'
  | 'reason'
  | 'wrong'
  | 'seed'
  | 'bound'
  | 'variables'
  | 'clauses'
  | 'nodes'
  | 'cpuSeconds'
  | 'wallSeconds'
  | 'memoryMb'
  | 'timeLimit'
  | 'memoryLimit'
  | 'maxBound'
> & { readonly id: number };

interface HistorySample extends Sample {
  readonly instanceId: number;
  readonly engineId: number;
}

/** One JSON text for a whole run crosses from SQLite several times faster than its rows do. */
const SAMPLES = `SELECT json_group_array(json_array(id, instance_id, engine_id, verdict, reason, wrong, seed, bound,
  variables, clauses, nodes, cpu_seconds, wall_seconds, memory_mb, time_limit, memory_limit, max_bound)) AS rows
  FROM jobs WHERE run_id = ?`;

export function readSamples(store: Store, runId: number): HistorySample[] {
  const rows: never[][] = JSON.parse(store.prepare<{ rows: string }>(SAMPLES).get(runId)?.rows ?? '[]');
  return rows.map((row) => ({
    id: row[0],
    instanceId: row[1],
    engineId: row[2],
    verdict: row[3],
    reason: row[4],
    wrong: row[5],
    seed: row[6],
    bound: row[7],
    variables: row[8],
    clauses: row[9],
    nodes: row[10],
    cpuSeconds: row[11],
    wallSeconds: row[12],
    memoryMb: row[13],
    timeLimit: row[14],
    memoryLimit: row[15],
    maxBound: row[16],
  }));
}
