import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Slot } from '../../harness/job/slot.js';
import { runJobWithVacuity } from '../../harness/job/vacuity/examine.js';
import { isInside, Knowledge, membersOf } from '../../harness/job/vacuity/knowledge.js';
import { search } from '../../harness/job/vacuity/methods.js';
import { inspectEntry } from '../../harness/plan/instances.js';
import { planCheck } from '../../harness/workflows/check/plan.js';
import { entryFor } from '../../harness/workflows/model-choice.js';
import { writeAiger } from '../../model/aiger/write.js';
import { Random } from '../../model/random.js';
import { randomCircuit } from '../../suites/random/problems.js';
import { scratch } from '../support/cli.js';
import { randomWritten, vacuityByEnumeration } from '../support/vacuity.js';

/** BMCBENCH_TEST_SEEDS=500 runs the full count. */
const SEEDS = Number(process.env.BMCBENCH_TEST_SEEDS ?? 21);

async function agreeOnRandomProblems(logic, engine, methods, seeds, mostOccurrences) {
  const slot = new Slot();
  onTestFinished(() => slot.close());
  const folder = scratch();
  const plans = await Promise.all(methods.map((vacuityMethod) => planCheck({ engine, vacuity: true, vacuityMethod })));
  const seen = new Map();
  for (let seed = 0; seed < seeds; seed++) {
    const random = new Random(seed);
    const circuit = randomCircuit(random, { initialConstraints: false });
    const written = randomWritten(random, circuit, logic, 1 + (seed % mostOccurrences));
    const { verdict, open, maximal, occurrences } = vacuityByEnumeration(circuit, logic, written);
    const file = join(folder, `${seed}.aag`);
    writeFileSync(file, writeAiger(circuit, 'ascii'));
    const [instance] = (await inspectEntry(slot, entryFor(file, { [logic]: [written.text] }))).instances;
    const reports = [];
    for (const [position, { engine: planned, settings }] of plans.entries()) {
      const { job, vacuityReport } = await runJobWithVacuity(
        slot,
        { instance, engine: planned, repeat: 0, seed: 0 },
        settings,
      );
      const about = `seed ${seed}, ${methods[position]}: ${written.text}`;
      expect(job, about).toMatchObject({ verdict, wrong: null });
      const { method, checks, ...report } = vacuityReport.report;
      expect(report, about).toMatchObject({ complete: true, vacuous: maximal.length > 0, maximal, occurrences });
      if (method === 'search' && maximal.length > 0) expect(checks, about).toBeLessThanOrEqual(2 ** open);
      else expect(checks, about).toBe({ lattice: 1, search: open + 1, subsets: 2 ** open }[method]);
      reports.push(report);
    }
    for (const report of reports) expect(report, `seed ${seed}: ${written.text}`).toEqual(reports[0]);
    const sort = `${verdict}, ${Math.min(maximal.length, 2)} maximal`;
    seen.set(sort, (seen.get(sort) ?? 0) + 1);
  }
  if (process.env.BMCBENCH_TEST_SEEDS) console.log(logic, seen);
  return seen;
}

test('all three methods give the report of an enumeration, on random CTL', {
  timeout: 60_000 + 2000 * SEEDS,
}, async () => {
  const seen = await agreeOnRandomProblems('ctl', 'bdd', ['lattice', 'search', 'subsets'], SEEDS, 7);
  expect(seen.size).toBeGreaterThanOrEqual(5);
});

test('so do search and subsets on random LTL with past operators', { timeout: 60_000 + 2000 * SEEDS }, async () => {
  const seen = await agreeOnRandomProblems('ltl', 'bdd', ['search', 'subsets'], Math.ceil(SEEDS / 2), 5);
  expect(seen.size).toBeGreaterThanOrEqual(3);
});

test('search finds the maximal sets of any family that is closed downward, and never asks what is implied', () => {
  for (let seed = 0; seed < 300; seed++) {
    const random = new Random(seed);
    const drawn = Array.from({ length: random.below(6) }, () => BigInt(1 + random.below(2 ** 9 - 1)));
    const tops = [...new Set(drawn)].filter((set) => !drawn.some((other) => other !== set && isInside(set, other)));
    const known = new Knowledge();
    for (const set of search([0, 1, 2, 3, 4, 5, 6, 7, 8], known)) {
      expect(known.isVacuous(set)).toBeNull();
      known.add(
        set,
        tops.some((top) => isInside(set, top)),
      );
    }
    expect(known.maximal).toEqual(tops.map(membersOf).sort());
  }
});

test('search needs one more check than there are occurrences when all are vacuous together', () => {
  const known = new Knowledge();
  let asked = 0;
  for (const set of search([...Array(80).keys()], known)) asked += Number(known.add(set, true));
  expect(asked).toBe(81);
});
