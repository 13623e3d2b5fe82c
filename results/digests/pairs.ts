/** Every result of a comparison with its interval, for the dashboard. The report lists only those that changed. */

import { instanceNamer } from '../records/format.js';
import { groupBy } from '../records/group-by.js';
import type { Run, Stored } from '../records/records.js';
import { pairUp } from '../regression/paired/findings.js';
import { standingsOf } from '../regression/paired/standing.js';
import { gateSettingsOf } from '../regression/settings.js';
import { scopeKey, scopeOf } from '../store/acceptances.js';
import type { Store } from '../store/store.js';
import type { PairRow } from '../views/pairs.js';

/** Empty unless the run is the head of a comparison. */
export function pairRowsOf(store: Store, head: Stored<Run>): PairRow[] {
  const base = head.pairedWith ? store.findRun(head.pairedWith) : undefined;
  if (!base) return [];
  const [bases, heads] = [base, head].map(({ id }) => groupBy(store.jobs(id), (job) => scopeKey(scopeOf(job))));
  const nameOf = instanceNamer([...heads.values()].map(([{ instance }]) => instance));
  const results = [...heads].map(([key, jobs]) => ({
    job: jobs[0],
    ...pairUp(scopeOf(jobs[0]), bases.get(key) ?? [], jobs),
  }));
  return standingsOf(results, gateSettingsOf(head)).map(
    ({ result: { job }, quantity, state, pairs, before, after, ratio, interval }) => ({
      subject: `${job.engine.label} on ${nameOf(job.instance)}`,
      link: { run: head.id, instance: job.instance.id, engine: job.engine.label },
      ...{ quantity, state, pairs, before, after, ratio },
      interval: [interval[0], Number.isFinite(interval[1]) ? interval[1] : null],
    }),
  );
}
