/**
 * Timings have heavier tails than a t-test assumes, and a machine may have a slow state that lasts for nights. So a rise
 * must also be unlikely in the light of the rises that came and went before it. Heights are logarithms of ratios.
 */

/** An earlier rise stands for others of about its size: one in 65 of them is twice as high. */
const STEEPNESS = 6;
/** The highest spike may be a fault that was mended the next day, and must not blind the gate. */
const SPIKES_EXCUSED = 1;
/** A steady machine has spikes in at most one value of 200. The standard scenario has 1 in 500, real runners 1 in 30. */
const STEADY_SPIKE_RATE = 0.005;
/** Spikes that a history without repeats may have missed. It needs 1,000 clean values to show that it is steady. */
const UNSEEN_SPIKES = 5;
/**
 * By how much an unsteady machine may disturb a time, for up to so many nights in a row. The real runners in
 * bench/support reach 1.9 for a night, 1.55 for two, and 1.15 for five. The rows add what the simulated runners
 * need to stay near 1% of false alarms, and the third leaves room to find a step of 1.5.
 */
const UNSTEADY = [
  { nights: 1, ratio: 1.9 },
  { nights: 2, ratio: 1.7 },
  { nights: 10, ratio: 1.35 },
  { nights: 20, ratio: 1.25 },
];

/** A spell is a run of nights that are at least this share as high as the rise under test. */
const SPELL_SHARE = 0.7;
/** A slow state is as high each time, so a rise of just its height must count as likely: 3 in 4, instead of even odds. */
const SPELL_MARGIN = 1.2;
/** One spell is a fault that was mended. */
const FEWEST_SPELLS = 2;

/** What the spikes of many timelines, each a single night far from its level, say of the machine that measured them. */
export class Spikes {
  private readonly heights: readonly number[];
  private readonly isSteady: boolean;
  private readonly leastHeights = new Map<number, number>();

  /** `spikes` are signed, and are among `count` values. Repeats vouch for a night if they explain its noise. */
  constructor(
    spikes: readonly number[],
    private readonly count: number,
    repeatsVouch: boolean,
  ) {
    this.heights = spikes
      .filter((height) => height > 0)
      .sort((a, b) => b - a)
      .slice(SPIKES_EXCUSED);
    const expected = spikes.length - SPIKES_EXCUSED + (repeatsVouch ? 0 : UNSEEN_SPIKES);
    this.isSteady = expected <= STEADY_SPIKE_RATE * count;
  }

  /** That spikes lift one timeline to this height on so many nights in a row. */
  chance(height: number, nights: number): number {
    let expected = 0;
    for (const seen of this.heights) expected += reaches(seen, height);
    return (expected / this.count) ** nights;
  }

  /**
   * How high a disturbance that lasts so many nights may be, though none like it was seen yet. A history is always too
   * short to show the worst that a shared runner does, so this is 0 only for a machine that has shown itself steady.
   */
  unseenHeight(nights: number): number {
    return this.isSteady ? 0 : Math.log(UNSTEADY.find((row) => nights <= row.nights)?.ratio ?? 1);
  }

  /** The least height that one night reaches at no more than this rate. */
  leastHeight(rate: number): number {
    const least =
      this.leastHeights.get(rate) ?? leastUnlikely((height) => this.chance(height, 1), rate, this.unseenHeight(1));
    this.leastHeights.set(rate, least);
    return least;
  }
}

/**
 * That a timeline which comes and goes is this far above `level` for so many nights in a row. Its `earlier` values are
 * read as a Markov chain of high and low nights, so a slow state that tends to last is allowed to last.
 */
export function spellChance(earlier: readonly number[], level: number, height: number, nights: number): number {
  const isHigh = (value: number): boolean => value - level > SPELL_SHARE * height;
  // A spell that has not ended may be the change under test.
  const count = earlier.findLastIndex((value) => !isHigh(value)) + 1;
  let spells = 0;
  let highNights = 0;
  let expected = 0;
  for (let i = 0; i < count; i++) {
    if (!isHigh(earlier[i])) continue;
    highNights++;
    expected += reaches(SPELL_MARGIN * (earlier[i] - level), height);
    if (i === 0 || !isHigh(earlier[i - 1])) spells++;
  }
  if (spells < FEWEST_SPELLS) return 0;
  const [highShare, once] = [highNights / count, expected / count];
  const stays = (highNights - spells) / (highNights + 1);
  const correlation = Math.max(0, (stays - highShare) / (1 - highShare));
  return once * (correlation + (1 - correlation) * once) ** (nights - 1);
}

/** The least height from `from` on whose chance is at most `rate`, to within 2%. */
export function leastUnlikely(chanceOf: (height: number) => number, rate: number, from: number): number {
  let height = Math.max(from, 0.01);
  while (chanceOf(height) > rate) height *= 1.02;
  return height;
}

/** The chance that a rise like one that was seen reaches this height: a log-logistic kernel around it. */
function reaches(seen: number, height: number): number {
  return 1 / (1 + (height / seen) ** STEEPNESS);
}
