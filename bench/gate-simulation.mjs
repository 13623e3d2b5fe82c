// How often the gate cries wolf and how often it finds a planted change, beside two fixed thresholds.
// Run `npm run build` first. Arguments are the names of the scenarios to run; the default is the first four.
import { median } from 'simple-statistics';
import { judgeRun, Store } from '../dist/index.js';
import { Simulation } from './support/nights.mjs';

const SCENARIOS = {
  standard: {},
  'one-repeat': { repeats: 1 },
  'three-nights': { history: 3 },
  'noise-25': { noise: 0.25 },
  'uneven-noise': { spread: 0.5 },
  'heavy-tails': { tails: 3 },
  'coarse-clock': { shortest: 0.003, longest: 1, resolution: 0.01 },
  'random-walk': { walk: true },
};
const HISTORIES = 25;
/** For each history: 500 quiet nights in all, 200 of each slowdown, and 50 with the three exact changes. */
const NIGHTS = { quiet: 20, one: 8, all: 8, exact: 2 };
const FIXED = [1.1, 2];

const EXACT = [
  ['flipped', ({ verdict }) => ({ verdict: verdict === 'holds' ? 'fails' : 'holds' })],
  ['lost', () => ({ verdict: 'unknown', reason: 'timeout', cpuSeconds: 60 })],
  ['larger', ({ clauses }) => ({ clauses: clauses + 1 })],
];

function simulate(shape) {
  const rates = ['gate', ...FIXED].map((rule) => ({ rule, quiet: 0, one: 0, all: 0, exact: 0 }));
  for (let seed = 1; seed <= HISTORIES; seed++) {
    const simulation = new Simulation(seed * 7919, shape);
    const store = Store.open(':memory:');
    const history = Array.from({ length: simulation.shape.history }, () => simulation.night());
    for (const [day, times] of history.entries()) simulation.store(store, day, times);
    const usual = simulation.instances.map((_, i) => median(history.flatMap((times) => times[i])));
    const { drift } = simulation;

    for (const [kind, count] of Object.entries(NIGHTS)) {
      for (let night = 0; night < count; night++) {
        simulation.drift = drift;
        const planted = simulation.random.below(simulation.instances.length - EXACT.length);
        const times = simulation.night((i) => (kind === 'all' ? 1.15 : kind === 'one' && i === planted ? 1.5 : 1));
        const edit = (job, i) => (kind === 'exact' ? EXACT[i - planted]?.[1](job) : {});
        const run = simulation.store(store, history.length, times, edit);
        const alarms = judgeRun(store, run).findings.filter(({ status }) => status === 'regression');
        store.prepare('DELETE FROM runs WHERE id = ?').run(run.id);

        const names = (what, i) =>
          alarms.some((alarm) => alarm.kind === what && alarm.instance === (simulation.instances[i]?.name ?? null));
        const found = {
          quiet: alarms.length > 0,
          one: names('slower', planted),
          all: names('slower', null),
          exact: EXACT.every(([what], offset) => names(what, planted + offset)),
        };
        rates[0][kind] += Number(found[kind]) / count;
        for (const rate of rates.slice(1)) {
          const isOver = (i) => median(times[i]) > rate.rule * usual[i];
          rate[kind] += Number(kind === 'one' ? isOver(planted) : usual.some((_, i) => isOver(i))) / count;
        }
      }
    }
    store.close();
  }
  return rates;
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SCENARIOS).slice(0, 4);
console.log('| Scenario | Rule | False alarms | One 1.5× slower | All 15% slower | Flipped, lost, larger |');
console.log('| --- | --- | ---: | ---: | ---: | ---: |');
for (const name of names) {
  if (!SCENARIOS[name]) throw new Error(`no scenario "${name}"; there are ${Object.keys(SCENARIOS).join(', ')}`);
  for (const { rule, quiet, one, all, exact } of simulate(SCENARIOS[name])) {
    const [isGate, percent] = [rule === 'gate', (sum) => `${((100 * sum) / HISTORIES).toFixed(1)}%`];
    const cells = [
      isGate ? name : '',
      isGate ? 'bmcbench' : `fixed ${rule}×`,
      ...[quiet, one, all].map(percent),
      isGate ? percent(exact) : '',
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
}
