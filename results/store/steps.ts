import { statusOf } from '../records/conclusion.js';
import { groupBy } from '../records/group-by.js';
import type { Outcome } from '../records/outcome.js';
import { foldRepeats } from '../records/outcome.js';
import type { EngineSetting, Instance, Job, Run, Stored, StoredJob, StoredStep } from '../records/records.js';
import type { Store } from './store.js';

/** More steps than a chart has pixels only make a page slow. */
const MOST_STEPS = 1000;

export function loadInstanceResults(store: Store, run: Stored<Run>, instance: Stored<Instance>): InstanceResults {
  const jobs = store.jobs(run.id, instance.id).sort((a, b) => a.engine.id - b.engine.id || a.repeat - b.repeat);
  const groups = [...groupBy(jobs, ({ engine }) => engine.label)];
  const outcomes = groups.map(([engine, repeats]) =>
    foldRepeats({ run: run.id, instance: instance.id, engine }, repeats),
  );
  return {
    run,
    instance,
    engines: groups.map(([, [first]]) => first.engine),
    outcomes,
    jobs: jobs.map(({ runId: _run, instance: _instance, engine, ...job }) => ({ ...job, engine: engine.label })),
    steps: groups.map(([, repeats], index) => {
      const alike = repeats.filter((job) => statusOf(job) === outcomes[index].status);
      return loadSteps(store, medianByTime(alike.length > 0 ? alike : repeats));
    }),
  };
}

function medianByTime(jobs: readonly StoredJob[]): StoredJob {
  return jobs.toSorted((a, b) => Number(a.cpuSeconds) - Number(b.cpuSeconds))[(jobs.length - 1) >> 1];
}

export function loadSteps(store: Store, { id, engine }: StoredJob): JobSteps {
  const last = store
    .prepare<{ position: number; bound: number }>(
      'SELECT position, bound FROM steps WHERE job_id = ? ORDER BY position DESC LIMIT 1',
    )
    .get(id);
  const count = last ? last.position + 1 : 0;
  // By bound and not by position, so that phases which take turns are thinned alike.
  const stride = Math.max(1, Math.ceil(count / MOST_STEPS));
  const steps = store.selectSteps('job_id = ? AND (bound % ? = 0 OR bound = ?)', id, stride, last?.bound ?? 0);
  return { job: id, engine: engine.label, steps, omitted: count - steps.length };
}

/** The last step with sizes at this bound, of the engine's first repeat that has one. */
export function stepAt(store: Store, { run, instance, engine, bound }: StepPlace): StoredStep | undefined {
  const job = `SELECT jobs.id FROM jobs JOIN engines ON engines.id = engine_id
    WHERE run_id = ? AND instance_id = ? AND label = ?
      AND EXISTS (SELECT 1 FROM steps WHERE job_id = jobs.id AND bound = ? AND clauses IS NOT NULL)
    ORDER BY repeat LIMIT 1`;
  return store
    .selectSteps(`job_id = (${job}) AND bound = ? AND clauses IS NOT NULL`, run, instance, engine, bound, bound)
    .at(-1);
}

export interface InstanceResults {
  readonly run: Stored<Run>;
  readonly instance: Stored<Instance>;
  readonly engines: readonly EngineSetting[];
  readonly outcomes: readonly Outcome[];
  readonly jobs: readonly (Stored<Job> & { readonly engine: string })[];
  /** For each engine, those of its repeat with the median time. */
  readonly steps: readonly JobSteps[];
}

export interface JobSteps {
  readonly job: number;
  readonly engine: string;
  /** A very long job is thinned out evenly. */
  readonly steps: readonly StoredStep[];
  readonly omitted: number;
}

export interface StepPlace {
  readonly run: number;
  readonly instance: number;
  readonly engine: string;
  readonly bound: number;
}
