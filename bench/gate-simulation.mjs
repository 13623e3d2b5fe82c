// How often the gate cries wolf and how often it finds a planted change, beside two fixed thresholds.
// Run `npm run build` first. Arguments are the names of the scenarios to run; the default is all.
import { median } from 'simple-statistics';
import { detectShifts, judgeRun, Store } from '../dist/index.js';
import { SCENARIOS, STEADY, tryScenario } from './support/gate-trials.mjs';
import { Simulation } from './support/nights.mjs';

const HISTORIES = 25;
/** For each history: 500 quiet nights in all, 200 of each slowdown, and 50 with the three exact changes. */
const NIGHTS = { quiet: 20, one: 8, all: 8, exact: 2 };
/** For all but the standard scenario. The gate's constants were chosen on seeds below 3000. */
const SEEDS = Array.from({ length: 36 }, (_, i) => 3001 + i);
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

function printTable(head, rows) {
  const rule = head.map((_, i) => (i === 0 ? '---' : '---:'));
  if (rows.length > 0) console.log(`${[head, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`);
}

function standardRows() {
  const percent = (sum) => `${((100 * sum) / HISTORIES).toFixed(1)}%`;
  return simulate(STEADY.standard).map(({ rule, quiet, one, all, exact }) =>
    rule === 'gate'
      ? ['bmcbench', ...[quiet, one, all, exact].map(percent)]
      : [`fixed ${rule}×`, ...[quiet, one, all].map(percent), ''],
  );
}

/** The other scenarios take many thousands of nights, so they go to the statistics without a database. */
function rowsOf(names, columns) {
  return names.map((name) => {
    const rates = tryScenario(detectShifts, name, SEEDS);
    return [name, ...['alarm', 'inconclusive', ...columns].map((what) => rates.percent(what))];
  });
}

const names = process.argv.length > 2 ? process.argv.slice(2) : SCENARIOS;
const [quiet, firstNight] = [
  ['Scenario', 'False alarms', 'Inconclusive'],
  ['One 1.5× slower', 'All 15% slower'],
];
printTable(
  ['Rule', 'False alarms', ...firstNight, 'Flipped, lost, larger'],
  names.includes('standard') ? standardRows() : [],
);
const variations = names.filter((name) => name in STEADY && name !== 'standard');
printTable([...quiet, ...firstNight], rowsOf(variations, ['one', 'all']));
const runners = names.filter((name) => !(name in STEADY));
printTable([...quiet, 'One 1.5× slower', 'All 1.5× slower', 'One 5× slower'], rowsOf(runners, ['one', 'all', 'gross']));
