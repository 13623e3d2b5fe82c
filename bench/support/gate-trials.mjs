// Trials of the gate's statistics alone, without a database. `detect` is detectShifts, or a variant of it.
// A history is a list of nights; a night has, for each instance, the times of its repeats.
import { readFileSync } from 'node:fs';
import { Simulation } from './nights.mjs';
import { SharedRunner, TROUBLES } from './shared-runner.mjs';

/** Variations on the standard scenario, whose slowdowns must be found on their first night. */
export const STEADY = {
  standard: {},
  'one-repeat': { repeats: 1 },
  'three-nights': { history: 3 },
  'noise-25': { noise: 0.25 },
  'noisy-pair': { instances: 2, repeats: 1, noise: 0.3, history: 15 },
  'uneven-noise': { spread: 0.5 },
  'heavy-tails': { tails: 3 },
  'coarse-clock': { shortest: 0.003, longest: 1, resolution: 0.01 },
  'random-walk': { walk: true },
};

const SMALL = [1, 2, 3, 4, 6, 8];
const LARGE = [12, 20, 50, 100];
/** The sizes are taken in turn, and every third history has three repeats instead of one. */
export const RUNNERS = {
  harsh: { troubles: TROUBLES, sizes: LARGE },
  'harsh-small': { troubles: TROUBLES, sizes: SMALL },
  ...Object.fromEntries(TROUBLES.map((one) => [`only-${one}`, { troubles: [one], sizes: [3, 6, 20, 50] }])),
};
const RUNNER_NIGHTS = 60;
const STEP = 1.5;

/** Counts how often each thing happened, of the times that it could have. */
export class Rates {
  counts = {};

  add(name, happened) {
    const [hits, trials] = this.counts[name] ?? [0, 0];
    this.counts[name] = [hits + Number(happened), trials + 1];
  }

  percent(name) {
    const [hits, trials] = this.counts[name] ?? [];
    return trials ? `${((100 * hits) / trials).toFixed(1)}%` : '';
  }
}

const rises = (shift, certainty) => shift?.certainty === certainty && shift.ratio > 1;
const slowed = (night, ratio, only) =>
  night.map((times, i) => (only === undefined || only === i ? times.map((time) => time * ratio) : times));
const shiftsOf = (detect, nights) => detect(nights[0].map((_, i) => ({ samples: nights.map((night) => night[i]) })));

function tryQuiet(rates, detect, nights) {
  const { timelines, groups } = shiftsOf(detect, nights);
  const any = (certainty) => [...timelines, ...groups].some((shift) => rises(shift, certainty));
  rates.add('alarm', any('significant'));
  rates.add('inconclusive', !any('significant') && any('suspect'));
}

/** Whether the slowdown of one instance, or of all, from night `from` on is found on any night up to the last. */
function isFound(detect, nights, from, ratio, only) {
  const planted = nights.map((night, i) => (i >= from ? slowed(night, ratio, only) : night));
  return planted.slice(from).some((_, later) => {
    const { timelines, groups } = shiftsOf(detect, planted.slice(0, from + later + 1));
    return (only === undefined ? [...groups, ...timelines] : [timelines[only]]).some((s) => rises(s, 'significant'));
  });
}

/** For each seed one history, and after it 10 quiet nights and 4 with each slowdown. */
export function trySteady(detect, shape, seeds) {
  const rates = new Rates();
  for (const seed of seeds) {
    const simulation = new Simulation(seed * 7919, shape);
    const history = Array.from({ length: simulation.shape.history }, () => simulation.night());
    const { drift } = simulation;
    for (let trial = 0; trial < 10; trial++) {
      simulation.drift = drift;
      const nights = [...history, simulation.night()];
      tryQuiet(rates, detect, nights);
      if (trial >= 4) continue;
      rates.add('one', isFound(detect, nights, history.length, STEP, trial % history[0].length));
      rates.add('all', isFound(detect, nights, history.length, 1.15));
    }
  }
  return rates;
}

/** Every night from the second on is tried as it is. From every tenth, a step is planted and given three nights. */
export function replay(detect, nights, rates = new Rates()) {
  for (let end = 2; end <= nights.length; end += +(process.env.STRIDE ?? 1))
    tryQuiet(rates, detect, nights.slice(0, end));
  for (let from = 10; from + 3 <= nights.length; from += 10) {
    const part = nights.slice(0, from + 3);
    rates.add('one', isFound(detect, part, from, STEP, (from / 10) % nights[0].length));
    rates.add('all', isFound(detect, part, from, STEP));
  }
  return rates;
}

export function tryRunner(detect, { troubles, sizes }, seeds) {
  const rates = new Rates();
  for (const seed of seeds) {
    const repeats = Math.floor(seed / sizes.length) % 3 === 0 ? 3 : 1;
    const runner = new SharedRunner(seed * 7919, { troubles, repeats, instances: sizes[seed % sizes.length] });
    const nights = Array.from({ length: RUNNER_NIGHTS }, () => runner.night());
    replay(detect, nights, rates);
  }
  return rates;
}

/** The first night of a real and lasting slowdown, as the series show it to the eye (model-labelled). */
export const REAL_SLOWDOWNS = { pybamm: 65, hats: 51 };

/** By project, the nights of runner-nights.txt. */
export function realHistories() {
  const lines = readFileSync(new URL('runner-nights.txt', import.meta.url), 'utf8').match(/^\w.*/gm);
  const histories = new Map();
  for (const [project, , ...times] of lines.map((line) => line.split(' '))) {
    const nights = histories.get(project) ?? times.map(() => []);
    for (const [night, time] of times.entries()) nights[night].push([Number(time)]);
    histories.set(project, nights);
  }
  return histories;
}
