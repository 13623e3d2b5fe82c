// Switches off each guard and constant of the gate's statistics in turn, and prints the figures that change.
// Run `npm run build` first. Arguments choose switches by a part of their text; the default is all.
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { tryScenario } from './support/gate-trials.mjs';

/** Histories of each scenario, cheapest first. Few are needed, since every variant sees the same nights. */
const HISTORIES = {
  real: 1,
  'pull-request': 20,
  'noisy-pair': 20,
  'harsh-small': 18,
  'coarse-clock': 4,
  'random-walk': 3,
  'two-engines': 2,
  'three-nights': 3,
  'one-repeat': 2,
  standard: 2,
  harsh: 5,
};

/** A switch is tried no further once this many more nights of one scenario go wrong. */
const CLEAR_HARM = 2;

/** A constant with the value that switches it off, or a piece of code with what replaces it. */
const SWITCHES = [
  'WIDEST_HALF = Infinity',
  'PULLED_IN = 1e9',
  'LEFT_OUT = 1e9',
  'LEAST_DEVIATION = 1e-6',
  'ASSUMED_DEVIATION = 0.01',
  'ASSUMED_DRIFT = 0',
  'GUESS_DEGREES = 1',
  'STRICTNESS = 0',
  'SPIKE_DEVIATIONS = 1e9',
  'LONE_DEVIATIONS = 1e9',
  'ENOUGH_DEGREES = 0',
  'FEWEST_MOVES = 0',
  'EXPLAINED = Infinity',
  'STEEPNESS = 100',
  'SPIKES_EXCUSED = 0',
  'STEADY_SPIKE_RATE = 0',
  'UNSEEN_SPIKES = 0',
  'UNSTEADY = []',
  'SPELL_SHARE = 1',
  'FEWEST_SPELLS = Infinity',
  'STEPS_TO_SEE_A_WALK = Infinity',
  'NIGHTS_TO_SET_A_LEVEL = 1',
  'GROSS_CHANGE = Infinity',
  'GROSS_DEVIATIONS = 0',
  'MOST_OVER_LOW = 1e9',
  'SUSPECT_SHARE = 0',
  'SHARES = [0.25, 0.25, 0.25]',
  'GROUP_SHARE = 0.5',
  'WHOLE_SHARE = 1 / 3',
  'OWN_SHARE = 0',
  'SPELL_MARGIN = 1',
  'RECENT_NIGHTS = 1e9',
  ['borrowedNoise(own)', 'UNKNOWN_NOISE'],
  ['past.spikes.chance(low, nights)', '0'],
  ['(baseline.end - baseline.start) ** 2', 'Infinity'],
  ['STANDING_SHARE / values.length', 'STANDING_SHARE'],
  ['voters.size > 1 &&', 'false &&'],
  ['large.length >= SMALLEST_GROUP', 'false'],
  ['< minDifference;\n', '< 0;\n'],
  ['hasParted ?', 'false ?'],
  ['** 2 + sampling', '** 2'],
  ['Math.max(0, (stays - highShare) / (1 - highShare))', '0'],
  ['withoutLevel(track, effects))', 'withoutLevel(track, effects.fill(0)))'],
];

const entry = fileURLToPath(new URL('../results/statistics/shifts.ts', import.meta.url));
const [{ text: source }] = buildSync({ entryPoints: [entry], bundle: true, format: 'esm', write: false }).outputFiles;

function switchedOff(change) {
  const [from, to] = Array.isArray(change)
    ? change
    : [new RegExp(`var ${change.split(' ')[0]} = [^;]*`), `var ${change}`];
  const code = source.replace(from, to);
  if (code === source) throw new Error(`${from} is no longer in the code`);
  return code;
}

async function detectorOf(code) {
  return (await import(`data:text/javascript,${encodeURIComponent(code)}`)).detectShifts;
}

function countsOf(detect, name) {
  const seeds = Array.from({ length: HISTORIES[name] }, (_, i) => i + 1);
  return tryScenario(detect, name, seeds).counts;
}

const wanted = process.argv.slice(2);
const chosen = SWITCHES.filter((change) => wanted.length === 0 || wanted.some((part) => `${change}`.includes(part)));
const variants = chosen.map(switchedOff);
const asItIs = await detectorOf(source);
const usual = {};
for (const [i, code] of variants.entries()) {
  const detect = await detectorOf(code);
  const changes = [];
  for (const name of Object.keys(HISTORIES)) {
    usual[name] ??= countsOf(asItIs, name);
    let harm = 0;
    for (const [what, [hits, trials]] of Object.entries(countsOf(detect, name))) {
      const before = usual[name][what][0];
      if (hits !== before) changes.push(`${name} ${what} ${before} → ${hits} of ${trials}`);
      harm += what === 'alarm' || what === 'inconclusive' ? hits - before : before - hits;
    }
    if (harm >= CLEAR_HARM) break;
  }
  console.log(`${[chosen[i]].flat().join(' → ')}: ${changes.join(', ') || 'NO CHANGE'}`);
}
