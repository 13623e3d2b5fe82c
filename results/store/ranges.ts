/** Reading many jobs leaves out their details, which are large. The few that hold the range of an answer are needed. */
import type { Job } from '../records/records.js';

/** SQL for a row of `jobs`. */
export const DETAILS_WITH_RANGE = `CASE WHEN verdict = 'fails' AND value IS NULL THEN
  (SELECT details FROM job_details WHERE job_id = jobs.id AND instr(details, '"possibleValues"')) END`;

export function parseDetails<Row extends Partial<Pick<Job, 'details'>>>(row: Row): Row {
  return typeof row.details === 'string' ? { ...row, details: JSON.parse(row.details) } : row;
}
