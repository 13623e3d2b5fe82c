/** The least latency of a data-flow graph, by one SAT problem for each latency tried (Cabodi et al. 2003). */

import { z } from 'zod';
import { type LatencyProblem, latencyOf } from '../../model/dataflow/graph.js';
import { type Answer, defineEngine, type EngineContext } from '../engine.js';
import { MeasuredSolver } from '../sat/measured-solver.js';
import { countingBound, criticalPath, listSchedule, loadsOf, type Margins, marginsOf } from './bounds.js';
import { ScheduleEncoding } from './encoding.js';
import { narrowed } from './narrowing.js';

/** The next latency to try, of those that are still open. */
const SEARCHES = {
  binary: (lowest: number, highest: number): number => Math.floor((lowest + highest) / 2),
  up: (lowest: number): number => lowest,
  down: (_lowest: number, highest: number): number => highest,
} as const;

const options = z.strictObject({
  search: z
    .enum(['binary', 'up', 'down'])
    .default('binary')
    .describe('how to move between the lower bound and the length of a list schedule'),
  windows: z.boolean().default(true).describe('keep each operation between its earliest and its latest start'),
  counting: z
    .boolean()
    .default(true)
    .describe('raise the lower bound, and narrow the windows, by counting the operations of each class'),
});

export const schedule = defineEngine<typeof options, LatencyProblem>({
  name: 'schedule',
  summary: 'the least latency of a data-flow graph on a few units',
  kinds: ['latency'],
  proves: false,
  endsByItself: true,
  options,
  run: findLeast,
});

/**
 * Every latency below `lowest` is ruled out, and `best` is the shortest schedule so far. Only a refutation or a bound
 * raises `lowest`. The paper also counts a solver's time-out as one, and may then call a schedule least that is not.
 */
function findLeast(problem: LatencyProblem, chosen: z.output<typeof options>, context: EngineContext): Answer {
  const { maxBound, singleBound } = context;
  const margins = marginsOf(problem);
  const encoding = new ScheduleEncoding(problem);
  let lowest = Math.max(criticalPath(problem, margins), chosen.counting ? countingBound(loadsOf(problem), margins) : 0);
  let best = listSchedule(problem, margins);
  const facts: Record<string, number> = { lowerBound: lowest, listLatency: latencyOf(problem, best) };
  const soFar = (): { bound: number; details: Record<string, number> } => ({
    bound: lowest - 1,
    details: { ...facts, best: latencyOf(problem, best) },
  });
  const solveAt = (latency: number, windows: Margins): void => {
    const sat = new MeasuredSolver(context);
    const read = encoding.write(sat.sink, latency, chosen.windows ? windows : null);
    const found = sat.solve(`a schedule of at most ${latency} cycles`) ? read() : null;
    const costs = sat.takeCosts();
    sat.solver.dispose();
    if (!found) lowest = Math.max(lowest, latency + 1);
    else if (latencyOf(problem, found) < latencyOf(problem, best)) best = found;
    // The last of each kind is the nearest to the least latency.
    facts[found ? 'meetingSeconds' : 'refutingSeconds'] = Number(costs.solveSeconds.toFixed(6));
    context.report({ bound: latency, phase: found ? 'met' : 'refuted', ...costs }, soFar());
  };
  const attempt = (latency: number): void => {
    const windows = chosen.counting ? narrowed(problem, margins, latency) : margins;
    if (windows) solveAt(latency, windows);
    else {
      lowest = latency + 1;
      context.report({ bound: latency, phase: 'counted' }, soFar());
    }
  };

  context.report({ bound: latencyOf(problem, best), phase: 'list' }, soFar());
  const highest = (): number => Math.min(latencyOf(problem, best) - 1, maxBound);
  if (singleBound) solveAt(maxBound, margins);
  else while (lowest <= highest()) attempt(SEARCHES[chosen.search](lowest, highest()));

  const [latency, { details }] = [latencyOf(problem, best), soFar()];
  if (latency > maxBound) return { verdict: 'unknown', reason: 'bound', bound: maxBound, exhaustive: true, details };
  const least = latency === lowest && { shortest: true, value: String(latency) };
  return {
    verdict: 'fails',
    trace: null,
    evidence: { kind: 'schedule', starts: best },
    bound: latency,
    details,
    ...least,
  };
}
