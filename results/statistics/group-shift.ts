import { wanders } from './drift.js';
import { resetNightOf, type Track } from './nights.js';
import { combine, fitHistory, type Noise } from './noise.js';
import { robustDeviation, successiveDifferences, sumOfSquares } from './robust.js';
import { NO_SPIKES } from './spikes.js';
import { type Comparison, compareTonight, type Strictness } from './tonight.js';

export interface GroupComparison {
  readonly comparison: Comparison;
  /** The night of each position that the comparison names. */
  readonly nights: readonly number[];
}

/** Until history says otherwise a machine drifts by 3% a night, and one group against the others by 1.5%. */
const ASSUMED_DRIFT = { common: 0.03, apart: 0.015 } as const;
const ASSUMED_DEGREES = 4;
/** Fewer nights cannot tell a random walk from noise. */
const NIGHTS_TO_SEE_A_WALK = 8;

/**
 * Tests a group's night effects. Drift of the machine is most of their noise, and it cancels when one group is set
 * against the whole: so a suspect group becomes significant if it has clearly parted from the others.
 */
export function compareGroup(
  members: readonly Track[],
  effects: Float64Array,
  whole: Float64Array | null,
  strictness: Strictness,
): GroupComparison | null {
  const nights = [...effects.keys()].filter((night) => !Number.isNaN(effects[night]));
  const resetNight = resetNightOf(members);
  const reset = nights.findIndex((night) => night >= resetNight);
  if (nights.at(-1) !== effects.length - 1 || reset === nights.length - 1) return null;

  // The members' own noise does not quite average out.
  const moves = members.map(({ values, nights: own }) => {
    const [before, last] = values.slice(-2);
    return (last - before - (effects[own[own.length - 1]] - effects[own[own.length - 2]]) || 0) / Math.SQRT2;
  });
  const sampling = robustDeviation(moves) ** 2 / members.length;
  const compare = (effectOn: (night: number) => number, drift: number, limits: Strictness): Comparison =>
    compareEffects(
      { nights, reset, values: nights.map(effectOn) },
      { variance: drift ** 2 + sampling, degrees: ASSUMED_DEGREES },
      limits,
    );

  if (!whole) return { nights, comparison: compare((night) => effects[night], ASSUMED_DRIFT.common, strictness) };
  const half = { ...strictness, alarmRate: strictness.alarmRate / 2 };
  const own = compare((night) => effects[night], ASSUMED_DRIFT.common, { ...half, suspectRate: 0.025 });
  if (own.certainty !== 'suspect') return { nights, comparison: own };
  const apart = compare((night) => effects[night] - whole[night], ASSUMED_DRIFT.apart, { ...half, minChange: 0 });
  const agrees = apart.change * own.change > 0;
  return { nights, comparison: { ...own, certainty: agrees ? apart.certainty : 'none' } };
}

function compareEffects(track: Track, assumed: Noise, strictness: Strictness): Comparison {
  const fit = fitHistory(track, Math.sqrt(assumed.variance));
  const { values } = track;
  const evidence = {
    values,
    levels: fit.levels,
    noise: combine(fit.noise, assumed),
    spikes: NO_SPIKES,
    varianceFactor: 1,
  };
  const comparison = compareTonight(evidence, strictness);
  const history = values.slice(0, -1);
  const isLongEnough = history.length - track.reset >= NIGHTS_TO_SEE_A_WALK;
  if (!isLongEnough || !wanders(history, fit.levels, fit.noise.variance)) return comparison;

  // In a random walk only last night says where tonight should be.
  const steps = successiveDifferences(history.slice(track.reset));
  const walk = { variance: sumOfSquares(steps) / steps.length, degrees: steps.length };
  const lastNight = { start: history.length - 1, end: history.length, mean: history[history.length - 1] };
  const noise = combine(walk, { ...assumed, variance: assumed.variance / 2 });
  const step = compareTonight({ ...evidence, levels: [lastNight], noise }, strictness);
  // A shift that began before tonight has passed its own test against drift.
  return step.certainty === 'significant' || comparison.since === history.length ? step : comparison;
}
