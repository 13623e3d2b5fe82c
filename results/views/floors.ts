import { MEASURES, type Measure } from '../records/measures.js';

/** Shorter times count as this in ratios and on logarithmic axes: no clock here resolves less, and 0 has no logarithm. */
export const SHORTEST_SECONDS = 0.001;

/** The least value that a measure counts as where it is divided or drawn on a logarithmic axis. */
export function ratioFloor(measure: Measure): number {
  return MEASURES[measure].unit === 's' ? SHORTEST_SECONDS : 1;
}
