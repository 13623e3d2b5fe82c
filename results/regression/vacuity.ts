/**
 * A property that has become vacuous. That comes of a change to the design or the property, after which nothing else of
 * a result may be compared, so this one finding looks across such changes.
 */
import { isSolved } from '../records/conclusion.js';
import { vacuousParts } from '../records/vacuity.js';
import type { Sample } from '../store/samples.js';
import type { Store } from '../store/store.js';
import { type Finding, runName } from './finding.js';
import { findingAbout, type History, type ResultHistory } from './result-history.js';

export function vacuityFindings(store: Store, history: History, result: ResultHistory): Finding[] {
  const isDecided = (job: Sample): boolean => isSolved(job) && (job.vacuity ?? 'undecided') !== 'undecided';
  const examined = result.tonight.filter((job) => isSolved(job) && job.vacuity);
  const job = examined.find(isDecided) ?? examined.at(0);
  if (!job || job.vacuity === 'not vacuous') return [];
  const reset = history.resetOf(result.scope, 'answer');
  const earlier = [...result.examined].flatMap(([night, samples]) => {
    const sample = samples.find(isDecided);
    return sample && night >= reset && history.counts(night, result.scope, 'answer') ? [{ night, sample }] : [];
  });
  // Like a flipped verdict, it stands until it is accepted. A failure that turns into a vacuous pass is no repair.
  const good = earlier.findLast(
    ({ sample }) => sample.vacuity === 'not vacuous' || (sample.verdict === 'fails' && job.verdict === 'holds'),
  );
  if (!good) return [];

  const drawn = store.vacuityReport(job.id);
  const was =
    good.sample.verdict === job.verdict ? 'was not vacuous' : good.sample.verdict === 'fails' ? 'failed' : 'held';
  const parts = drawn ? `: ${vacuousParts(drawn.report)} no longer bears on the verdict` : '';
  const claim =
    job.vacuity === 'vacuous'
      ? ({ status: 'regression', text: `${was}, and now ${job.verdict} vacuously${parts}` } as const)
      : ({
          status: 'inconclusive',
          text: `${was}, and now its vacuity is undecided${drawn ? ` (${drawn.remark})` : ''}`,
        } as const);
  const firstBad = [...result.examined.keys()].find((night) => night > good.night) ?? history.runs.length - 1;
  return [
    findingAbout(history, result, null, {
      kind: 'vacuous',
      ...claim,
      lastGood: runName(history.runs[good.night]),
      firstBad: runName(history.runs[firstBad]),
      jobId: job.id,
      baselineJobId: good.sample.id,
    }),
  ];
}
