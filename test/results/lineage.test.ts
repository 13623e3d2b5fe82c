import { describe, expect, test } from 'vitest';
import { Random } from '../../model/random.js';
import { exportCsv } from '../../results/exchange/csv-export.js';
import { importCsv } from '../../results/exchange/csv-import.js';
import { Importer } from '../../results/exchange/importer.js';
import { exportJson, importJson } from '../../results/exchange/json.js';
import { mergeStores } from '../../results/exchange/merge.js';
import { Ancestry } from '../../results/history/ancestry.js';
import { latestRuns, selectHistory } from '../../results/history/select.js';
import { addAcceptance } from '../../results/store/acceptances.js';
import { addCommits } from '../../results/store/commits.js';
import { Store } from '../../results/store/store.js';
import { MEASURED, Nights, on } from '../support/gate-nights.js';

const same = () => ({});
const hash = (name) => Buffer.from(name).toString('hex').padEnd(40, '0');

/** `graph` is such as "a; b a; m a b": each commit with its parents. */
function repository(graph = '') {
  const nights = new Nights({ instances: 6 });
  const rows = graph
    .split('; ')
    .filter(Boolean)
    .map((row) => row.split(' ').map(hash));
  addCommits(nights.store, new Map(rows.map(([commit, ...parents]) => [commit, parents])));
  /** Each word is such as "main@a", and names its run. */
  const measure = (words, edit = same, more = {}) => {
    for (const name of words.split(' ')) {
      const [branch, commit] = name.split(/[@#]/);
      nights.add(1, edit, { name, branch: branch || null, commit: hash(commit), ...more });
    }
  };
  const accept = (aspect, scope = { instance: 'm3' }) =>
    addAcceptance(nights.store, {
      ...{ suite: null, instance: null, property: null, engine: null, ...scope },
      ...{ aspect, runId: nights.store.requireRun().id, reason: 'wanted', date: '2026-06-01T00:00:00.000Z' },
    });
  return { nights, measure, accept, store: nights.store };
}

function pastOf(store, name) {
  return selectHistory(store, store.requireRun(name))
    .earlier.map((run) => run.name)
    .join(' ');
}

describe("a run's history", () => {
  test.each([
    ['by date, a branch has its parent up to its first run', '', 'main@a f@x main@b f@y', 'main@a f@x'],
    ['and the parent has nothing of the branch', '', 'main@a f@x main@b', 'main@a'],
    ['even if the branch was measured first', '', 'f@x main@a', ''],
    ['nor has another branch', '', 'main@a f@x g@y', 'main@a'],
    ['a trunk may have any name', '', 'trunk@a f@x trunk@b g@y', 'trunk@a trunk@b'],
    ['or a new one', '', 'master@a main@b', 'master@a'],
    ['runs with no branch are one line', '', '@a @b @c', '@a @b'],
    ['which main continues', '', '@a main@b', '@a'],
    ['with git, the fork is where the commits part', 'a; b a; x a', 'main@a main@b f@x', 'main@a'],
    ['a fork before all runs inherits none', 'a; b a; x a', 'main@b f@x', ''],
    ['a branch of a branch has both', 'a; b a; x a; y x; z x', 'main@a main@b f@x f@y g@z', 'main@a f@x'],
    [
      'old commits measured late take their place',
      'a; b a; c b; d c',
      'main@c main@b main@a main@d',
      'main@a main@b main@c',
    ],
    ['and are not held to later ones', 'a; b a; c b', 'main@a main@c main@b', 'main@a'],
    ['an amended commit is still of its branch', 'a; x a; y a', 'main@a f@x f@y', 'main@a f@x'],
    ['a rebase moves the fork', 'a; b a; x a; y b', 'main@a f@x main@b f@y', 'main@a main@b'],
    ['so does merging the parent in', 'a; b a; x a; y x b', 'main@a f@x main@b f@y', 'main@a main@b'],
    ["a merged branch's runs stay its own", 'a; x a; m a x', 'main@a f@x main@m', 'main@a'],
    ['a shallow clone knows one step', 'b ?; x b', 'main@a main@b main@c f@x', 'main@a main@b'],
    ['a detached head is placed by its commit', 'a; b a; c b', 'main@a main@c @b', 'main@a'],
  ])('%s', (_, graph, runs, past) => {
    const { store, measure } = repository(graph);
    measure(runs);
    expect(pastOf(store)).toBe(past);
  });

  test('has no probe and no other machine, and a probe is never the latest run', () => {
    const { store, measure } = repository();
    measure('main@a');
    measure('main@b', same, { machine: 'other' });
    measure('main@c', same, { role: 'probe' });
    measure('main@d');
    measure('main@e', same, { role: 'probe' });
    expect([store.requireRun().name, pastOf(store)]).toEqual(['main@d', 'main@a']);
    expect(latestRuns(store).map(({ name }) => name)).toEqual(['main@d', 'main@b']);
  });

  test("has none of a side branch's uncommitted edits", () => {
    const { store, measure } = repository('a; x a; y x; z a');
    measure('main@a f@x');
    measure('f@x#edited g@z#edited', same, { dirty: true });
    measure('h@y');
    expect(pastOf(store)).toBe('main@a f@x');
  });

  test('has no side branch as its parent, even on a machine that has seen no other', () => {
    const { store, measure } = repository();
    measure('main@a', same, { machine: 'other' });
    measure('f@x g@y');
    expect(pastOf(store)).toBe('');
  });

  test('places abbreviated commits, and ends a line at its newest commit', () => {
    const { store, measure } = repository('a; b a');
    measure('main@b', same, { commit: hash('b').slice(0, 8) });
    measure('main@a');
    expect([pastOf(store, 'main@b'), latestRuns(store)[0].name]).toEqual(['main@a', 'main@b']);
  });

  test('is the same after an export or a merge', () => {
    const { store, measure } = repository('a; b a; x a');
    measure('main@a main@b');
    measure('main@a#again', same, { role: 'probe', confirms: 'main@a' });
    measure('f@x');
    const [fromJson, merged, fromCsv] = [0, 1, 2].map(() => Store.open(':memory:'));
    importJson(new Importer(fromJson), [...exportJson(store, store.runs())].join(''), 'file');
    mergeStores(merged, [store]);
    for (const copy of [fromJson, merged]) expect([copy.runs(), pastOf(copy)]).toEqual([store.runs(), 'main@a']);
    importCsv(new Importer(fromCsv), [...exportCsv(store, store.runs())].join(''), 'file');
    expect(fromCsv.runs().map(({ role }) => role)).toEqual(['history', 'history', 'probe', 'history']);
  });
});

test('with gaps in the graph, ancestry may not know but is never wrong, and orders ancestors first', () => {
  const random = new Random(1);
  const answers = new Set();
  for (let trial = 0; trial < 100; trial++) {
    const parents = Array.from({ length: 12 }, (_, i) =>
      i === 0 ? [] : [...new Set([random.below(i), random.below(i)])],
    );
    const contains = (i, j) => i === j || parents[i].some((parent) => contains(parent, j));
    const rows = parents.map((own, i) => [hash(`c${i}.`), own.map((parent) => hash(`c${parent}.`))]);
    const runs = random.shuffled([...parents.keys()]).map((i, id) => ({ id, i, commit: hash(`c${i}.`), date: '' }));
    const [whole, partial] = [rows, rows.filter(() => random.below(3) > 0)].map((some) => new Ancestry(new Map(some)));
    const ordered = whole.inOrder(runs);
    for (const a of runs) {
      for (const b of runs) {
        expect(whole.containedIn(a)(b)).toBe(contains(a.i, b.i));
        answers.add(partial.containedIn(a)(b));
        expect(partial.containedIn(a)(b)).not.toBe(!contains(a.i, b.i));
        if (contains(a.i, b.i)) expect(ordered.indexOf(b)).toBeLessThanOrEqual(ordered.indexOf(a));
      }
    }
  }
  expect(answers).toEqual(new Set([true, false, null]));
});

describe('an acceptance', () => {
  const larger = (clauses) => on('m3', { clauses });
  const acceptedOnBranch = () => {
    const made = repository('a; b a; x a; y x; m b y; n m; z b');
    made.measure('main@a');
    made.measure('f@x', larger(200));
    made.accept('size');
    return made;
  };

  test('holds on its own branch, also against a baseline or after a rebase, and not on its parent', () => {
    const { nights, measure, store } = acceptedOnBranch();
    measure('f@y', larger(200));
    expect([nights.brief(), nights.brief({ baseline: [store.requireRun('main@a')] })]).toEqual([[], []]);
    measure('main@b', larger(200));
    expect(nights.brief()).toEqual(['regression larger e on m3']);
    const rebased = acceptedOnBranch();
    rebased.measure('main@b');
    rebased.measure('f@z', larger(200));
    expect(rebased.nights.brief()).toEqual([]);
  });

  test.each([
    [200, []],
    [300, ['regression larger e on m3']],
  ])('holds once merged, at the level that was accepted: %i clauses', (clauses, findings) => {
    const { nights, measure } = acceptedOnBranch();
    measure('main@b');
    for (const run of ['main@m', 'main@n']) {
      measure(run, larger(clauses));
      expect(nights.brief()).toEqual(findings);
    }
  });

  test('carries over nothing but what it accepted', () => {
    const { nights, measure, accept } = repository('a; b a; x a; m b x');
    measure('main@a');
    measure('main@b', larger(150));
    accept('size');
    measure('f@x', () => ({ times: 2 }));
    accept('time', {});
    measure('main@m', (job) => ({ times: 2, ...larger(150)(job) }));
    expect(nights.brief()).toEqual([]);
  });

  test.each([[{ dirty: true }], [{}]])('of a change outside the commit is never merged (%j)', (more) => {
    const { nights, measure, accept } = repository('r; a r; b a');
    measure(more.dirty ? 'main@r' : 'main@a');
    measure('f@a', on('m3', { verdict: 'holds' }), more);
    accept('answer');
    measure('main@b', on('m3', { verdict: 'holds' }));
    expect(nights.brief()).toEqual(['regression flipped e on m3']);
  });
});

describe('one label over two processor models', () => {
  const night = (nights, cpu, edit = same) =>
    nights.add(1, (job) => ({ ...edit(job), times: (edit(job).times ?? 1) * (cpu === 'old' ? 1.6 : 1) }), {
      environment: { ...MEASURED, cpu },
    });

  test('raises no alarm on 120 quiet nights, and still finds a slowdown', () => {
    const [nights, random] = [new Nights({ instances: 6 }), new Random(2)];
    night(nights, 'new');
    for (let quiet = 0; quiet < 120; quiet++) {
      expect(night(nights, random.below(3) === 0 ? 'old' : 'new').judge().outcome).toBe('pass');
    }
    expect(night(nights, 'new', on('m3', { times: 1.4 })).brief()).toEqual(['regression slower e on m3']);
  });

  test.each([
    [{}, []],
    [{ times: 5 }, ['regression slower e on m3']],
    [{ clauses: 200 }, ['regression larger e on m3']],
    [{ reason: 'timeout' }, ['regression lost e on m3']],
  ])('on a model never seen before, says so and finds what is gross: %j', (change, findings) => {
    const nights = new Nights();
    for (let quiet = 0; quiet < 5; quiet++) night(nights, 'new');
    expect(night(nights, 'old', on('m3', change)).brief()).toEqual(findings);
    expect(nights.judge().coverage).toMatchObject({ acrossProcessors: 12, leastSlowdown: { best: expect.closeTo(3) } });
  });
});
