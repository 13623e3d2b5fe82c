/** Time, memory and depth for the gate's report on a comparison. Answers and counters go through the gate's own rules. */

import { counted, formatNumber } from '../../records/format.js';
import { groupBy } from '../../records/group-by.js';
import type { Job, Stored, StoredJob } from '../../records/records.js';
import type { Scope } from '../../store/acceptances.js';
import { scopeKey, scopeOf } from '../../store/acceptances.js';
import type { Finding, FindingStatus, PairCoverage } from '../finding.js';
import { NO_DETAILS, runName } from '../finding.js';
import type { Measured } from '../processors.js';
import type { History, ResultHistory } from '../result-history.js';
import { findingAbout } from '../result-history.js';
import type { GateSettings } from '../settings.js';
import { effect, fromTo, groupSubject, times } from '../words.js';
import type { EngineStanding } from './engines.js';
import { slowerEngines } from './engines.js';
import type { Intermittent } from './failures.js';
import { intermittentFailure } from './failures.js';
import type { PairedResult } from './quantities.js';
import { QUANTITIES } from './quantities.js';
import type { Standing } from './standing.js';
import { standingsOf } from './standing.js';

export interface PairedMeasures extends Measured {
  /** Those whose head times out, or fails now and then, which the pairs decide. */
  readonly losses: ReadonlySet<ResultHistory>;
  readonly pairs: PairCoverage;
}

/** Jobs with one repeat are a pair. */
export function pairUp(scope: Scope, base: readonly Stored<Job>[], head: readonly Stored<Job>[]): PairedResult {
  const byRepeat = new Map(base.map((job) => [job.repeat, job]));
  const pairs = head.flatMap((job) => {
    const partner = byRepeat.get(job.repeat);
    return partner ? [{ base: partner, head: job }] : [];
  });
  return { scope, pairs };
}

/** `history` has two runs: the base's probe, whose jobs are given, and the head's. */
export function measurePairs(
  history: History,
  compared: readonly ResultHistory[],
  baseJobs: readonly StoredJob[],
  settings: GateSettings,
): PairedMeasures {
  const bases = groupBy(baseJobs, (job) => scopeKey(scopeOf(job)));
  const results = compared.map((own) => ({
    own,
    ...pairUp(own.scope, bases.get(scopeKey(own.scope)) ?? [], own.tonight),
  }));
  const standings = standingsOf(results, settings);
  const engines = slowerEngines(standings, settings);
  const isTold = (standing: (typeof standings)[number]): boolean =>
    engines.some(
      ({ members, ratio, isProved }) => isProved && members.includes(standing) && standing.ratio < ratio ** 2,
    );
  const reported = standings.filter((standing) => statusOf(standing) !== null && !isTold(standing));

  const timed = standings.filter(({ quantity }) => quantity === 'time');
  const open = standings.filter(({ state }) => state === 'open');
  const failing = results.flatMap((result) => {
    const failure = intermittentFailure(result);
    return failure && !timed.some((one) => one.result === result && one.state === 'worse' && one.isTimedOut)
      ? [{ result, ...failure }]
      : [];
  });
  const suspectEngines = engines.filter(({ isProved }) => !isProved);
  // These are settled by the least difference alone, so no ratio is ruled out for them.
  const tooShort = timed.filter((one) => one.state === 'same' && one.interval[1] >= settings.minRatio && !isTold(one));
  const ends = timed.filter(({ state }) => state === 'open').map(({ interval }) => interval[1]);
  const likely = [
    ...open.filter(
      ({ quantity, interval, counts }) => counts && interval[0] >= QUANTITIES[quantity].leastOf(settings)[0],
    ),
    ...suspectEngines.filter(({ interval }) => interval[0] >= settings.minRatio),
    ...failing.filter(({ isProved }) => !isProved),
  ];
  return {
    findings: [
      ...failing.map((failure) => failureFinding(history, failure.result.own, failure)),
      ...engines.map((engine) => engineFinding(history, engine)),
      ...reported.map((standing) => resultFinding(history, standing.result.own, standing)),
    ],
    timings: new Map(),
    acrossProcessors: new Set(),
    leastRatios: new Map(timed.map(({ result, interval }) => [result.own, Math.max(settings.minRatio, interval[1])])),
    losses: new Set([...timed.filter(({ isTimedOut }) => isTimedOut), ...failing].map(({ result }) => result.own)),
    pairs: {
      count: results.reduce((sum, { pairs }) => sum + pairs.length, 0),
      unsettled: new Set(
        [
          ...open,
          ...suspectEngines.flatMap(({ members }) => members),
          ...failing.filter(({ isProved }) => !isProved),
        ].map(({ result }) => result),
      ).size,
      tooShort: tooShort.length,
      likely: likely.length,
      ruledOut:
        timed.length === tooShort.length || ends.includes(Infinity) ? null : Math.max(settings.minRatio, ...ends),
    },
  };
}

function statusOf({ state, counts, interval, isTimedOut }: Standing): FindingStatus | null {
  if (state === 'open') return counts && (isTimedOut || interval[0] > 1) ? 'inconclusive' : null;
  return state === 'same' ? null : state === 'worse' ? 'regression' : 'improvement';
}

function resultFinding(history: History, result: ResultHistory, standing: Standing): Finding {
  const { quantity, before, after, isTimedOut, pairs } = standing;
  const { measure, kinds, fallIsWorse } = QUANTITIES[quantity];
  const [low, high] = standing.interval;
  const [ratio, interval] = fallIsWorse
    ? [1 / standing.ratio, [1 / high, 1 / low] as const]
    : [standing.ratio, [low, high] as const];
  const what = isTimedOut
    ? `no longer finishes: ${fromTo(before, after, measure)}, a time-out, at least ${times(Math.max(1, ratio))} slower`
    : fallIsWorse
      ? `reaches bound ${formatNumber(after)} before its time-out, where it reached ${formatNumber(before)}`
      : Math.min(before, after) === 0
        ? `${after > before ? 'slower' : 'faster'}, with one side too short for the clock: ${fromTo(before, after, measure)}`
        : `${effect(ratio, interval, measure)}: ${fromTo(before, after, measure)}`;
  return findingAbout(history, result, 0, {
    kind: isTimedOut ? 'lost' : kinds[standing.state === 'better' ? 1 : 0],
    status: statusOf(standing) as FindingStatus,
    text: `${what}, in ${counted(pairs, 'pair')}`,
    ...{ measure, before, after, ratio },
    interval: [interval[0], Number.isFinite(interval[1]) ? interval[1] : null],
  });
}

function failureFinding(history: History, result: ResultHistory, { failures, isProved }: Intermittent): Finding {
  const job = result.tonight.find(({ id }) => id === failures[0].id);
  const cause = job?.message?.split('\n')[0] ?? job?.reason;
  return findingAbout(history, result, 0, {
    kind: 'lost',
    status: isProved ? 'regression' : 'inconclusive',
    text: `gives no answer in ${failures.length} of ${counted(result.tonight.length, 'pair')}, and the base in none (${cause})`,
    jobId: failures[0].id,
  });
}

function engineFinding({ runs }: History, { engine, members, ratio, interval, isProved }: EngineStanding): Finding {
  const scope = { suite: null, instance: null, property: null, engine };
  return {
    ...scope,
    ...NO_DETAILS,
    kind: 'slower',
    status: isProved ? 'regression' : 'inconclusive',
    subject: groupSubject(scope),
    text: `${effect(ratio, interval, 'cpuSeconds')} over ${counted(members.length, 'result')}`,
    measure: 'cpuSeconds',
    ratio,
    interval,
    lastGood: runName(runs[0]),
    firstBad: runName(runs[1]),
  };
}
