/** Timings have heavier tails than any textbook test assumes, so one night must also outdo the history's own spikes. */
import type { Fit, Noise } from './noise.js';
import { criticalT } from './student.js';

/** How many deviations a single night must rise or fall to be significant; 0 where the history shows no spikes. */
export interface SpikeBars {
  readonly up: number;
  readonly down: number;
}

interface Spike {
  readonly score: number;
  readonly night: number;
  readonly series: number;
}

export const NO_SPIKES: SpikeBars = { up: 0, down: 0 };

/** The factor by which a night must exceed earlier spikes. */
const MARGIN = { least: 1.3, most: 2.5 } as const;
/** Where noise alone is expected to put this many scores, it puts two in one history of two hundred. */
const EXPECTED_BY_CHANCE = 0.1;

export function spikeBars(fits: readonly Fit[], noises: readonly Noise[]): SpikeBars {
  const count = fits.reduce((sum, { residuals }) => sum + residuals.length, 0);
  const [up, down] = [1, -1].map((direction) => tailOf(spikesOf(fits, noises, direction)));
  const isHeavy = [up, down].some(
    (tail) =>
      tail !== null && tail.spike.score > criticalT(EXPECTED_BY_CHANCE / count, noises[tail.spike.series].degrees),
  );
  return isHeavy ? { up: up?.bar ?? 0, down: down?.bar ?? 0 } : NO_SPIKES;
}

/**
 * One spike proves nothing, so the bar rests on the highest that lies in another series and night than the highest of
 * all. The faster spikes grow with their rank, the wider the margin above it.
 */
function tailOf([highest, ...rest]: readonly Spike[]): { spike: Spike; bar: number } | null {
  const spike = rest.find(({ night, series }) => night !== highest.night && series !== highest.series);
  if (!spike) return null;
  const growth = spike.score / (rest[4]?.score ?? 1);
  return { spike, bar: spike.score * Math.min(MARGIN.most, Math.max(MARGIN.least, growth ** 3)) };
}

/** Highest first. Each is scored as it would have been on its night, when it was no part of the noise. */
function spikesOf(fits: readonly Fit[], noises: readonly Noise[], direction: number): Spike[] {
  const spikes: Spike[] = [];
  for (const [series, { residuals }] of fits.entries()) {
    const { variance, degrees } = noises[series];
    for (const { night, size, counted } of residuals) {
      if (size * direction <= 0 || size * size < variance) continue;
      const others = counted ? (variance * degrees - size * size) / (degrees - 1) : variance;
      spikes.push({ score: Math.abs(size) / Math.sqrt(Math.max(others, variance / 4)), night, series });
    }
  }
  return spikes.sort((a, b) => b.score - a.score);
}
