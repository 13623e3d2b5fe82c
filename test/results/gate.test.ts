import { describe, expect, test } from 'vitest';
import { gateSettings } from '../../results/regression/settings.js';
import { addAcceptance } from '../../results/store/acceptances.js';
import { MEASURED, Nights, on } from '../support/gate-nights.js';

const TIMEOUT = { verdict: 'unknown', reason: 'timeout', cpuSeconds: 60 };
const ALL = { suite: null, instance: null, property: null, engine: null };

function accept(nights, aspect, scope = {}) {
  const runId = nights.store.requireRun().id;
  addAcceptance(nights.store, { ...ALL, ...scope, aspect, runId, reason: 'wanted', date: '2026-06-01T00:00:00.000Z' });
}

test('an unchanged build passes', () => {
  const judgement = new Nights().add(11).judge();
  expect(judgement).toMatchObject({ outcome: 'pass', findings: [] });
  expect(judgement.headline).toBe('No regression in 12 results against 10 earlier runs.');
});

describe.each([
  ['flipped', 'answer', { verdict: 'holds' }],
  ['lost', 'answer', TIMEOUT],
  ['lost', 'answer', { verdict: 'unknown', reason: 'error' }],
  ['missing', 'answer', null],
  ['bound', 'size', { bound: 8, clauses: 200 }],
  ['larger', 'size', { clauses: 104 }],
  ['slower', 'time', { times: 1.5 }],
])('%s (%s, %j)', (kind, aspect, change) => {
  test('is reported with its commit range, night after night, until it is fixed', () => {
    const nights = new Nights().add(8);
    for (const more of [1, 1, 1, 40]) {
      expect(nights.add(more, on('m3', change)).judge().findings).toMatchObject([
        { status: 'regression', kind, instance: 'm3', lastGood: { commit: 'c7' }, firstBad: { commit: 'c8' } },
      ]);
    }
    expect(nights.add().judge().outcome).toBe('pass');
  });

  test('ends when it is accepted', () => {
    const nights = new Nights().add(8).add(2, on('m3', change));
    accept(nights, aspect, { instance: 'm3' });
    expect(nights.brief()).toEqual([`accepted ${kind} e on m3`]);
    for (const more of [1, 1, 10]) expect(nights.add(more, on('m3', change)).brief()).toEqual([]);
  });
});

test('a regression outlasts the thinning of a long history', () => {
  const nights = new Nights({ instances: 6, repeats: 1 }).add(5).add(400, on('m3', { times: 1.5, clauses: 999 }));
  expect(nights.brief({ historyJobs: 1 })).toEqual(['regression larger e on m3', 'regression slower e on m3']);
});

test('an accepted level is guarded in its turn, and accepting time does not accept size', () => {
  const nights = new Nights().add(8).add(1, on('m3', { times: 2, clauses: 200 }));
  accept(nights, 'time');
  expect(nights.add(1, on('m3', { times: 3, clauses: 200 })).judge().findings).toMatchObject([
    { kind: 'larger' },
    { kind: 'slower', ratio: expect.closeTo(1.5, 0.7) },
  ]);
});

test("a result that slows beyond its engine gives the ratio of its times, and names the engine's part", () => {
  const textOf = (everywhere) => {
    const nights = new Nights({ noise: 0.001 }).add(8);
    nights.add(1, ({ instance }) => ({ times: everywhere * (instance === 'm3' ? 1.5 : 1) }));
    return nights.judge().findings.find(({ instance }) => instance === 'm3').text;
  };
  expect(textOf(2)).toMatch(/^3\.00× slower \(.*\): 4(\.0+)? s → 12(\.0)? s, while its group moved by 2\.00×$/);
  expect(textOf(1)).toMatch(/^1\.50× slower \([^)]*\): /);
});

test('an improvement is reported, and becomes the level to keep', () => {
  const nights = new Nights().add(8);
  const better = on('m3', { times: 0.5, clauses: 50 });
  expect(nights.add(1, better).brief()).toEqual(['improvement smaller e on m3', 'improvement faster e on m3']);
  expect(nights.add(5, better).brief()).toEqual([]);
  expect(nights.add().brief()).toEqual(['regression larger e on m3', 'regression slower e on m3']);
});

describe('answers', () => {
  test('a wrong one comes first and needs no history', () => {
    const edit = (job) => ({ m1: { times: 9 }, m2: TIMEOUT, m9: { wrong: 'the trace does not replay' } })[job.instance];
    expect(new Nights().add(1, edit).brief()).toEqual(['regression wrong e on m9']);
    expect(
      new Nights()
        .add(5)
        .add(1, edit)
        .judge()
        .findings.map(({ kind }) => kind),
    ).toEqual(['wrong', 'lost', 'slower']);
  });

  test('two engines that disagree are a wrong answer', () => {
    const edit = (job) => job.engine === 'b' && job.instance === 'm1' && { verdict: 'holds' };
    expect(new Nights({ engines: ['a', 'b'] }).add(1, edit).brief()).toEqual(['regression wrong b on m1']);
  });

  test('so is a muted flip that sets two engines against each other', () => {
    const edit = (job) => job.engine === 'b' && job.instance === 'm1' && { verdict: 'holds' };
    const config = { regress: { mute: [{ engine: 'b', reason: 'known' }] } };
    const nights = new Nights({ engines: ['a', 'b'] }).add(3).add(1, edit, { config });
    expect(nights.brief()).toEqual(['regression wrong b on m1', 'muted flipped b on m1']);
  });

  test("a portfolio's trace may get shorter when another member wins", () => {
    const nights = new Nights({ engines: ['portfolio'] }).add(3, () => ({ bound: 14, details: {} }));
    expect(nights.add(1, () => ({ bound: 10, details: { shortest: true } })).brief()).toEqual([]);
  });

  test('an engine that is gone is one finding', () => {
    const nights = new Nights({ engines: ['a', 'b'] }).add(3).add(1, (job) => (job.engine === 'b' ? null : {}));
    expect(nights.brief()).toEqual(['regression missing b on every instance']);
  });

  test('an unfinished run neither passes nor misses anything', () => {
    const nights = new Nights().add(3).add(1, on('m3', null), { status: 'interrupted' });
    expect(nights.judge()).toMatchObject({ outcome: 'incomplete', findings: [] });
  });
});

describe('time-outs', () => {
  const from = (cpuSeconds) => new Nights().add(8, on('m3', { cpuSeconds })).add(1, on('m3', TIMEOUT));

  test('5 s then a time-out at 60 s is at least 12 times slower', () => {
    expect(from(5).judge().findings).toMatchObject([
      { status: 'regression', ratio: expect.closeTo(12), interval: [expect.any(Number), null] },
    ]);
  });

  test('58 s then a time-out is borderline', () => {
    expect(from(58).brief()).toEqual(['inconclusive lost e on m3']);
  });

  test('one that comes and goes is no alarm, until it stays', () => {
    const nights = new Nights({ repeats: 1 });
    for (let spell = 0; spell < 3; spell++) nights.add(3).add(1, on('m3', TIMEOUT));
    expect(nights.brief()).toEqual(['inconclusive lost e on m3']);
    expect(nights.add(6, on('m3', TIMEOUT)).brief()).toEqual(['regression lost e on m3']);
  });

  test('their sizes are not compared, and solving one is an improvement', () => {
    const nights = new Nights().add(3, on('m3', TIMEOUT)).add(1, on('m3', { ...TIMEOUT, clauses: 9999 }));
    expect(nights.brief()).toEqual([]);
    expect(nights.add().brief()).toEqual(['improvement solved e on m3']);
  });
});

describe('counters that vary by themselves', () => {
  test('the bound of a trace that is not claimed shortest', () => {
    expect(
      new Nights()
        .add(3)
        .add(1, on('m3', { bound: 9, details: { shortest: false } }))
        .brief(),
    ).toEqual([]);
  });

  test("the portfolio's sizes", () => {
    expect(
      new Nights({ engines: ['portfolio'] })
        .add(3)
        .add(1, on('m3', { clauses: 500, bound: 9 }))
        .brief(),
    ).toEqual([]);
  });

  test('sizes that follow the seed count only far outside their range', () => {
    const around = (size) => (job) => job.instance === 'm3' && { seed: job.repeat, clauses: size + 20 * job.repeat };
    const nights = new Nights().add(3, around(1000));
    expect(nights.add(1, around(1060)).brief()).toEqual([]);
    expect(nights.add(1, around(2000)).brief()).toEqual(['regression larger e on m3']);
  });
});

describe('whole groups', () => {
  test('a shift of all is one finding, beside that of an instance which moved further', () => {
    const nights = new Nights().add(12).add(1, (job) => ({ times: job.instance === 'm3' ? 2.6 : 1.3 }));
    expect(nights.judge().findings).toMatchObject([
      { subject: 'e on every instance', status: 'regression', ratio: expect.closeTo(1.3, 1) },
      { subject: 'e on m3', status: 'regression', ratio: expect.closeTo(2.6, 0.7) },
    ]);
  });

  test('one slow engine is named, and the others are not called faster', () => {
    const slow = (job) => job.engine === 'b' && { times: 1.3 };
    const nights = new Nights({ engines: ['a', 'b'] }).add(12);
    for (const more of [1, 1, 20])
      expect(nights.add(more, slow).brief()).toEqual(['regression slower b on every instance']);
    accept(nights, 'time', { engine: 'b' });
    for (const more of [1, 5]) expect(nights.add(more, slow).brief()).toEqual([]);
  });

  test.each([12, 2])('a slow machine is told by its calibration job, with %i instances', (instances) => {
    const tonight = (calibrationSeconds) =>
      new Nights({ instances })
        .add(12, () => ({}), { calibrationSeconds: 1 })
        .add(1, () => ({ times: 1.4 }), { calibrationSeconds })
        .judge();
    expect(tonight(1.38)).toMatchObject({
      outcome: 'pass',
      findings: expect.arrayContaining([expect.objectContaining({ kind: 'slow-machine' })]),
    });
    expect(tonight(1.01).outcome).toBe('regression');
  });
});

test('memory is assessed like time', () => {
  const nights = new Nights()
    .add(8, () => ({ memoryMb: 80 }))
    .add(1, (job) => ({ memoryMb: job.instance === 'm3' ? 160 : 80 }));
  expect(nights.brief()).toEqual(['regression more-memory e on m3']);
});

describe('what is not comparable', () => {
  const worse = { times: 3, clauses: 999 };
  const setting = (depth) => ({ engine: { label: 'e', options: { depth } } });
  const configured = (options) => ({ environment: MEASURED, config: { engines: [{ name: 'e', options }] } });

  test('a changed model', () => {
    const model = (hash) => ({ instance: { name: 'm3', hash } });
    const nights = new Nights()
      .add(5, on('m3', model('a')))
      .add(1, on('m3', { ...model('b'), ...worse, verdict: 'holds' }));
    expect(nights.brief()).toEqual(['not-comparable changed e on m3']);
  });

  test('a changed limit leaves nothing to compare', () => {
    const judgement = new Nights()
      .add(5)
      .add(1, () => ({ ...TIMEOUT, timeLimit: 1 }))
      .judge();
    expect(judgement.outcome).toBe('nothing-to-compare');
    expect(judgement.headline).toContain('time limit 60 → 1');
  });

  test('an option changed in the config is named, and assessed only on request', () => {
    const nights = new Nights()
      .add(5, () => setting(1), configured({}))
      .add(1, () => ({ ...setting(2), times: 3 }), configured({ depth: 2 }));
    expect(nights.judge()).toMatchObject({
      outcome: 'nothing-to-compare',
      headline: expect.stringContaining('option depth 1 → 2'),
    });
    expect(nights.judge({ acrossSettings: true }).headline).toMatch(/^Regression: .* slower .*option depth 1 → 2/);
  });

  test('an option that also changes the label does not make the old label missing', () => {
    const nights = new Nights()
      .add(5, () => setting(1))
      .add(1, () => ({ engine: { label: 'e depth=2', technique: 'e', options: { depth: 2 } } }));
    expect(nights.brief()).toEqual(['not-comparable changed e depth=2 on every instance']);
  });

  test('a changed default is a change of the code, and is assessed', () => {
    const nights = new Nights()
      .add(5, () => setting(1), configured({}))
      .add(1, () => ({ ...setting(2), times: 3 }), configured({}));
    expect(nights.judge().headline).toMatch(/^Regression: .* slower .*default of depth 1 → 2/);
  });

  test('runs of another machine, or nothing but errors', () => {
    expect(
      new Nights()
        .add(5)
        .add(1, () => worse, { machine: 'other' })
        .judge().outcome,
    ).toBe('nothing-to-compare');
    expect(new Nights().add(3, () => ({ verdict: 'unknown', reason: 'error' })).judge().outcome).toBe(
      'nothing-to-compare',
    );
  });
});

test('a baseline alone sets the level; from another machine it still shows counters', () => {
  const nights = new Nights()
    .add(1, () => ({}), { machine: 'other' })
    .add(5)
    .add(4, on('m3', { times: 2, clauses: 200 }));
  const against = (name) => nights.brief({ baseline: [nights.store.requireRun(name)] });
  expect(against('n7')).toEqual([]);
  expect(against('n3')).toEqual(['regression larger e on m3', 'regression slower e on m3']);
  expect(against('n0')).toEqual(['regression larger e on m3']);
});

test('mutes and thresholds come from the stored config, and a mute expires and spares wrong answers', () => {
  const regress = { minCounterRatio: 1.1, mute: [{ instance: 'm1*', until: '2026-01-06', reason: 'known' }] };
  const edit = (job) => ({ m1: { times: 2 }, m3: { clauses: 110 }, m10: { wrong: 'bad trace' } })[job.instance];
  const nights = new Nights().add(5).add(1, edit, { config: { regress } });
  expect(nights.brief()).toEqual(['regression wrong e on m10', 'muted slower e on m1']);
  expect(nights.brief({ settings: gateSettings.parse({}) })).toContain('regression larger e on m3');
  expect(nights.add(1, edit, { config: { regress } }).brief()).toContain('regression slower e on m1');
});
