// How often `compare` and `bisect` are right, on a simulated machine.
//   node bench/pairs.mjs [TRIALS] [FIRST_SEED]
import { Machine } from './support/paired-machine.mjs';

const [trials = 1000, firstSeed = 1] = process.argv.slice(2).map(Number);
const RESULTS = 50;
const COMMITS = 64;

const isAlarm = ({ slower, engine }) => slower.length > 0 || engine !== null;
const uneven = (index) => (index % 10 === 0 ? 0.4 : 0.03);
const oneSlower = (ratio) => async (machine, seed) => {
  const { slower } = await machine.compare(RESULTS, (index) => (index === seed % RESULTS ? ratio : 1));
  return { found: slower.some(({ result }) => result.index === seed % RESULTS) };
};
const oneCulprit = (ratio) => async (machine, seed) => {
  const culprit = 1 + (seed % COMMITS);
  const culprits = (await machine.bisect(COMMITS, (commit) => (commit >= culprit ? ratio : 1))) ?? [];
  const named = culprits.filter(({ commits }) => commits.length === 1).map(({ commits }) => Number(commits[0]));
  return { right: named.includes(culprit), wrong: named.some((commit) => commit !== culprit) };
};

const SCENARIOS = [
  ['compare, equal builds', async (machine) => ({ alarm: isAlarm(await machine.compare(RESULTS, () => 1)) })],
  [
    'compare, equal, 3% and 40% noise',
    async (machine) => ({ alarm: isAlarm(await machine.compare(RESULTS, () => 1)) }),
    uneven,
  ],
  ['compare, one 1.25 times slower', oneSlower(1.25)],
  ['compare, one 1.15 times slower', oneSlower(1.15)],
  [
    'compare, all 1.08 times slower',
    async (machine) => ({ found: isAlarm(await machine.compare(RESULTS, () => 1.08)) }),
  ],
  ['bisect, 1.25 times slower', oneCulprit(1.25)],
  ['bisect, 2 times slower', oneCulprit(2)],
];

for (const [name, trial, noise] of SCENARIOS) {
  const counts = {};
  let pairs = 0;
  for (let seed = firstSeed; seed < firstSeed + trials; seed++) {
    const machine = new Machine(seed, noise);
    for (const [event, happened] of Object.entries(await trial(machine, seed)))
      counts[event] = (counts[event] ?? 0) + Number(happened);
    pairs += machine.pairs;
  }
  const rates = Object.entries(counts).map(([event, count]) => `${event} ${((100 * count) / trials).toFixed(1)}%`);
  const cost = name.startsWith('compare')
    ? `${(pairs / trials / RESULTS).toFixed(1)} pairs a result`
    : `${Math.round(pairs / trials)} pairs`;
  console.log(`${name.padEnd(36)}${rates.join(', ').padEnd(28)}${cost}`);
}
