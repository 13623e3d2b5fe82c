/** Time and memory: hands the series to the statistics, and puts their answers into words. */
import { groupBy } from '../group-by.js';
import { middleOf } from '../statistics/robust.js';
import { detectShifts, type Shift, type Timeline, type TimelineShift } from '../statistics/shifts.js';
import { counted } from '../views/format.js';
import { type Finding, type FindingKind, NO_DETAILS, runName } from './finding.js';
import { type Group, groupsOf, groupsToReport } from './groups.js';
import type { Sample } from './history.js';
import type { Timing } from './losses.js';
import { type Clock, isFinished, isTimeout, isUndecided, timeOf } from './samples.js';
import { findingAbout, type History, type Series } from './series.js';
import type { GateSettings, Mutes } from './settings.js';
import { effect, fromTo, groupSubject, times } from './words.js';

type Measure = Clock | 'memoryMb';

export interface MeasureFindings {
  readonly findings: readonly Finding[];
  readonly timings: ReadonlyMap<Series, Timing>;
}

/** Of the false-alarm rate, where both are measured. Memory is the steadier, so it needs less. */
const MEMORY_SHARE = 0.1;
const NO_VALUES: readonly number[] = [];

export function measureFindings(
  history: History,
  judged: readonly Series[],
  settings: GateSettings,
  mutes: Mutes,
): MeasureFindings {
  const timed = groupBy(judged, clockOf);
  timed.delete(null);
  const sized = judged.filter(({ tonight }) => tonight.some(({ memoryMb }) => memoryMb !== null));
  const memoryShare = sized.length === 0 ? 0 : timed.size === 0 ? 1 : MEMORY_SHARE;
  const parts = [...timed].map(([clock, series]) => ({
    measure: clock as Measure,
    series,
    share: (1 - memoryShare) / timed.size,
  }));
  if (sized.length > 0) parts.push({ measure: 'memoryMb', series: sized, share: memoryShare });

  const findings: Finding[] = [];
  const timings = new Map<Series, Timing>();
  for (const { measure, series, share } of parts) {
    const timelines = series.map((one) => timelineOf(history, one, measure));
    const groups = groupsOf(series, ({ scope }) => mutes(scope, kindOf(measure, 2)) === null);
    const limits =
      measure === 'memoryMb'
        ? {
            minRatio: settings.minMemoryRatio,
            minGroupRatio: settings.minMemoryRatio,
            minDifference: settings.minMemoryMb,
          }
        : { minRatio: settings.minRatio, minGroupRatio: settings.minGroupRatio, minDifference: settings.minSeconds };
    const shifts = detectShifts(timelines, {
      ...limits,
      falseAlarmRate: settings.falseAlarmRate * share,
      groups: groups.map(({ members }) => members),
    });
    // Without a group there is no night effect, and only the calibration job can speak for the machine.
    const standAlone = shifts.groups.every((shift) => shift === null);

    for (const [i, shift] of shifts.timelines.entries()) {
      if (!shift) continue;
      const machineRatio =
        measure !== 'memoryMb' && shift.after > shift.before && (standAlone || timelines[i].censored)
          ? machineRatioOf(history, shift)
          : 1;
      if (measure !== 'memoryMb') timings.set(series[i], { clock: measure, shift, machineRatio });
      if (timelines[i].censored || !isReported(shift)) continue;
      const finding = seriesFinding(history, series[i], measure, shift);
      findings.push(blameMachine(finding, shift, machineRatio, limits.minRatio));
    }
    for (const { group, shift } of groupsToReport(groups, shifts.groups, isReported)) {
      const members = group.members.flatMap((i) => {
        const own = shifts.timelines[i];
        return own && !timelines[i].censored ? [{ series: series[i], shift: own }] : [];
      });
      const finding = groupFinding(history, group, measure, shift, members);
      findings.push(
        measure === 'memoryMb'
          ? finding
          : blameMachine(finding, shift, machineRatioOf(history, shift), limits.minGroupRatio),
      );
    }
  }
  return { findings, timings };
}

/** CPU time where both tonight and the history have it. */
function clockOf({ nights, tonight }: Series): Clock | null {
  const isKnown = (clock: Clock): boolean =>
    tonight.some((job) => timeOf(job, clock) !== null) &&
    nights.some((samples) => samples !== tonight && samples.some((sample) => sample[clock] !== null));
  return isKnown('cpuSeconds') ? 'cpuSeconds' : isKnown('wallSeconds') ? 'wallSeconds' : null;
}

/** Nights on which every repeat timed out are left out: they would pass for a level without noise. */
function timelineOf(history: History, { nights, tonight, scope }: Series, measure: Measure): Timeline {
  const isMeasured = (sample: Sample): boolean => isFinished(sample) || isUndecided(sample);
  const verdict = tonight.find(isMeasured)?.verdict;
  const isSameWork = (sample: Sample): boolean =>
    isMeasured(sample) && (verdict === undefined || sample.verdict === verdict);
  const censored = verdict === undefined && tonight.some(isTimeout);
  const samples = nights.map((repeats) => {
    if (!(repeats === tonight && censored) && !repeats.some(isSameWork)) return NO_VALUES;
    const values: number[] = [];
    for (const sample of repeats) {
      const value = measure !== 'memoryMb' ? timeOf(sample, measure) : isMeasured(sample) ? sample.memoryMb : null;
      if (value !== null) values.push(value);
    }
    return values;
  });
  return { samples, censored, reset: history.resetOf(scope, measure === 'memoryMb' ? 'memory' : 'time') };
}

/** An uncertain improvement is not worth the reader's time. */
function isReported({ certainty, ratio }: Shift): boolean {
  return certainty === 'significant' || (certainty === 'suspect' && ratio > 1);
}

function kindOf(measure: Measure, ratio: number): FindingKind {
  if (measure === 'memoryMb') return ratio > 1 ? 'more-memory' : 'less-memory';
  return ratio > 1 ? 'slower' : 'faster';
}

function claimOf(
  measure: Measure,
  { certainty, ratio, interval }: Shift,
): Pick<Finding, 'kind' | 'status' | 'measure' | 'ratio' | 'interval'> {
  const status = ratio < 1 ? 'improvement' : certainty === 'significant' ? 'regression' : 'inconclusive';
  return { kind: kindOf(measure, ratio), status, measure, ratio, interval };
}

function seriesFinding(history: History, series: Series, measure: Measure, shift: TimelineShift): Finding {
  const { before, after } = shift;
  const text = `${effect(shift.ratio, shift.interval, measure)}: ${fromTo(before, after, measure)}`;
  return findingAbout(history, series, shift.lastBefore, { ...claimOf(measure, shift), text, before, after });
}

function groupFinding(
  history: History,
  { scope }: Group,
  measure: Measure,
  shift: Shift,
  members: readonly { series: Series; shift: TimelineShift }[],
): Finding {
  const moved = ({ shift: own }: (typeof members)[number]): number =>
    Math.sign(shift.ratio - 1) * (own.after - own.before);
  const { series } = members.reduce((most, member) => (moved(member) > moved(most) ? member : most));
  const options = new Set(members.flatMap((member) => member.series.otherOptions.get(shift.lastBefore) ?? []));
  const { jobId, baselineJobId, command } = findingAbout(history, series, shift.lastBefore, {
    ...claimOf(measure, shift),
    text: '',
  });
  return {
    ...scope,
    subject: groupSubject(scope),
    text: [
      `${effect(shift.ratio, shift.interval, measure)} over ${counted(members.length, 'result')}`,
      ...options,
    ].join('; '),
    ...NO_DETAILS,
    ...claimOf(measure, shift),
    lastGood: runName(history.runs[shift.lastBefore]),
    firstBad: runName(history.runs[shift.since]),
    jobId,
    baselineJobId,
    command,
  };
}

/** How much slower the calibration job was since the shift than on the nights compared with; at least 1. */
function machineRatioOf({ runs }: History, { baseline, since }: Shift): number {
  const [before, after] = [runs.slice(baseline[0], baseline[1] + 1), runs.slice(since)].map((part) =>
    part.flatMap(({ calibrationSeconds }) => calibrationSeconds || []),
  );
  return before.length > 0 && after.length > 0 ? Math.max(1, middleOf(after) / middleOf(before)) : 1;
}

/** A slowdown is the machine's if the calibration job shows half of it or more, and the rest is too little to tell. */
function blameMachine(finding: Finding, { ratio, interval }: Shift, machineRatio: number, minRatio: number): Finding {
  const isExplained = ratio > 1 && machineRatio ** 2 >= ratio && interval[0] / machineRatio < minRatio;
  if (!isExplained) return finding;
  const text = `${finding.text}, but the machine was slow: its calibration job took ${times(machineRatio)} as long`;
  return { ...finding, kind: 'slow-machine', status: 'inconclusive', text };
}
