import { claimsOf } from '../../results/records/defaults.js';
import { loadResults } from '../../results/store/outcomes.js';
import { Store } from '../../results/store/store.js';

export const HOSTILE_NAMES = ['<b>x</b>', 'a_b&c%d', 'x|y', '=1+1', '[a]{b}\\c$#^~"', '<img src=x onerror=alert(1)>'];

/** A whole job from the few fields that a test cares about. `instance` and `engine` are names or partial records. */
export function jobResult({ instance, engine, steps = [], trace = null, log = null, ...job }) {
  const setting = typeof engine === 'string' ? { label: engine } : engine;
  return {
    instance: {
      ...{ suite: 'suite', property: '0', hash: '', propertyName: null, kind: 'invariant' },
      ...{ sourceHash: null, propertyText: null, series: null, size: null, statistics: null },
      ...(typeof instance === 'string' ? { name: instance } : instance),
    },
    engine: {
      technique: setting.label,
      options: {},
      version: '',
      deterministic: setting.label !== 'portfolio',
      ...setting,
    },
    job: {
      ...{ repeat: 0, seed: null, verdict: job.reason ? 'unknown' : 'fails', reason: null, bound: null, wrong: null },
      ...{ evidence: null, expectedVerdict: null, expectedBound: null, message: null, details: null },
      ...{ sizeBound: null, value: null, expectedValue: null, ...claimsOf({ details: job.details }) },
      ...{ variables: null, clauses: null, nodes: null, conflicts: null },
      ...{ vacuity: null, vacuitySeconds: null, vacuityChecks: null },
      ...{ cpuSeconds: null, wallSeconds: null, memoryMb: null, timeLimit: 10, memoryLimit: null, maxBound: null },
      ...job,
    },
    steps,
    trace,
    log,
  };
}

export function addRun(store, run, jobs) {
  const stored = store.addRun({
    ...{ name: 'run', date: '2026-01-01T02:00:00.000Z', commit: null, branch: null, dirty: null, machine: 'machine' },
    ...{ status: 'finished', heartbeat: null, plannedJobs: null, calibrationSeconds: null },
    ...{ environment: null, config: null },
    ...run,
  });
  store.transaction(() => {
    for (const job of jobs) store.addJob(stored.id, jobResult(job));
  });
  return stored;
}

/** These jobs as the views get them, by way of a real database. */
export function resultsOf(jobs, run = {}) {
  const store = Store.open(':memory:');
  const results = loadResults(store, addRun(store, run, jobs));
  store.close();
  return results;
}

/** One job a repeat. A number is a solved time, and a word a reason. */
export function repeats(instance, engine, outcomes, fields = {}) {
  return outcomes.map((outcome, repeat) => ({
    instance,
    engine,
    repeat,
    ...(typeof outcome === 'number' ? { cpuSeconds: outcome } : { reason: outcome, cpuSeconds: 10 }),
    ...fields,
  }));
}
