/** A job that never answers can still get worse, since it has a depth: how many bounds it finished. */
import { formatNumber } from '../records/format.js';
import { asMeasured, detectShifts, type Timeline, type TimelineShift } from '../statistics/shifts.js';
import type { Sample } from '../store/samples.js';
import { blameMachine } from './calibration.js';
import type { Finding } from './finding.js';
import { findingAbout, type History, type ResultHistory } from './result-history.js';
import { hitALimit, isFinished, isTimeout, isUndecided } from './samples.js';
import type { GateSettings } from './settings.js';

/** The least delay can cost the last bound, however long each takes. */
const LEAST_BOUNDS_LOST = 2;

/**
 * The share of the time limit that a bound took is a time like any other, so the same statistics allow for its noise.
 * No group is formed: how a slow night changes a depth depends on how fast the instance's bounds grow harder.
 */
export function depthFindings(history: History, results: readonly ResultHistory[], settings: GateSettings): Finding[] {
  const stopped = results.filter(isDepthAtStake);
  const { minRatio, falseAlarmRate } = settings;
  const shifts = detectShifts(
    stopped.map((result) => timelineOf(history, result)),
    // Each result takes with it its part of the error rate, which it has no time to spend on.
    { minRatio, minDifference: 0, groups: [], falseAlarmRate: (falseAlarmRate * stopped.length) / results.length },
  );
  return shifts.timelines.flatMap((shift, i) => {
    if (!shift || shift.certainty === 'none' || shift.ratio < 1) return [];
    const finding = depthFinding(history, stopped[i], asMeasured(shift));
    return finding ? blameMachine(finding, shift, history.runs, minRatio) : [];
  });
}

function hasDepth(sample: Sample): boolean {
  return sample.bound !== null && (hitALimit(sample) || isUndecided(sample) || sample.reason === 'bound');
}

/** A job that a limit stopped without a bound has finished none. One that ended by itself has just not told of it. */
function isStopped(sample: Sample): boolean {
  return hitALimit(sample) || hasDepth(sample);
}

/** A search that ends by itself nearly always ends at the same bound, which needs no test. */
function isDepthAtStake({ tonight, nights }: ResultHistory): boolean {
  if (!tonight.every(isStopped)) return false;
  const toExceed = tonight.some(hitALimit) ? -Infinity : Math.min(...tonight.map(({ bound }) => Number(bound)));
  return nights.some((samples) => samples.some((sample) => hasDepth(sample) && Number(sample.bound) > toExceed));
}

/** Bound k is the k + 1st to be finished, and one more was begun. A job that finished none has begun one. */
function timelineOf(history: History, { nights, tonight, scope }: ResultHistory): Timeline {
  const timePerBound = ({ bound }: Sample): number => 1 / ((bound ?? -1) + 2);
  // A search that used to finish and no longer does is reported as lost.
  const counts = (sample: Sample): boolean => isStopped(sample) && (isFinished(tonight[0]) || !isFinished(sample));
  const first = nights.findIndex((samples) => samples.some(hasDepth));
  return {
    samples: nights.map((samples, night) =>
      night >= first && (samples === tonight || samples.every(counts)) ? samples.map(timePerBound) : [],
    ),
    reset: history.resetOf(scope, 'time'),
  };
}

function depthFinding(history: History, result: ResultHistory, shift: TimelineShift): Finding | null {
  const [before, after] = [shift.before, shift.after].map((timePerBound) => Math.round(1 / timePerBound) - 2);
  if (before - after < LEAST_BOUNDS_LOST) return null;
  const reached = after < 0 ? 'finishes no bound' : `reaches bound ${formatNumber(after)}`;
  const [job] = result.tonight;
  const end = isTimeout(job) ? 'its time-out' : hitALimit(job) ? 'it runs out of memory' : 'it gives up';
  const ratio = after < 0 ? null : after / before;
  const [low, high] = shift.interval.map((end) => shift.ratio / end);
  return findingAbout(history, result, shift.lastBefore, {
    kind: 'slower',
    status: shift.certainty === 'significant' ? 'regression' : 'inconclusive',
    text: `${reached} before ${end}, where it reached ${formatNumber(before)}`,
    measure: 'bound',
    before,
    after: after < 0 ? null : after,
    ratio,
    interval: ratio === null ? null : [ratio * high, ratio * low],
  });
}
