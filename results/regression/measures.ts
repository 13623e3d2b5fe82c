/** Time and memory: hands the results to the statistics, and puts their answers into words. */

import { counted } from '../records/format.js';
import { groupBy } from '../records/group-by.js';
import {
  asMeasured,
  detectShifts,
  type Shift,
  type ShiftOptions,
  type Timeline,
  type TimelineShift,
} from '../statistics/shifts.js';
import type { Sample } from '../store/samples.js';
import { blameMachine, machineRatioOf } from './calibration.js';
import { depthFindings } from './depth.js';
import { type Finding, type FindingKind, NO_DETAILS, runName } from './finding.js';
import { type Group, groupsOf, groupsToReport } from './groups.js';
import type { Timing } from './losses.js';
import { findingAbout, type History, type ResultHistory } from './result-history.js';
import { type Clock, isFinished, isTimeout, isUndecided, timeOf } from './samples.js';
import type { GateSettings, Mutes } from './settings.js';
import { effect, fromTo, groupSubject, times } from './words.js';

type Measure = Clock | 'memoryMb';

interface MeasureFindings {
  readonly findings: readonly Finding[];
  /** Of the results that timed out. */
  readonly timings: ReadonlyMap<ResultHistory, Timing>;
  /** Of the results whose time was compared: the least slowdown that could have shown. */
  readonly leastRatios: ReadonlyMap<ResultHistory, number>;
}

/** Of the false-alarm rate, where both are measured. Memory is the steadier, so it needs less. */
const MEMORY_SHARE = 0.1;
/** From here on, what a result's group did is worth the reader's knowing. It is the default of minRatio. */
const NOTABLE_GROUP_RATIO = 1.1;
const NO_VALUES: readonly number[] = [];

export function measureFindings(
  history: History,
  compared: readonly ResultHistory[],
  settings: GateSettings,
  mutes: Mutes,
): MeasureFindings {
  const timed = groupBy(compared, clockOf);
  timed.delete(null);
  const sized = compared.filter(({ tonight }) => tonight.some(({ memoryMb }) => memoryMb !== null));
  const memoryShare = sized.length === 0 ? 0 : timed.size === 0 ? 1 : MEMORY_SHARE;
  const timeLimits = {
    minRatio: settings.minRatio,
    minGroupRatio: settings.minGroupRatio,
    minDifference: settings.minSeconds,
  };
  const { minMemoryRatio, minMemoryMb, falseAlarmRate } = settings;
  const memoryLimits = { minRatio: minMemoryRatio, minGroupRatio: minMemoryRatio, minDifference: minMemoryMb };

  const parts = [...timed].map(([clock, results]) =>
    testMeasure(history, results, clock as Clock, mutes, {
      ...timeLimits,
      falseAlarmRate: (falseAlarmRate * (1 - memoryShare)) / timed.size,
    }),
  );
  parts.push(
    testMeasure(history, sized, 'memoryMb', mutes, { ...memoryLimits, falseAlarmRate: falseAlarmRate * memoryShare }),
  );
  return {
    findings: [...parts.flatMap(({ findings }) => findings), ...depthFindings(history, compared, settings)],
    timings: new Map(parts.flatMap(({ timings }) => [...timings])),
    leastRatios: new Map(parts.flatMap(({ leastRatios }) => [...leastRatios])),
  };
}

function testMeasure(
  history: History,
  results: readonly ResultHistory[],
  measure: Measure,
  mutes: Mutes,
  limits: Required<Omit<ShiftOptions, 'groups'>>,
): MeasureFindings {
  const isTime = measure !== 'memoryMb';
  const timelines = results.map((one) => timelineOf(history, one, measure));
  const groups = groupsOf(results, ({ scope }) => mutes(scope, isTime ? 'slower' : 'more-memory') === null);
  const shifts = detectShifts(timelines, { ...limits, groups: groups.map(({ members }) => members) });
  // Without a group there is no night effect, and only the calibration job can speak for the machine.
  const standsAlone = shifts.groups.every((shift) => shift === null);

  const findings: Finding[] = [];
  const timings = new Map<ResultHistory, Timing>();
  const leastRatios = new Map<ResultHistory, number>();
  for (const [i, shift] of shifts.timelines.entries()) {
    if (shift && isTime) leastRatios.set(results[i], shift.leastDetectableRatio);
    if (shift && isTime && timelines[i].censored) {
      timings.set(results[i], { clock: measure, shift, machineRatio: machineRatioOf(history.runs, shift) });
    } else if (shift && isReported(shift)) {
      const finding = resultFinding(history, results[i], measure, shift);
      findings.push(isTime && standsAlone ? blameMachine(finding, shift, history.runs, limits.minRatio) : finding);
    }
  }
  for (const { group, shift } of groupsToReport(groups, shifts.groups, isReported)) {
    const members = group.members.flatMap((i) => {
      const own = shifts.timelines[i];
      return own && !timelines[i].censored ? [{ result: results[i], shift: own }] : [];
    });
    const finding = groupFinding(history, group, measure, shift, members);
    findings.push(isTime ? blameMachine(finding, shift, history.runs, limits.minGroupRatio) : finding);
  }
  return { findings, timings, leastRatios };
}

/** CPU time where both tonight and the history have it. */
function clockOf({ nights, tonight }: ResultHistory): Clock | null {
  const isKnown = (clock: Clock): boolean =>
    tonight.some((job) => timeOf(job, clock) !== null) &&
    nights.some((samples) => samples !== tonight && samples.some((sample) => sample[clock] !== null));
  return isKnown('cpuSeconds') ? 'cpuSeconds' : isKnown('wallSeconds') ? 'wallSeconds' : null;
}

/** Nights on which every repeat timed out are left out: they would pass for a level without noise. */
function timelineOf(history: History, { nights, tonight, scope }: ResultHistory, measure: Measure): Timeline {
  const isMeasured = (sample: Sample): boolean => isFinished(sample) || isUndecided(sample);
  const verdict = tonight.find(isMeasured)?.verdict;
  const isSameWork = (sample: Sample): boolean =>
    isMeasured(sample) && (verdict === undefined || sample.verdict === verdict);
  const censored = verdict === undefined && tonight.some(isTimeout);
  const readValue = (sample: Sample): number | null =>
    measure !== 'memoryMb' ? timeOf(sample, measure) : isMeasured(sample) ? sample.memoryMb : null;
  const samples = nights.map((repeats) => {
    if (!(repeats === tonight && censored) && !repeats.some(isSameWork)) return NO_VALUES;
    // An array that is made by `map` has no spare room, and a long history has hundreds of thousands of them.
    const values = repeats.map(readValue);
    return (values.includes(null) ? values.filter((value) => value !== null) : values) as number[];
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
): Pick<Finding, 'kind' | 'status' | 'measure'> & Pick<Shift, 'ratio' | 'interval'> {
  const status = ratio < 1 ? 'improvement' : certainty === 'significant' ? 'regression' : 'inconclusive';
  return { kind: kindOf(measure, ratio), status, measure, ratio, interval };
}

function resultFinding(history: History, result: ResultHistory, measure: Measure, shift: TimelineShift): Finding {
  const { before, after, groupRatio } = shift;
  const claim = claimOf(measure, asMeasured(shift));
  const groupMoved = Math.abs(Math.log(groupRatio)) >= Math.log(NOTABLE_GROUP_RATIO);
  const beside = groupMoved ? `, while its group moved by ${times(groupRatio)}` : '';
  const text = `${effect(claim.ratio, claim.interval, measure)}: ${fromTo(before, after, measure)}${beside}`;
  return findingAbout(history, result, shift.lastBefore, { ...claim, text, before, after });
}

function groupFinding(
  history: History,
  { scope }: Group,
  measure: Measure,
  shift: Shift,
  members: readonly { result: ResultHistory; shift: TimelineShift }[],
): Finding {
  const moved = ({ shift: own }: (typeof members)[number]): number =>
    Math.sign(shift.ratio - 1) * (own.after - own.before);
  const { result } = members.reduce((most, member) => (moved(member) > moved(most) ? member : most));
  const options = new Set(members.flatMap((member) => member.result.otherOptions.get(shift.lastBefore) ?? []));
  const { jobId, baselineJobId, jobCommand } = findingAbout(history, result, shift.lastBefore, {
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
    jobCommand,
  };
}
