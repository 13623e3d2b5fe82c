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
  'pull-request': { instances: 12, history: 1, noise: 0.05 },
  'noisy-pair': { instances: 2, repeats: 1, noise: 0.3, history: 15 },
  'uneven-noise': { spread: 0.5 },
  'heavy-tails': { tails: 3 },
  'coarse-clock': { shortest: 0.003, longest: 1, resolution: 0.01, instances: 50 },
  'random-walk': { walk: true, instances: 50 },
};

const SMALL = [1, 2, 3, 4, 6, 8];
const LARGE = [12, 20, 50, 100];
/** The sizes are taken in turn, and every third history has three repeats instead of one. */
export const RUNNERS = {
  harsh: { troubles: TROUBLES, sizes: LARGE },
  'harsh-small': { troubles: TROUBLES, sizes: SMALL },
  'two-engines': { troubles: TROUBLES, sizes: [30], smallEngine: 6 },
  ...Object.fromEntries(TROUBLES.map((one) => [`only-${one}`, { troubles: [one], sizes: [3, 6, 20, 50] }])),
};
export const SCENARIOS = [...Object.keys(STEADY), ...Object.keys(RUNNERS), 'real'];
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
const shiftsOf = (detect, nights) => detect(nights[0].map((_, i) => ({ samples: nights.map((night) => night[i]) })));
const ALL = () => true;

/** From night `from` on, the instances that `isHit` chooses take `ratio` times as long. */
function planted(nights, from, ratio, isHit) {
  return nights.map((night, i) =>
    i < from ? night : night.map((times, j) => (isHit(j) ? times.map((time) => time * ratio) : times)),
  );
}

function tryQuiet(rates, detect, nights) {
  const { timelines, groups } = shiftsOf(detect, nights);
  const any = (certainty) => [...timelines, ...groups].some((shift) => rises(shift, certainty));
  rates.add('alarm', any('significant'));
  rates.add('inconclusive', !any('significant') && any('suspect'));
}

/** Whether a step is found on any night up to the last. Only one that hits several may be found as their group's. */
function isFound(detect, nights, from, ratio, isHit) {
  const changed = planted(nights, from, ratio, isHit);
  return changed.slice(from).some((_, later) => {
    const { timelines, groups } = shiftsOf(detect, changed.slice(0, from + later + 1));
    const hit = timelines.filter((_, i) => isHit(i));
    return [...hit, ...(hit.length > 1 ? groups : [])].some((shift) => rises(shift, 'significant'));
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
      rates.add(
        'one',
        isFound(detect, nights, history.length, STEP, (i) => i === trial % history[0].length),
      );
      rates.add('all', isFound(detect, nights, history.length, 1.15, ALL));
    }
  }
  return rates;
}

/**
 * Every night from the second on is tried as it is. From every tenth, a step of 1.5 is given three nights, in one
 * instance and in all of `group`. Five times slower is given one night, from the second night on.
 */
export function replay(detect, nights, rates = new Rates(), group = ALL) {
  for (let end = 2; end <= nights.length; end++) tryQuiet(rates, detect, nights.slice(0, end));
  for (let from = 10; from + 3 <= nights.length; from += 10) {
    const isOne = (i) => i === (from / 10) % nights[0].length;
    rates.add('one', isFound(detect, nights.slice(0, from + 3), from, STEP, isOne));
    rates.add('all', isFound(detect, nights.slice(0, from + 3), from, STEP, group));
    rates.add('gross', isFound(detect, nights.slice(0, from - 8), from - 9, 5, isOne));
  }
  return rates;
}

export function tryRunner(detect, { troubles, sizes, smallEngine }, seeds) {
  const rates = new Rates();
  for (const seed of seeds) {
    const repeats = Math.floor(seed / sizes.length) % 3 === 0 ? 3 : 1;
    const runner = new SharedRunner(seed * 7919, { troubles, repeats, instances: sizes[seed % sizes.length] });
    const nights = Array.from({ length: RUNNER_NIGHTS }, () => runner.night());
    if (smallEngine) replayEngines(detect, nights, rates, smallEngine);
    else replay(detect, nights, rates);
  }
  return rates;
}

/** The first instances are one engine's, and get the step. The others are another's, which gets faster halfway. */
function replayEngines(detect, nights, rates, smallEngine) {
  const all = [...nights[0].keys()];
  const groups = [all, all.slice(0, smallEngine), all.slice(smallEngine)];
  const improved = planted(nights, RUNNER_NIGHTS / 2 + 5, 0.5, (i) => i >= smallEngine);
  const detectInGroups = (timelines) => detect(timelines, { groups });
  replay(detectInGroups, improved, rates, (i) => i < smallEngine);
}

export function tryScenario(detect, name, seeds) {
  if (STEADY[name]) return trySteady(detect, STEADY[name], seeds);
  if (RUNNERS[name]) return tryRunner(detect, RUNNERS[name], seeds);
  if (name !== 'real') throw new Error(`no scenario "${name}"; there are ${SCENARIOS.join(', ')}`);
  const rates = new Rates();
  for (const [project, nights] of realHistories()) replay(detect, nights.slice(0, REAL_SLOWDOWNS[project]), rates);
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
