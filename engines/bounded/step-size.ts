import { linearRegression } from 'simple-statistics';

export interface BoundCost {
  readonly bound: number;
  readonly seconds: number;
}

/** Two points always lie on a line, so they predict nothing. */
const FEWEST_SAMPLES = 3;
/** Below the clock's resolution; it keeps the logarithm finite. */
const SHORTEST_SECONDS = 1e-6;

/**
 * Sheridan's step size (2003): fit time = b a^k to the bounds so far, and take the largest step D that costs less
 * than the next ceil(D/2) bounds together. Where time does not grow, any D would do, so a step at most doubles k.
 */
export function predictStep(costs: readonly BoundCost[]): number {
  if (costs.length < FEWEST_SAMPLES) return 1;
  const fit = linearRegression(costs.map(({ bound, seconds }) => [bound, Math.log(seconds + SHORTEST_SECONDS)]));
  const growth = Math.exp(fit.m);
  let best = 1;
  for (let step = 2, skipped = growth; step <= costs[costs.length - 1].bound; step++) {
    if (step % 2 === 1) skipped += growth ** Math.ceil(step / 2);
    if (growth ** step < skipped) best = step;
  }
  return best;
}
