import type { Job, Run, Stored } from '../records/records.js';
import type { Scope } from './acceptances.js';
import { columnOf } from './mapping.js';
import type { Store } from './store.js';

/** One job's value of one measure, with its run. */
export interface Point extends Pick<Stored<Run>, 'id' | 'name' | 'date' | 'commit'> {
  readonly conditions: string;
  readonly measured: number;
}

export function readPoints(store: Store, machine: string, series: Scope, measure: keyof Job, isTime: boolean): Point[] {
  const column = `jobs.${columnOf(measure)}`;
  const ifTimedOut = isTime ? `coalesce(time_limit, ${column})` : 'NULL';
  return store
    .prepare<Point>(`SELECT runs.id, runs.name, date, "commit", json_array(hash, time_limit, max_bound) AS conditions,
        CASE WHEN reason = 'timeout' THEN ${ifTimedOut} WHEN coalesce(reason, 'bound') = 'bound' THEN ${column} END AS measured
      FROM instances CROSS JOIN engines
      CROSS JOIN jobs ON instance_id = instances.id AND engine_id = engines.id CROSS JOIN runs ON runs.id = run_id
      WHERE suite = @suite AND instances.name = @instance AND property = @property AND label = @engine
        AND machine = @machine AND wrong IS NULL AND measured IS NOT NULL
      ORDER BY date, runs.id`)
    .all({ ...series, machine });
}
