/** What the calibration job says of a slowdown: whether the machine was slow, rather than the build. */
import type { Run } from '../records/records.js';
import { middleOf, robustDeviation } from '../statistics/robust.js';
import type { Shift } from '../statistics/shifts.js';
import type { Finding } from './finding.js';
import { times } from './words.js';

/** The calibration job must leave its own scatter by this many deviations to count: by chance, one night in forty. */
const SCATTER_DEVIATIONS = 2;

/** How much slower the calibration job was since the shift than on the nights compared with; at least 1. */
export function machineRatioOf(runs: readonly Run[], { baseline: [first, last], since }: Shift): number {
  const [before, after] = [runs.slice(first, last + 1), runs.slice(since)].map((part) =>
    part.flatMap(({ calibrationSeconds }) => (calibrationSeconds ? [Math.log(calibrationSeconds)] : [])),
  );
  if (before.length === 0 || after.length === 0) return 1;
  const usual = middleOf(before);
  const scatter = robustDeviation(before.map((value) => value - usual));
  const change = middleOf(after) - usual;
  return change > (SCATTER_DEVIATIONS * scatter) / Math.sqrt(after.length) ? Math.exp(change) : 1;
}

/** A slowdown is the machine's if the calibration job shows half of it or more, and the rest is too little to tell. */
export function blameMachine(finding: Finding, shift: Shift, runs: readonly Run[], minRatio: number): Finding {
  const { ratio, interval } = shift;
  const machineRatio = machineRatioOf(runs, shift);
  const isExplained = ratio > 1 && machineRatio ** 2 >= ratio && interval[0] / machineRatio < minRatio;
  if (!isExplained) return finding;
  const text = `${finding.text}, but the machine was slow: its calibration job took ${times(machineRatio)} as long`;
  return { ...finding, kind: 'slow-machine', status: 'inconclusive', text };
}
