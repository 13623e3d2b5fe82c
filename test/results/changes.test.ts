import { expect, test } from 'vitest';
import { Random } from '../../model/random.js';
import { listChanges } from '../../results/digests/changes.js';
import { loadRunEntries } from '../../results/digests/digests.js';
import { loadHistory } from '../../results/digests/history.js';
import { assessedHistoryOf, lineVerdicts } from '../../results/digests/lines.js';
import { USUAL_MEASURES } from '../../results/regression/changes.js';
import { addAcceptance } from '../../results/store/acceptances.js';
import { trendFigure } from '../../results/views/figures/trend.js';
import { trendOf } from '../../results/views/trend.js';
import { MEASURED, Nights, on } from '../support/gate-nights.js';

const listed = ({ store }, measures = USUAL_MEASURES) => listChanges(store, store.requireRun(), { measures });
const brief = (nights) =>
  listed(nights).changes.map((one) => `${one.status} ${one.kind} ${one.instance} ${one.since.name}`);

function accept({ store }, aspect) {
  const scope = { suite: null, instance: 'm3', property: null, engine: null };
  addAcceptance(store, { ...scope, runId: store.requireRun().id, aspect, reason: 'wanted', date: '2026-02-01' });
}

function figureOf({ store }) {
  const run = store.requireRun();
  const { instance } = store.jobs(1).find((job) => job.instance.name === 'm3');
  return trendFigure(
    trendOf(loadHistory(store, instance), assessedHistoryOf(store, run), loadRunEntries(store), 'time'),
    'm3',
  );
}
const marks = (nights) =>
  figureOf(nights).rules.flatMap(({ axis, at, label, look }) => (axis === 'x' ? [[at, label, look]] : []));

test('change points name their commits, and a spike is none', () => {
  const nights = new Nights()
    .add(6)
    .add(1, on('m3', { times: 3 }))
    .add(6)
    .add(8, on('m3', { times: 1.5, clauses: 150 }));
  const range = { lastBefore: { commit: 'c12' }, since: { commit: 'c13' } };
  expect(listed(nights, ['time'])).toMatchObject({
    changes: [{ ...range, measure: 'cpuSeconds', ratio: expect.closeTo(1.5, 1) }],
    otherRegressions: 1,
  });
  expect(listed(nights, ['clauses']).changes).toMatchObject([{ ...range, before: 103, after: 150 }]);
});

const KINDS = [
  ['flipped', 'answer', { verdict: 'holds' }, 'e flipped'],
  ['lost', 'answer', { reason: 'timeout', cpuSeconds: 60 }, 'e lost'],
  ['larger', 'size', { clauses: 206 }, 'e clauses ×2.00'],
  ['slower', 'time', { cpuSeconds: 12 }, expect.stringMatching(/^e time ×[23]\.\d\d$/)],
];

test.each(KINDS)('a result that is %s is red where it began until it is accepted', (kind, aspect, edit, label) => {
  const nights = new Nights().add(8).add(1, on('m3', edit));
  expect(brief(nights)).toEqual([`regression ${kind} m3 n8`]);
  nights.add(4, on('m3', edit));
  expect(marks(nights)).toEqual([[7.5, label, 'alarm']]);
  accept(nights, aspect);
  for (const later of [0, 1, 5]) {
    nights.add(later, on('m3', edit));
    expect(brief(nights)).toEqual([`accepted ${kind} m3 n8`]);
    expect(marks(nights)).toEqual([[7.5, expect.stringContaining('(accepted)'), 'faint']]);
  }
});

test.each(KINDS)('a result that was %s is mended, whatever is accepted later', (kind, aspect, edit) => {
  const nights = new Nights().add(8).add(4, on('m3', edit)).add(6);
  accept(nights, aspect);
  expect(brief(nights)).toEqual([expect.stringMatching(/^improvement \w+ m3 n12$/), `mended ${kind} m3 n8`]);
});

test('a result that is missing is listed and marked in the run that lacks it', () => {
  const nights = new Nights().add(5).add(1, on('m3', null));
  expect(brief(nights)).toEqual(['regression missing m3 n5']);
  expect(marks(nights)).toEqual([[4.5, 'e missing', 'alarm']]);
});

test('a change that the gate lets pass is not red', () => {
  const config = { regress: { minRatio: 3 } };
  const nights = new Nights().add(8).add(8, on('m3', { times: 1.5 }), { config });
  expect(brief(nights)).toEqual(['tolerated slower m3 n8']);
});

test('where a whole engine slows, each result has its own ratio', () => {
  const { changes } = listed(new Nights().add(10).add(4, () => ({ times: 1.5 })));
  expect(changes).toHaveLength(12);
  for (const { status, since, before, after, ratio } of changes) {
    expect([status, since.name, ratio]).toEqual(['regression', 'n10', after / before]);
  }
});

test('other limits, machines and branches, and probes, make no change', () => {
  const slow = () => ({ times: 3, verdict: 'holds' });
  const nights = new Nights()
    .add(5, () => ({ times: 2, timeLimit: 100 }), { branch: 'main' })
    .add(5, undefined, { branch: 'main' })
    .add(3, slow, { branch: 'feature' })
    .add(3, slow, { branch: 'main', machine: 'other' })
    .add(3, slow, { branch: 'main', role: 'probe' })
    .add(2, undefined, { branch: 'main' });
  expect(brief(nights)).toEqual([]);
  const [{ points }] = figureOf(nights).series;
  expect(points.map(({ detached }) => Number(detached)).join('')).toBe('000001000000');
});

test('two processor models have a line each, and a change that shows on both is listed once', () => {
  const nights = new Nights();
  for (let night = 0; night < 36; night++) {
    const edit = (job) => ({ times: (1 + (night % 2)) * (job.instance === 'm3' && night >= 12 && night < 24 ? 2 : 1) });
    nights.add(1, edit, { environment: { ...MEASURED, cpu: night % 2 ? 'slow' : 'fast' } });
  }
  expect(brief(nights)).toEqual(['improvement faster m3 n24', 'mended slower m3 n12']);
  expect(figureOf(nights).series.map(({ label }) => label)).toEqual(['e on fast', 'e on slow']);
});

test('in random histories the red changes are the findings of the gate, run for run', () => {
  const random = new Random(7);
  let red = 0;
  for (let history = 0; history < 25; history++) {
    const nights = new Nights({ instances: 6, repeats: 2 });
    for (let spell = 0; spell < 4; spell++) {
      const [, aspect, edit] = KINDS[random.below(KINDS.length)];
      nights.add(1 + random.below(6), random.below(4) === 0 ? undefined : on('m3', edit));
      if (random.below(5) === 0) accept(nights, aspect);
    }
    const expected = nights.judge().findings.filter(({ status }) => status === 'regression');
    const found = listed(nights).changes.filter(({ status }) => status === 'regression');
    expect(found.map(({ kind, subject, since }) => [kind, subject, since.name]).sort()).toEqual(
      expected.map(({ kind, subject, firstBad }) => [kind, subject, firstBad.name]).sort(),
    );
    red += expected.length;
  }
  expect(red).toBeGreaterThan(10);
});

test('a killed run is never green, and does not hide the regression before it', () => {
  const onlyFirst = (job) => (job.instance === 'm0' ? {} : null);
  const outcomes = ({ store }) =>
    lineVerdicts(store).map(({ outcome, assessed }) => [outcome, store.run(assessed).name]);
  const killed = { status: 'running' };
  expect(outcomes(new Nights().add(3).add(1, onlyFirst, killed))).toEqual([['incomplete', 'n3']]);
  const nights = new Nights()
    .add(3)
    .add(1, on('m3', { verdict: 'holds' }))
    .add(1, onlyFirst, killed);
  expect(outcomes(nights)).toEqual([['regression', 'n3']]);
});

test('a red machine is named however old it is, and a red branch while it is in use', () => {
  const flip = on('m3', { verdict: 'holds' });
  const nights = new Nights()
    .add(2, undefined, { machine: 'old', branch: 'main' })
    .add(1, flip, { machine: 'old', branch: 'main' })
    .add(2, undefined, { branch: 'main' })
    .add(1, flip, { branch: 'feature' });
  const named = () =>
    lineVerdicts(nights.store).flatMap(({ machine, branch, outcome }) =>
      outcome === 'regression' ? [`${machine} ${branch}`] : [],
    );
  nights.add(1, undefined, { branch: 'main' });
  expect(named()).toEqual(['machine feature', 'old main']);
  nights.add(10, undefined, { branch: 'main' });
  expect(named()).toEqual(['old main']);
});

test('a slowdown of all that came with a new limit is listed for each result', () => {
  const nights = new Nights().add(6).add(2, () => ({ times: 3, timeLimit: 200 }));
  expect(brief(nights).sort()).toEqual(Array.from({ length: 12 }, (_, i) => `regression slower m${i} n6`).sort());
});

test("a result's part in a further slowdown is measured from the accepted level", () => {
  const nights = new Nights().add(8).add(1, () => ({ times: 2 }));
  const scope = { suite: null, instance: null, property: null, engine: 'e' };
  addAcceptance(nights.store, { ...scope, runId: 9, aspect: 'time', reason: 'wanted', date: '2026-02-01' });
  const { changes } = listed(nights.add(1, () => ({ times: 6 })));
  expect(changes.filter(({ status }) => status === 'regression').map(({ ratio }) => Math.round(ratio))).toEqual(
    Array(12).fill(3),
  );
});
