import { describe, expect, it } from 'vitest';
import { planEngines } from '../../harness/plan/engines.js';
import { decidesMore, faster, fewerClauses, growsLinearly } from '../../harness/workflows/experiments/claims.js';
import { EXPERIMENTS, experimentConfig } from '../../harness/workflows/experiments/registry.js';
import { cli, scratch } from '../support/cli.js';

/** Results from one row an instance, each with one partial outcome an engine. */
function resultsOf(labels, rows, name = () => 'model') {
  return {
    engines: labels.map((label) => ({ label })),
    instances: rows.map((_, id) => ({ id, name: name(id), statistics: { operations: id % 2 ? 100 : 10 } })),
    outcomes: rows.flatMap((row, instance) =>
      row.map((outcome, index) => ({ instance, engine: labels[index], status: 'holds', timeLimit: 10, ...outcome })),
    ),
  };
}

describe('the verdict on a claim', () => {
  const timeout = { status: 'timeout', time: 10, clauses: 1 };
  it.each([
    [faster, [[{ time: 1 }, { time: 2 }]], 'holds'],
    [faster, [[{ time: 2 }, { time: 1 }]], 'does not hold'],
    [faster, [[{ time: 1 }, { time: 1.2 }]], 'too close to call'],
    [faster, [[{ time: 0.001 }, { time: 0.004 }]], 'too close to call'],
    [faster, [[{ status: 'memout', time: 0.1 }, { time: 1 }]], 'does not hold'],
    [
      faster,
      [
        [{ status: 'wrong', time: 0.1 }, { time: 1 }],
        [timeout, timeout],
      ],
      'not measured',
    ],
    [
      fewerClauses,
      [
        [{ clauses: 50 }, { clauses: 100 }],
        [{ clauses: 900 }, timeout],
      ],
      'holds',
    ],
    [
      decidesMore,
      [
        [{}, { status: 'bound' }],
        [{}, {}],
      ],
      'holds',
    ],
    [decidesMore, [[{ status: 'wrong' }, {}]], 'does not hold'],
    [growsLinearly, [[{ clauses: 100 }, { clauses: 205 }]], 'holds'],
    [
      growsLinearly,
      [
        [{ clauses: 100 }, { clauses: 205 }],
        [{ clauses: 100 }, { clauses: 390 }],
      ],
      'does not hold',
    ],
  ])('follows from the data (%#)', (claim, rows, verdict) =>
    expect(claim('', 'a', 'b').judge(resultsOf(['a', 'b'], rows)).verdict).toBe(verdict),
  );
});

/** The claims of the other two read steps and values, so mv-ltl.test.ts has them judged on real runs. */
const ON_TOTALS = EXPERIMENTS.filter(({ name }) => !['andrade12', 'vijzelaar17'].includes(name));

it.each(ON_TOTALS.flatMap(({ name, claims }) => [name, `${name}-full`].map((size) => [size, claims])))(
  '%s has valid settings, and its claims speak of its engines and models',
  async (name, claims) => {
    const loaded = experimentConfig(name);
    const labels = (await planEngines(loaded)).map(({ setting }) => setting.label);
    const { suites } = loaded.config;
    const models = [...suites, ...suites];
    const rows = models.map(() => labels.map(() => ({ time: 1, clauses: 1, status: 'fails', bound: 1 })));
    const details = { meetingSeconds: 1, refutingSeconds: 1, vacuityComplete: true, mbtddNodes: 1, mddNodes: 1 };
    const answer = {
      instance: { name: String(suites[0]) },
      verdict: 'holds',
      wrong: null,
      vacuity: 'vacuous',
      details,
    };
    const jobs = labels.map((label, index) => ({
      engine: { label },
      ...answer,
      details: { ...details, elements: index, cuts: index >> 1 },
    }));
    for (const claim of claims) {
      expect(
        claim.judge(
          resultsOf(labels, rows, (id) => models[id]),
          jobs,
        ).verdict,
        claim.says,
      ).not.toBe('not measured');
    }
  },
);

it('runs an experiment by name, and writes the page from the stored run', async () => {
  const cwd = scratch();
  const run = await cli(
    ['run', 'sheridan03-counter', '--engine', 'snf', '--no-warm-up', '--timeout', '60', '--jobs', '1'],
    { cwd },
  );
  expect(run.stdout).toMatch(/SNF finds .* holds +5 of 5 answers/);
  const { stdout } = await cli(['experiments', '--markdown'], { cwd });
  expect(stdout).toMatch(/\| SNF finds .*\| holds .*\n\| Virtual unrolling .*\| not measured/);
  expect(stdout.split('\n## ').map((part) => part.includes('Machine: '))).toEqual([
    true,
    ...EXPERIMENTS.map(() => false),
  ]);
  expect(stdout).toContain('This run departs from the experiment in: engines, timeout.');
  expect(stdout).toContain('Not measured here; `bmcbench run een03` runs it.');
});
