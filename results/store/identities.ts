/** Gives each instance and engine one row. What identifies it never changes; what describes it does. */

import { isDeterministic } from '../records/defaults.js';
import type { EngineSetting, Instance } from '../records/records.js';
import type { Statement } from './connection.js';
import type { Row } from './mapping.js';
import { columnOf } from './mapping.js';
import { ENGINES, INSTANCES } from './tables.js';

type Prepare = <Result = Row>(sql: string) => Statement<Result>;

const DESCRIPTION = ['sourceHash', 'propertyName', 'propertyText', 'kind', 'series', 'size', 'statistics'] as const;
const SAME_INSTANCE = 'suite = @suite AND name = @name AND property = @property AND hash = @hash';
const SAME_ENGINE = 'label = @label AND technique = @technique AND options = @options AND version = @version';

/** `runId` is the run that describes it so. */
export function internInstance(prepare: Prepare, instance: Instance, runId: number): number {
  const given = INSTANCES.encode(instance);
  const known = prepare(`SELECT id, ${INSTANCES.selection} FROM instances WHERE ${SAME_INSTANCE}`).get(given);
  if (!known) return Number(prepare(INSTANCES.insertion).run(given).lastInsertRowid);
  const id = known.id as number;
  const [ifLatest, ifEarlier] = [described(given, known), described(known, given)];
  const isNews = (row: Row): boolean => DESCRIPTION.some((field) => row[field] !== known[field]);
  if (!isNews(ifLatest) && !isNews(ifEarlier)) return id;
  const assignments = DESCRIPTION.map((field) => `${columnOf(field)} = @${field}`).join(', ');
  const description = hasLaterRun(prepare, id, runId) ? ifEarlier : ifLatest;
  prepare(`UPDATE instances SET ${assignments} WHERE id = @id`).run({ ...description, id });
  return id;
}

export function internEngine(prepare: Prepare, engine: EngineSetting): number {
  // Sorted, so that equal options are equal text.
  const options = Object.fromEntries(Object.entries(engine.options).sort(([a], [b]) => (a < b ? -1 : 1)));
  const given = ENGINES.encode({ ...engine, options, deterministic: isDeterministic(engine) });
  const known = prepare(`SELECT id, deterministic FROM engines WHERE ${SAME_ENGINE}`).get(given);
  if (!known) return Number(prepare(ENGINES.insertion).run(given).lastInsertRowid);
  if (engine.deterministic !== undefined && known.deterministic !== given.deterministic) {
    prepare('UPDATE engines SET deterministic = ? WHERE id = ?').run(given.deterministic, known.id);
  }
  return known.id as number;
}

/**
 * Only one who has read the model knows its statistics, and such a description is whole: what it leaves empty is gone.
 * A row of a spreadsheet says only what it says.
 */
function described(later: Row, earlier: Row): Row {
  const isWhole = later.statistics !== null;
  const mayFill = (field: string): boolean => !isWhole || field === 'sourceHash';
  return Object.fromEntries(
    DESCRIPTION.map((field) => [field, later[field] ?? (mayFill(field) ? earlier[field] : null)]),
  );
}

function hasLaterRun(prepare: Prepare, instanceId: number, runId: number): boolean {
  const sql = `SELECT 1 FROM runs WHERE date > (SELECT date FROM runs WHERE id = ?)
    AND EXISTS (SELECT 1 FROM jobs WHERE run_id = runs.id AND instance_id = ?)`;
  return prepare(sql).get(runId, instanceId) !== undefined;
}
