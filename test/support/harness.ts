import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Store } from '../../results/store/store.js';

/** A two-bit counter that reaches its bad state, 3, at bound 3. */
export const FAILS_AT_3 = 'aag 6 0 2 0 4 1\n2 3\n4 11\n12\n6 2 5\n8 3 4\n10 7 9\n12 2 4\nl0 low\nl1 high\nb0 full\n';
/** A latch that stays 0. */
export const HOLDS = 'aag 1 0 1 0 0 1\n2 2\n2\n';

/** Flags that spare a test the second of warm-up for each worker. */
export const QUICK = ['--no-warm-up', '--no-pin'];

export function withStore(folder, read, file = 'results/results.db') {
  const store = Store.open(join(folder, file));
  try {
    return read(store);
  } finally {
    store.close();
  }
}

/** The jobs of a run, by default the latest, with their steps, traces and logs, in a fixed order. */
export function storedResults(folder, { run = undefined, file = undefined } = {}) {
  const key = ({ instance, engine, job }) => `${instance.name} ${instance.property} ${engine.label} ${job.repeat}`;
  return withStore(folder, (store) => store.jobs(store.requireRun(run).id).map((job) => store.result(job)), file).sort(
    (a, b) => (key(a) < key(b) ? -1 : 1),
  );
}

/** What must not depend on when or where a job ran. */
export function withoutTimes({ instance, engine, job, steps, trace }) {
  const { cpuSeconds, wallSeconds, memoryMb, details, ...rest } = job;
  return {
    instance,
    engine,
    job: rest,
    steps: steps.map(({ bound, clauses, conflicts }) => [bound, clauses, conflicts]),
    trace,
  };
}

export async function until(condition) {
  while (!(await condition())) await sleep(25);
}

/** The live processes whose environment holds this text. */
export function processesMarked(text) {
  return readdirSync('/proc').filter((pid) => {
    try {
      return /^\d+$/.test(pid) && readFileSync(`/proc/${pid}/environ`, 'utf8').includes(text);
    } catch {
      return false;
    }
  });
}

export const ON_LINUX = existsSync('/proc/self/stat');
