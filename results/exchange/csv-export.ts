import { stringify } from 'csv-stringify/sync';
import { snakeCase } from '../records/format.js';
import { MEASURE_FIELDS } from '../records/measures.js';
import type { Run, Stored, StoredJob } from '../records/records.js';
import { guardFormula } from '../render/csv.js';
import type { Store } from '../store/store.js';

type Field = (job: StoredJob, run: Run) => string | number | null;

/** In this order, of which those up to `time_limit` are a contract. */
const VERSION_1 = {
  run: (_, run) => run.name,
  date: (_, run) => run.date,
  commit: (_, run) => run.commit,
  machine: (_, run) => run.machine,
  suite: (job) => job.instance.suite,
  instance: (job) => job.instance.name,
  property: (job) => job.instance.property,
  engine: (job) => job.engine.label,
  repeat: (job) => job.repeat,
  verdict: (job) => job.verdict,
  reason: (job) => job.reason,
  bound: (job) => job.bound,
  variables: (job) => job.variables,
  clauses: (job) => job.clauses,
  cpu_seconds: (job) => job.cpuSeconds,
  wall_seconds: (job) => job.wallSeconds,
  memory_mb: (job) => job.memoryMb,
  time_limit: (job) => job.timeLimit,
  wrong: (job) => job.wrong,
  evidence: (job) => job.evidence,
  expected_verdict: (job) => job.expectedVerdict,
  expected_bound: (job) => job.expectedBound,
  nodes: (job) => job.nodes,
  conflicts: (job) => job.conflicts,
  memory_limit: (job) => job.memoryLimit,
  max_bound: (job) => job.maxBound,
  seed: (job) => job.seed,
  hash: (job) => job.instance.hash,
  property_name: (job) => job.instance.propertyName,
  kind: (job) => job.instance.kind,
  series: (job) => job.instance.series,
  size: (job) => job.instance.size,
  technique: (job) => job.engine.technique,
  options: (job) => JSON.stringify(job.engine.options),
  engine_version: (job) => job.engine.version,
  branch: (_, run) => run.branch,
  run_status: (_, run) => run.status,
  calibration_seconds: (_, run) => run.calibrationSeconds,
  message: (job) => job.message,
  details: (job) => job.details && JSON.stringify(job.details),
  run_role: (_, run) => run.role ?? 'history',
} satisfies Record<string, Field>;

const LATER = {
  value: (job) => job.value ?? null,
  expected_value: (job) => job.expectedValue ?? null,
  shortest: (job) => yesOrNo(job.shortest),
  exhaustive: (job) => yesOrNo(job.exhaustive),
  may_dead_end: (job) => yesOrNo(job.mayDeadEnd),
  source_hash: (job) => job.instance.sourceHash ?? null,
  deterministic: (job) => yesOrNo(job.engine.deterministic),
  size_bound: (job) => job.sizeBound ?? null,
  property_text: (job) => job.instance.propertyText ?? null,
  vacuity: (job) => job.vacuity ?? null,
} satisfies Record<string, Field>;

const FIELDS: Readonly<Record<string, Field>> = {
  ...VERSION_1,
  ...LATER,
  // A measure that has its place above keeps it.
  ...Object.fromEntries(MEASURE_FIELDS.map((field) => [snakeCase(field), (job: StoredJob) => job[field] ?? null])),
};

export type Column = keyof typeof VERSION_1 | keyof typeof LATER;
export const COLUMNS = Object.keys(FIELDS) as readonly Column[];
/** How every file that we write begins. */
export const OWN_HEADER: string = Object.keys(VERSION_1).join(',');

/** The header, then one row a job, a run at a time. */
export function* exportCsv(
  store: Store,
  runs: readonly Stored<Run>[],
  keep: (job: StoredJob) => boolean = () => true,
): Generator<string> {
  const fields: Field[] = Object.values(FIELDS);
  // Readers turn every line ending into a line feed, so that is what is written.
  const cast = { string: (text: string): string => guardFormula(text.replace(/\r+\n|\r/g, '\n')) };
  yield stringify([COLUMNS]);
  for (const run of runs) {
    const rows = store
      .jobs(run.id)
      .filter(keep)
      .map((job) => fields.map((field) => field(job, run)));
    yield stringify(rows, { cast, quoted_match: /^[\s#]|\s$/ });
  }
}

function yesOrNo(flag: boolean | null | undefined): string | null {
  return typeof flag === 'boolean' ? (flag ? 'yes' : 'no') : null;
}
