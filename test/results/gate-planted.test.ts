import { expect, test } from 'vitest';
import { Random } from '../../model/random.js';
import { gateRun } from '../../results/regression/gate.js';
import { addAcceptance } from '../../results/store/acceptances.js';
import { addCommits } from '../../results/store/commits.js';
import { Store } from '../../results/store/store.js';
import { MEASURED, normals } from '../support/gate-nights.js';
import { addRun } from '../support/results.js';

/** More can be asked for, for a longer search. */
const TRIALS = Number(process.env.GATE_TRIALS ?? 25);
const BRANCHES = ['main', 'feature', 'fix'];
const hashOf = (night) => night.toString(16).padStart(40, 'a');

/** With the kind of finding that names it, and what accepting it is called. */
const CHANGES = {
  wrong: ['wrong', null, () => ({ wrong: 'its proof does not check' })],
  flipped: ['flipped', 'answer', () => ({ verdict: 'fails', evidence: 'trace' })],
  'timed out': ['lost', 'answer', () => ({ verdict: 'unknown', reason: 'timeout', evidence: null, cpuSeconds: 300 })],
  crashed: ['lost', 'answer', () => ({ verdict: 'unknown', reason: 'error', evidence: null })],
  'evidence lost': ['lost', 'answer', () => ({ evidence: 'none' })],
  'counter doubled': ['larger', 'size', ({ clauses }) => ({ clauses: 2 * clauses })],
  'five times slower': ['slower', 'time', ({ cpuSeconds }) => ({ cpuSeconds: 5 * cpuSeconds })],
};

/**
 * Up to 30 nights, each on some machine and branch, then one with the change. As a decoy, every side branch other than
 * the last night's has had the same change all along, and accepted it.
 */
function plant(seed, aspect, change) {
  const [random, normal, store] = [new Random(seed), normals(seed), Store.open(':memory:')];
  const instances = Math.round(200 ** (random.below(101) / 100));
  const [nights, branches, machines, repeats] = [30, 3, 3, 3].map((most) => 1 + random.below(most));
  const [noise, hasGit, target] = [0.02 + random.below(9) / 100, random.below(2) === 0, random.below(instances)];
  const seconds = Array.from({ length: instances }, () => 0.5 * 40 ** (random.below(100) / 100));
  const lines = Array.from({ length: nights + 1 }, (_, night) => ({
    branch: night === 0 ? 'main' : BRANCHES[random.below(branches)],
    machine: random.below(machines),
  }));
  const tips = new Map();
  for (const [night, { branch, machine }] of lines.entries()) {
    const isDecoy = branch !== 'main' && branch !== lines[nights].branch;
    const speed = (1 + machine) * Math.exp(0.03 * normal());
    const jobs = Array.from({ length: instances * repeats }, (_, position) => {
      const i = position % instances;
      const job = {
        ...{ instance: `m${i}`, engine: 'e', repeat: Math.floor(position / instances), timeLimit: 300 },
        ...{ verdict: 'holds', evidence: 'invariant', clauses: 100 + i },
        cpuSeconds: seconds[i] * speed * Math.exp(noise * normal()),
      };
      return i === target && (night === nights || isDecoy) ? { ...job, ...change(job) } : job;
    });
    const date = new Date(Date.UTC(2026, 0, 1 + night)).toISOString();
    const fields = { name: `n${night}`, date, branch, machine: `machine${machine}`, commit: hashOf(night) };
    const { id } = addRun(store, { ...fields, environment: MEASURED }, jobs);
    const parent = tips.get(branch) ?? tips.get('main');
    if (hasGit) addCommits(store, new Map([[hashOf(night), parent ? [parent] : []]]));
    tips.set(branch, hashOf(night));
    const scope = { suite: null, instance: `m${target}`, property: null, engine: null };
    if (isDecoy && aspect) addAcceptance(store, { ...scope, runId: id, aspect, reason: 'elsewhere', date });
  }
  const { branch, machine } = lines[nights];
  const fork = lines.findIndex((line) => line.branch === branch);
  const hasHistory = lines
    .slice(0, -1)
    .some(
      (line, night) => line.machine === machine && (line.branch === branch || (line.branch === 'main' && night < fork)),
    );
  const report = gateRun(store, store.requireRun());
  store.close();
  return { report, hasHistory, instance: `m${target}` };
}

test.each(Object.keys(CHANGES))('the gate never passes a result that is now %s', (name) => {
  const [kind, aspect, change] = CHANGES[name];
  const missed = [];
  for (let trial = 1; trial <= TRIALS; trial++) {
    const seed = 10 * trial + Object.keys(CHANGES).indexOf(name);
    const { report, hasHistory, instance } = plant(seed, aspect, change);
    const isNamed = report.findings.some(
      (one) => one.status === 'regression' && one.kind === kind && one.instance === instance,
    );
    if (report.outcome === 'pass' || (hasHistory && !isNamed)) missed.push(`seed ${seed}: ${report.headline}`);
  }
  expect(missed).toEqual([]);
});
