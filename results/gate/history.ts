/** Chooses the earlier runs to read, and reads the few columns of their jobs that the gate needs. */
import type { Job, Run, Stored } from '../records.js';
import type { Store } from '../store/store.js';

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

/** Fitting levels takes time quadratic in the number of runs. */
const MOST_RUNS = 300;
const FEWEST_RUNS = 24;
/** Read whole after the start and after each acceptance, since they hold the level that later runs must keep. */
const ANCHOR_RUNS = 3;

/**
 * As many of the earlier runs as the budget allows. If that is not all, then the latest, the anchors, and every 2nd,
 * 4th or 8th of the rest, counted from the oldest so that the choice seldom changes from night to night.
 */
export function thinOut(
  runs: readonly Stored<Run>[],
  acceptedIn: ReadonlySet<number>,
  affordable: number,
): Stored<Run>[] {
  const most = Math.min(MOST_RUNS, Math.max(FEWEST_RUNS, Math.floor(affordable)));
  if (runs.length <= most) return [...runs];
  const recent = Math.ceil(most / 2);
  const stride = 2 ** Math.ceil(Math.log2((runs.length - recent) / (most - recent)));
  const anchors = [0, ...[...runs.keys()].filter((i) => acceptedIn.has(runs[i].id))];
  const isAnchored = (i: number): boolean => anchors.some((anchor) => i >= anchor && i < anchor + ANCHOR_RUNS);
  return runs.filter((_, i) => i >= runs.length - recent || i % stride === 0 || isAnchored(i));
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
