import { describe, expect, test } from 'vitest';
import { Nights, on } from '../support/gate-nights.js';

const TIMEOUT = { reason: 'timeout' };
const LOST = ['regression lost e on m3'];

describe('repeats that fail', () => {
  const failing = (count, change) => (job) => job.instance === 'm3' && job.repeat < count && change;

  test.each(['timeout', 'memout', 'error'])('are a loss if most end in %s, for as long as they do', (reason) => {
    const nights = new Nights().add(5);
    for (const more of [1, 6]) {
      const { findings } = nights.add(more, failing(2, { reason })).judge();
      expect(findings[0]).toMatchObject({ kind: 'lost', status: 'regression', firstBad: { name: 'n5' } });
    }
  });

  test('are a loss if one fails two nights running', () => {
    const [nights, crash] = [new Nights().add(5), failing(1, { reason: 'error' })];
    expect(nights.add(1, crash).brief()).toEqual(['inconclusive lost e on m3']);
    expect(nights.add(1, crash).brief()).toEqual(LOST);
    expect(nights.add(1).brief()).toEqual([]);
  });

  test('are no alarm near the limit, or where they always did', () => {
    const near = (job) => job.instance === 'm3' && { cpuSeconds: 58 };
    const nights = new Nights().add(5, near).add(2, (job) => failing(2, TIMEOUT)(job) || near(job));
    expect(nights.brief()).toEqual(['inconclusive lost e on m3']);
    expect(new Nights().add(5, failing(2, TIMEOUT)).brief()).toEqual([]);
  });
});

describe('a changed limit', () => {
  test.each([
    ['slower', { times: 5 }],
    ['lost', TIMEOUT],
    ['lost', { reason: 'error' }],
    ['larger', { clauses: 900 }],
  ])('does not hide what is %s: %o', (kind, fault) => {
    for (const limit of [{ timeLimit: 200 }, { timeLimit: 40 }, { memoryLimit: 4000 }]) {
      const nights = new Nights().add(5, () => ({ memoryMb: 100, memoryLimit: 2000 }));
      for (const more of [1, 3]) {
        nights.add(more, (job) => ({ memoryMb: 100, memoryLimit: 2000, ...limit, ...on('m3', fault)(job) }));
        expect(nights.judge().findings).toMatchObject([
          { kind, status: 'regression', firstBad: { name: 'n5' }, text: expect.stringMatching(/limit \w+ → /) },
        ]);
      }
    }
  });

  test('changes nothing where no job met it', () => {
    const report = new Nights().add(5).add(1, () => ({ timeLimit: 13 }));
    expect(report.judge()).toMatchObject({ outcome: 'pass', findings: [], coverage: { compared: 12 } });
  });

  test('starts a new history where it decided how the job ended', () => {
    const lowered = new Nights().add(5).add(1, on('m3', { ...TIMEOUT, timeLimit: 3 }));
    const raised = new Nights()
      .add(2, on('m3', { cpuSeconds: 55 }))
      .add(3, on('m3', TIMEOUT))
      .add(1, on('m3', { cpuSeconds: 90, timeLimit: 200 }));
    for (const nights of [lowered, raised]) expect(nights.brief()).toEqual(['not-comparable changed e on m3']);
  });
});

test.each([
  ['timeout', 'memout', 'it runs out of memory'],
  ['memout', 'memout', 'it runs out of memory'],
  ['timeout', 'bound', 'it gives up'],
  ['bound', 'bound', 'it gives up'],
  [null, null, 'it gives up'],
])('a depth that ended in %s and now in %s must not shrink', (before, after, words) => {
  const ending = (reason, bound) => on('m3', { verdict: 'unknown', reason, bound });
  const tonight = (bound) => new Nights().add(5, ending(before, 80)).add(1, ending(after, bound));
  expect(tonight(80).brief()).toEqual([]);
  expect(tonight(8).judge().findings).toMatchObject([
    { status: 'regression', text: `reaches bound 8 before ${words}, where it reached 80` },
  ]);
});

test('results that have no group are not told that it moved', () => {
  const nights = new Nights({ instances: 2, repeats: 1 });
  for (const cpuSeconds of [0.04, 0.07, 0.75]) nights.add(1, () => ({ cpuSeconds }));
  expect(nights.judge().findings.map(({ text }) => text)).toEqual(Array(2).fill(expect.stringMatching(/→ 0\.75 s$/)));
});
