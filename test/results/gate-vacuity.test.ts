import { expect, test } from 'vitest';
import { gateRun } from '../../results/regression/gate.js';
import { addAcceptance } from '../../results/store/acceptances.js';
import { Store } from '../../results/store/store.js';
import { addRun, jobResult } from '../support/results.js';

/** `atoms` is such as "a b* c?", where b is vacuous and c undecided. Null stands for a run without --vacuity. */
function night(model, atoms, { maximal, imported } = {}) {
  const job = { instance: { name: 'm', hash: model, sourceHash: model }, engine: 'bdd', verdict: 'holds' };
  if (atoms === null) return jobResult(job);
  const occurrences = atoms.split(' ').map((atom, index) => ({
    ...{ index, text: atom.replace(/[*?]/, ''), polarity: 'positive', evidence: 'none' },
    vacuous: atom.endsWith('?') ? null : atom.endsWith('*'),
  }));
  const spare = occurrences.filter(({ vacuous }) => vacuous);
  const complete = !atoms.includes('?');
  const report = { complete, occurrences, maximal: maximal ?? spare.map(({ index }) => [index]), subformulas: spare };
  const vacuity = spare.length > 0 ? 'vacuous' : complete ? 'not vacuous' : 'undecided';
  return { ...jobResult({ ...job, vacuity }), ...(!imported && { vacuityReport: { report, remark: null } }) };
}

function findingsAfter(...nights) {
  const store = Store.open(':memory:');
  let run = null;
  for (const [day, result] of nights.entries()) {
    if (result === 'accept') {
      const scope = { suite: null, instance: null, property: null, engine: null };
      addAcceptance(store, { ...scope, runId: run.id, aspect: 'answer', reason: 'wanted', date: run.date });
      continue;
    }
    run = addRun(store, { name: `night ${day}`, date: `2026-01-0${day + 1}T02:00:00.000Z` }, []);
    store.addJob(run.id, result);
  }
  const { findings } = gateRun(store, run);
  store.close();
  return findings.filter(({ kind }) => kind === 'vacuous').map(({ status, text }) => `${status}: ${text}`);
}

test.each([
  ['another part', 'a b* c', 'a b* c*', /^regression.*more so: "c" no longer/],
  ['one part in place of another', 'a b* c', 'a b c*', /^regression.*: "c" no longer/],
  ['the other occurrence of a name', 'a* a', 'a a*', /^regression/],
  ['an old part after an edit', 'a b* c', 'a c*', /^regression.*: "c" no longer/],
  ['an added part', 'a b*', 'a b* c*', /^regression.*: "c" no longer/],
  ['a part that is no longer decided', 'a b* c', 'a b* c?', /^inconclusive.*undecided for "c"/],
  ['no change', 'a b*', 'a b*', null],
  ['fewer parts', 'a* b*', 'a b*', null],
  ['a renamed part', 'a b*', 'a c*', null],
  ['a part that has moved', 'a b*', 'b a b*', null],
  ['a part that was undecided', 'a? b*', 'a* b*', null],
])('a property that was vacuous already: %s', (_, before, now, expected) => {
  expect(findingsAfter(night('1', before), night('2', now))).toEqual(expected ? [expect.stringMatching(expected)] : []);
});

test('parts that were spare only in turn and now are so together', () => {
  expect(findingsAfter(night('1', 'a* b*'), night('2', 'a* b*', { maximal: [[0, 1]] }))).toEqual([
    expect.stringMatching(/^regression.*"a", "b" no longer bear on/),
  ]);
});

test('more vacuous parts stand until they are accepted', () => {
  const nights = [night('1', 'a b* c'), night('2', 'a b* c*')];
  expect(findingsAfter(...nights, nights[1])).toEqual([expect.stringMatching(/^regression/)]);
  expect(findingsAfter(...nights, 'accept', nights[1])).toEqual([]);
});

test('a run that decides no vacuity clears no finding, and says what it could not compare', () => {
  const [good, bad] = [night('1', 'a b'), night('2', 'a b*')];
  for (const atoms of [null, 'a? b?'])
    expect(findingsAfter(good, bad, night('2', atoms))).toEqual([expect.stringMatching(/^regression/)]);
  expect(findingsAfter(good, night('1', null))).toEqual([]);
  expect(findingsAfter(good, night('2', null))).toEqual([expect.stringMatching(/^inconclusive.*made none/)]);
  expect(findingsAfter(night('1', 'a b*', { imported: true }), bad)).toEqual([
    expect.stringMatching(/^inconclusive.*imported/),
  ]);
});
