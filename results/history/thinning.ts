/** Chooses the earlier runs to read. */
import type { Run, Stored } from '../records/records.js';

/** Fitting levels takes time quadratic in the number of runs. */
const MOST_RUNS = 300;
/** Half of them are the latest, and a dozen nights are needed to know a result's noise. */
const FEWEST_RUNS = 24;
/** Read whole after the start and after each acceptance: they hold the level to keep, and a time takes three to be one. */
const ANCHOR_RUNS = 3;

/**
 * As many of the earlier runs as the budget allows. If that is not all, then the latest, the anchors, and every 2nd,
 * 4th or 8th of the rest, counted from the oldest so that the choice seldom changes from night to night.
 */
export function thinOut(
  runs: readonly Stored<Run>[],
  acceptedIn: ReadonlySet<number>,
  affordable: number,
): Stored<Run>[] {
  const most = Math.min(MOST_RUNS, Math.max(FEWEST_RUNS, Math.floor(affordable)));
  if (runs.length <= most) return [...runs];
  const recent = Math.ceil(most / 2);
  const stride = 2 ** Math.ceil(Math.log2((runs.length - recent) / (most - recent)));
  const anchors = [0, ...[...runs.keys()].filter((i) => acceptedIn.has(runs[i].id))];
  const isAnchored = (i: number): boolean => anchors.some((anchor) => i >= anchor && i < anchor + ANCHOR_RUNS);
  return runs.filter((_, i) => i >= runs.length - recent || i % stride === 0 || isAnchored(i));
}
