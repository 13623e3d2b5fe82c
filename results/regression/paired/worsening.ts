/** From a finding to what a bisection looks for. */

import type { Worsening } from '../../records/bisection.js';
import { groupBy } from '../../records/group-by.js';
import type { StoredJob } from '../../records/records.js';
import { middleOf } from '../../statistics/robust.js';
import { covers, scopeKey, scopeOf } from '../../store/acceptances.js';
import type { Finding, FindingKind, GateMeasure } from '../finding.js';
import type { Quantity } from './quantities.js';

/** A whole engine is followed by its cheapest results that take long enough to time. */
const RESULTS_OF_AN_ENGINE = 5;
const SHORT_SECONDS = 0.1;

/** `jobs` are those of the run that has the finding. */
export function worseningOf(finding: Finding, jobs: readonly StoredJob[]): Worsening {
  const { kind, engine, suite, instance, property, subject, text, ratio, measure } = finding;
  const covered = groupBy(
    jobs.filter((job) => covers(finding, scopeOf(job))),
    (job) => scopeKey(scopeOf(job)),
  );
  const chosen = [...covered]
    .map(([key, repeats]) => ({ key, seconds: middleOf(repeats.map(({ wallSeconds }) => wallSeconds ?? 0)) }))
    .sort((a, b) => Number(a.seconds < SHORT_SECONDS) - Number(b.seconds < SHORT_SECONDS) || a.seconds - b.seconds)
    .slice(0, RESULTS_OF_AN_ENGINE);
  const quantity = quantityOf(kind, measure);
  return {
    ...{ kind, engine, suite, instance, property, subject, text, ratio },
    symptom:
      quantity !== null
        ? null
        : kind === 'lost'
          ? (jobs.find(({ id }) => id === finding.jobId)?.reason ?? null)
          : measure,
    quantity,
    results: chosen.map(({ key }) => key),
    seconds: chosen.reduce((sum, { seconds }) => sum + seconds, 0),
  };
}

function quantityOf(kind: FindingKind, measure: GateMeasure | null): Quantity | null {
  if (measure === 'cpuSeconds' || measure === 'wallSeconds') return 'time';
  if (measure === 'memoryMb') return 'memory';
  return measure === 'bound' && kind !== 'bound' ? 'depth' : null;
}
