/**
 * Narrows the windows for one latency by probing ("shaving", in the words of constraint programming). An operation is
 * put at one end of its window, and the consequences are drawn: along the edges, from cycles whose units are surely all
 * taken, and by counting. If they contradict each other, that start is ruled out. This finds refutations that need a
 * few cases with a count in each, on which a SAT solver spends minutes.
 */
import { durationsOf, type LatencyProblem } from '../../model/dataflow/graph.js';
import { countingBound, type Load, loadsOf, type Margins } from './bounds.js';

/** Probes times operations. It keeps the cost for one latency near a tenth of a second. */
const MOST_WORK = 50_000;

interface Windows {
  readonly before: number[];
  readonly after: number[];
}

/** Margins that every schedule of this latency keeps. Null if there is no such schedule. */
export function narrowed(problem: LatencyProblem, margins: Margins, latency: number): Margins | null {
  const { operations } = problem;
  const [durations, loads] = [durationsOf(problem), loadsOf(problem)];
  const slack = ({ before, after }: Margins, at: number): number => latency - before[at] - durations[at] - after[at];
  const settle = (windows: Windows): boolean => {
    const { before, after } = windows;
    do {
      for (let at = 0; at < operations.length; at++)
        for (const needed of operations[at].needs)
          before[at] = Math.max(before[at], before[needed] + durations[needed]);
      for (let at = operations.length - 1; at >= 0; at--)
        for (const needed of operations[at].needs) after[needed] = Math.max(after[needed], durations[at] + after[at]);
      if (operations.some((_, at) => slack(windows, at) < 0)) return false;
    } while (loads.some((load) => avoidFullCycles(load, windows, latency)));
    return countingBound(loads, windows) <= latency;
  };

  const windows = copyOf(margins);
  if (!settle(windows)) return null;
  let probesLeft = MOST_WORK / operations.length;
  const isPossibleAt = (at: number, side: keyof Windows): boolean => {
    const probe = copyOf(windows);
    probe[side === 'before' ? 'after' : 'before'][at] += slack(windows, at);
    return settle(probe);
  };
  // Those on the scarcest units have most consequences.
  const candidates = loads.toSorted((a, b) => a.unitClass.count - b.unitClass.count).flatMap(({ members }) => members);
  for (let hasNarrowed = true; hasNarrowed; ) {
    hasNarrowed = false;
    for (const at of candidates) {
      for (const side of ['before', 'after'] as const) {
        while (slack(windows, at) > 0 && probesLeft-- > 0 && !isPossibleAt(at, side)) {
          windows[side][at]++;
          if (!settle(windows)) return null;
          hasNarrowed = true;
        }
      }
    }
  }
  return windows;
}

function copyOf({ before, after }: Margins): Windows {
  return { before: [...before], after: [...after] };
}

/**
 * An operation with a narrow window holds its unit in some cycles wherever it starts. Where those take all units, no
 * other can run. Returns whether that has narrowed a window.
 */
function avoidFullCycles({ unitClass, members }: Load, { before, after }: Windows, latency: number): boolean {
  const { count, cycles, pipelined } = unitClass;
  const held = pipelined ? 1 : cycles;
  const taken = new Int32Array(latency);
  for (const at of members)
    for (let cycle = latency - after[at] - cycles; cycle < before[at] + held; cycle++) taken[cycle]++;

  let hasNarrowed = false;
  for (const at of members) {
    const [earliest, latest] = [before[at], latency - after[at] - cycles];
    const isBlocked = (start: number): boolean => {
      for (let cycle = start; cycle < start + held; cycle++)
        if (taken[cycle] - Number(latest <= cycle && cycle < earliest + held) >= count) return true;
      return false;
    };
    let [first, last] = [earliest, latest];
    while (first <= last && isBlocked(first)) first++;
    while (first < last && isBlocked(last)) last--;
    before[at] = first;
    after[at] += latest - last;
    hasNarrowed ||= first !== earliest || last !== latest;
  }
  return hasNarrowed;
}
