import { describe, expect, test } from 'vitest';
import { addAcceptance } from '../../results/store/acceptances.js';
import { Nights, on } from '../support/gate-nights.js';

/** The findings after one night for each edit of instance m1. */
function findingsAfter(edits, shape = {}) {
  const nights = new Nights({ instances: 2, repeats: 1, ...shape });
  for (const edit of edits)
    nights.add(1, (job) => job.instance === 'm1' && (typeof edit === 'function' ? edit(job) : edit));
  return nights.judge().findings;
}

describe('counters', () => {
  const clauses = (...counts) => findingsAfter(counts.map((clauses) => ({ clauses })));

  test('one earlier change does not make a counter noisy', () => {
    expect(clauses(1000, 1000, 900, 1000, 2000)).toMatchObject([{ kind: 'larger', status: 'regression', after: 2000 }]);
    expect(clauses(1000, 1000, 1100, 1000, 1001)).toMatchObject([{ kind: 'larger', before: 1000, after: 1001 }]);
  });

  test('nor a shortest bound', () => {
    expect(findingsAfter([7, 7, 6, 7, 9].map((bound) => ({ bound })))).toMatchObject([{ kind: 'bound', after: 9 }]);
  });

  test('one that never rests has room to move, but not to double, tonight or later', () => {
    const restless = [1000, 1200, 950, 1150, 900, 1100];
    expect(clauses(...restless, 1300)).toEqual([]);
    for (const doubled of [[2200], [2200, 1900, 2300]]) {
      expect(clauses(...restless, ...doubled)).toMatchObject([{ kind: 'larger', firstBad: { commit: 'c6' } }]);
    }
  });

  test("scatter among tonight's repeats does not excuse their growth", () => {
    const scattered = ({ repeat }) => ({ clauses: 1500 + 500 * repeat });
    expect(findingsAfter([{ clauses: 1000 }, scattered], { repeats: 3 })).toMatchObject([
      { kind: 'larger', after: 1500 },
    ]);
  });
});

describe('the depth of a job that always times out', () => {
  const stopped = (bound) => ({ verdict: 'unknown', reason: 'timeout', cpuSeconds: 60, bound });
  const depths = (...bounds) => findingsAfter(bounds.map(stopped));

  test('from 5,000 to 12 is a regression, after one night or many, and stays one', () => {
    for (const earlier of [[5000], [5100, 4800, 5000, 4900, 5200]]) {
      for (const later of [[12], [12, 12, 12, 12]]) {
        expect(depths(...earlier, ...later)).toMatchObject([
          {
            status: 'regression',
            measure: 'bound',
            text: 'reaches bound 12 before its time-out, where it reached 5,000',
            firstBad: { commit: `c${earlier.length}` },
          },
        ]);
      }
    }
  });

  test('so is finishing no bound at all', () => {
    expect(depths(40, 41, null)).toMatchObject([{ status: 'regression', after: null }]);
  });

  test('its own noise is allowed for', () => {
    expect(depths(5200, 3400, 6600, 2900, 5100, 7000, 4000, 4900, 3100, 6100, 2500)).toEqual([]);
    expect(depths(5020, 4950, 5100, 4980, 5000, 5050, 4900, 5010, 4970, 5030, 2500)).toMatchObject([
      { status: 'regression' },
    ]);
  });

  test('one bound fewer, more bounds, or none ever known are no finding', () => {
    expect([depths(0, 0, 0, null), depths(1, 1, 1, 0), depths(10, 10, 500), depths(null, null)].flat()).toEqual([]);
  });

  test('it ends when it is accepted', () => {
    const nights = new Nights({ instances: 2 }).add(3, on('m1', stopped(5000))).add(1, on('m1', stopped(12)));
    const scope = { suite: null, instance: 'm1', property: null, engine: null };
    const runId = nights.store.requireRun().id;
    addAcceptance(nights.store, { ...scope, aspect: 'time', runId, reason: 'wanted', date: '2026-06-01T00:00:00Z' });
    expect(nights.brief()).toEqual(['accepted slower e on m1']);
    expect(nights.add(1, on('m1', stopped(12))).brief()).toEqual([]);
  });
});
