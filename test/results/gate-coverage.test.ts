import { describe, expect, test } from 'vitest';
import { confirm, stillStanding } from '../../results/regression/confirm.js';
import { coverageText } from '../../results/regression/coverage.js';
import { jsonReport } from '../../results/render/gate/json.js';
import { junitReport } from '../../results/render/gate/junit.js';
import { markdownReport } from '../../results/render/gate/markdown.js';
import { textReport } from '../../results/render/gate/text.js';
import { addAcceptance } from '../../results/store/acceptances.js';
import { MEASURED, Nights, on } from '../support/gate-nights.js';

const same = () => ({});
const only = (instance) => (job) => (job.instance === instance ? {} : null);
const filtered = (match) => ({ config: { filter: { match: [match] } } });
const allBut = (instance, change) => (job) => (job.instance === instance ? {} : change);

test('every report ends with what was compared, what was not and why, and what could have shown', () => {
  const standing = { m0: { reason: 'error' }, m1: { reason: 'unsupported' } };
  const report = new Nights()
    .add(5, (job) => (job.instance === 'm2' ? null : standing[job.instance]))
    .add(1, (job) => ({ ...standing, m3: { timeLimit: 1, reason: 'timeout' } })[job.instance])
    .judge();
  const text = coverageText(report.coverage);
  expect(text).toMatch(
    /^Coverage: 8 results compared, 4 not \(1 with a changed limit, 1 ending in an error, 1 unsupported, 1 with no earlier result\)\. The least slowdown that could have shown is 1\.\d\d×/,
  );
  expect(textReport(report, { width: 80, colour: false }).trim().split('\n').at(-1)).toBe(text);
  expect(markdownReport(report).trim().split('\n').at(-1).replaceAll('\\', '')).toBe(text);
  expect(junitReport(report)).toContain(`${text}</system-out>\n  </testsuite>`);
  expect(Object.entries(JSON.parse(jsonReport(report))).at(-1)).toEqual(['coverage', report.coverage]);
});

describe('is not green', () => {
  test.each([
    ['a changed limit hides all results but one', same, allBut('m3', { timeLimit: 1, reason: 'timeout' })],
    [
      'all results but one have always been errors',
      allBut('m3', { reason: 'error' }),
      allBut('m3', { reason: 'error' }),
    ],
  ])('where %s', (_, before, tonight) => {
    expect(new Nights().add(3, before).add(1, tonight).judge()).toMatchObject({
      outcome: 'nothing-to-compare',
      headline: expect.stringMatching(/^Too little to compare: 1 result, beside 11 /),
    });
  });

  test.each([0, 3])('for a killed run, after %i others', (earlier) => {
    expect(new Nights().add(earlier).add(1, same, { status: 'running' }).judge().outcome).toBe('incomplete');
  });

  test('where a verdict or a value flips, even behind a changed limit', () => {
    const nights = new Nights().add(3, on('m4', { value: 'M' }));
    for (const more of [1, 3]) {
      nights.add(more, (job) => ({ timeLimit: 30, ...{ m3: { verdict: 'holds' }, m4: { value: 'F' } }[job.instance] }));
      expect(nights.brief().slice(0, 2)).toEqual(['regression flipped e on m3', 'regression flipped e on m4']);
    }
  });

  test('where an accepted time-out ends in the other verdict', () => {
    const nights = new Nights().add(3).add(1, on('m3', { reason: 'timeout' }));
    const scope = { suite: null, instance: 'm3', property: null, engine: null };
    addAcceptance(nights.store, { ...scope, aspect: 'answer', runId: 4, reason: 'hard', date: '2026-06-01' });
    for (const more of [1, 3])
      expect(nights.add(more, on('m3', { verdict: 'holds' })).brief()).toEqual(['regression flipped e on m3']);
  });

  test('where a job that always timed out now crashes', () => {
    const nights = new Nights().add(3, on('m3', { reason: 'timeout' })).add(2, on('m3', { reason: 'error' }));
    expect(nights.judge().findings).toMatchObject([{ kind: 'lost', status: 'regression', firstBad: { name: 'n3' } }]);
  });

  test('for a wrong answer when the baseline has not been measured', () => {
    const against = (edit) => new Nights().add(2).add(1, edit).judge({ lacksBaseline: 'why' }).outcome;
    expect([against(same), against(on('m3', { wrong: 'bad' }))]).toEqual(['nothing-to-compare', 'regression']);
  });
});

test('many unsupported or new results hide nothing, and mutes are counted', () => {
  expect(new Nights().add(3, allBut('m3', { reason: 'unsupported' })).judge().outcome).toBe('pass');
  const config = { regress: { mute: [{ instance: 'm3' }] } };
  const { outcome, coverage } = new Nights().add(3, only('m3')).add(1, same, { config }).judge();
  expect([outcome, coverage.muted, coverage.notCompared]).toEqual(['pass', 1, { new: 11 }]);
});

describe('evidence', () => {
  const proof = (evidence) => on('m3', { verdict: 'holds', evidence });

  test('that is lost stays reported, with the night it went', () => {
    const nights = new Nights().add(4, proof('invariant'));
    for (const more of [1, 10]) {
      expect(nights.add(more, proof('none')).judge().findings).toMatchObject([
        {
          kind: 'lost',
          status: 'regression',
          firstBad: { name: 'n4' },
          text: expect.stringContaining('checked proof'),
        },
      ]);
    }
    expect(nights.add(1, proof('invariant')).brief()).toEqual([]);
  });

  test('that comes and goes is no alarm, until it stays away', () => {
    const nights = new Nights();
    for (let spell = 0; spell < 3; spell++) nights.add(2, proof('invariant')).add(1, proof('none'));
    expect(nights.brief()).toEqual(['inconclusive lost e on m3']);
    expect(nights.add(2, proof('none')).brief()).toEqual(['regression lost e on m3']);
  });

  test("that was never there, or that another's table does not state, is not lost", () => {
    expect(new Nights().add(3, proof('none')).brief()).toEqual([]);
    expect(new Nights().add(3, proof('invariant'), { environment: MEASURED }).add(1, proof(null)).brief()).toEqual([]);
  });
});

describe('a filtered run', () => {
  test('misses nothing, and says what it left out', () => {
    const nights = new Nights().add(3).add(1, only('m3'), filtered('m3'));
    expect(nights.judge()).toMatchObject({ outcome: 'pass', findings: [], coverage: { notCompared: { filter: 11 } } });
  });

  test('but for what the same filter let through before', () => {
    const nights = new Nights().add(3, same, filtered('m')).add(1, on('m3', null), filtered('m'));
    expect(nights.brief()).toEqual(['regression missing e on m3']);
  });

  test('does not excuse the next whole run', () => {
    const nights = new Nights().add(1).add(1, only('m1'), filtered('m1')).add(1, on('m3', null));
    expect(nights.brief()).toEqual(['regression missing e on m3']);
  });
});

test('what was tried once, some time ago, is not missing', () => {
  const usual = on('m3', null);
  expect(new Nights().add(2, usual).add(1).add(2, usual).brief()).toEqual([]);
  expect(new Nights().add(2, usual).add(1).add(1, usual).brief()).toEqual(['regression missing e on m3']);
});

test('a better reader of the same files does not end a history', () => {
  const read = (hash, sourceHash, clauses) => on('m3', { instance: { name: 'm3', hash, sourceHash }, clauses });
  const after = (sourceHash) =>
    new Nights()
      .add(3, read('a', 's', 100))
      .add(1, read('b', sourceHash, 200))
      .brief();
  expect([after('s'), after('t')]).toEqual([['regression larger e on m3'], ['not-comparable changed e on m3']]);
});

describe('measured again', () => {
  const report = (change) => new Nights().add(8).add(1, on('m3', change)).judge();

  test.each([
    ['wrong', { wrong: 'bad' }],
    ['flipped', { verdict: 'holds' }],
    ['lost', { reason: 'error' }],
    ['larger', { clauses: 200 }],
  ])('a suspect that is now %s is not cleared', (kind, change) => {
    expect(confirm(report({ times: 2 }), report(change))).toMatchObject({
      outcome: 'regression',
      findings: [{ kind, text: expect.stringContaining('when measured again') }, { kind: 'slower' }],
    });
  });

  test('a regression stands as long as it shows at all', () => {
    const stored = report({ times: 2 });
    const faint = { ...stored, findings: stored.findings.map((one) => ({ ...one, status: 'inconclusive' })) };
    expect([stillStanding(stored, faint).outcome, stillStanding(stored, report({})).outcome]).toEqual([
      'regression',
      'pass',
    ]);
  });
});
