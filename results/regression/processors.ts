/** Times are compared within one processor model. Across models, only a slowdown that no model could explain counts. */
import { isSameProcessor } from '../history/comparable.js';
import { type Finding, isSameFinding } from './finding.js';
import type { Timing } from './losses.js';
import { measureFindings } from './measures.js';
import type { History, ResultHistory } from './result-history.js';
import type { GateSettings, Mutes } from './settings.js';

/** Server processors that are in use at one time differ by less than twice on one core. This leaves a margin. */
export const PROCESSOR_SPREAD = 3;

export interface Measured {
  readonly findings: readonly Finding[];
  /** Of the results that timed out. */
  readonly timings: ReadonlyMap<ResultHistory, Timing>;
  /** Of the results whose time was compared: the least slowdown that could have shown. */
  readonly leastRatios: ReadonlyMap<ResultHistory, number>;
  /** Those of them that have no time from this processor model. */
  readonly acrossProcessors: ReadonlySet<ResultHistory>;
}

export function compareMeasures(
  history: History,
  results: readonly ResultHistory[],
  settings: GateSettings,
  mutes: Mutes,
): Measured {
  const isAlike = history.runs.map((run) => isSameProcessor(run, history.runs[history.runs.length - 1]));
  const within = measureOn(history, results, (night) => isAlike[night], settings, mutes);
  if (isAlike.every(Boolean)) return { ...within, acrossProcessors: new Set() };

  const coarse = {
    ...settings,
    minRatio: Math.max(settings.minRatio, PROCESSOR_SPREAD),
    minGroupRatio: Math.max(settings.minGroupRatio, PROCESSOR_SPREAD),
  };
  const across = measureOn(history, results, () => true, coarse, mutes);
  const told = within.findings.filter(({ status }) => status === 'regression');
  const added = across.findings.filter(
    (finding) => finding.status === 'regression' && !told.some((other) => isSameFinding(other, finding)),
  );
  return {
    findings: [...within.findings.filter((finding) => !added.some((other) => isSameFinding(other, finding))), ...added],
    timings: new Map([...across.timings, ...within.timings]),
    leastRatios: new Map([...across.leastRatios, ...within.leastRatios]),
    acrossProcessors: new Set([...across.leastRatios.keys()].filter((result) => !within.leastRatios.has(result))),
  };
}

/** As if the results had been measured on these nights alone. */
function measureOn(
  history: History,
  results: readonly ResultHistory[],
  isWanted: (night: number) => boolean,
  settings: GateSettings,
  mutes: Mutes,
): Omit<Measured, 'acrossProcessors'> {
  const originals = new Map(
    results.map((result): [ResultHistory, ResultHistory] => {
      const counts = (night: number): boolean =>
        isWanted(night) &&
        (history.counts(night, result.scope, 'time') || history.counts(night, result.scope, 'memory'));
      if (result.nights.every((_, night) => counts(night))) return [result, result];
      return [{ ...result, nights: result.nights.map((samples, night) => (counts(night) ? samples : [])) }, result];
    }),
  );
  const { findings, timings, leastRatios } = measureFindings(history, [...originals.keys()], settings, mutes);
  const byOriginal = <Value>(values: ReadonlyMap<ResultHistory, Value>): Map<ResultHistory, Value> =>
    new Map([...values].map(([result, value]) => [originals.get(result) ?? result, value]));
  return { findings, timings: byOriginal(timings), leastRatios: byOriginal(leastRatios) };
}
