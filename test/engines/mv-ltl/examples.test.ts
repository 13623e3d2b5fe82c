import { describe, expect, it } from 'vitest';
import { mvDirect, mvReduction } from '../../../engines/mv-bounded/engines.js';
import { mvBuchi } from '../../../engines/mv-buchi/engine.js';
import { checkLatticeTraces } from '../../../harness/judge/lattice-trace.js';
import { kripkeModel } from '../../../model/multivalued/kripke.js';
import { readMvSmv } from '../../../model/smv/read.js';
import { findDesign } from '../../../suites/families/registry.js';
import { solve } from './support.js';

function problemsOf(name, size = 1, settings = {}) {
  const { family, variant } = findDesign(name);
  return family.build(size, variant, settings).properties.map(({ problem }) => problem);
}

const looping = (algebra, p, formula) =>
  kripkeModel(
    { algebra, states: ['s'], initial: { s: 'TRUE' }, transitions: [['s', 's', 'TRUE']], labels: { p: { s: p } } },
    'loop',
  ).compileFormula(formula, 'ltl');

/** p is false in one view on a branch of bound 1, and in the other view on a branch of bound 2. */
const TWO_VIEWS = kripkeModel(
  {
    algebra: '2x2',
    states: ['s', 'a', 'b', 'c'],
    initial: { s: 'TT' },
    transitions: ['s a', 's b', 'a a', 'b c', 'c c'].map((edge) => [...edge.split(' '), 'TT']),
    labels: { p: { s: 'TT', a: 'FT', b: 'TT', c: 'TF' } },
  },
  'views',
).compileFormula('G p', 'ltl');

describe('the published examples', () => {
  it.each(['linear', 'original', 'snf', 'fixpoint'])('the relay is S, S at bound 3, then open, with %s', (encoding) => {
    for (const engine of [mvDirect, mvReduction]) {
      expect(problemsOf('relay').map((problem) => solve(engine, problem, { encoding }, { maxBound: 5 }))).toMatchObject(
        [
          { verdict: 'fails', atLeast: 'F', atMost: 'S', bound: 3, ruling: 'accepted' },
          { verdict: 'fails', atLeast: 'F', atMost: 'S', bound: 3, ruling: 'accepted' },
          { verdict: 'unknown', reason: 'bound', atMost: 'T', bound: 5 },
        ],
      );
    }
  });

  it.each([
    ['relay', 1, {}, ['S', 'S', 'T']],
    ...['N', 'DK', 'S', 'S', 'T'].map((value, i) => ['mv-loop', i + 2, {}, [value]]),
    ['steering-fork', 1, { paths: 'maximal' }, ['t']],
    ...Object.entries({ steering: 'Ttf', 'steering-off': 'Ftf', 'steering-open': 'tf' }).flatMap(([name, value]) => [
      [name, 1, { paths: 'maximal' }, [value]],
      [name, 1, {}, ['Tt']],
    ]),
  ])('%s:%i with %j is %j', (name, size, settings, values) => {
    const problems = problemsOf(name, size, settings).slice(0, values.length);
    expect(problems.map((problem) => solve(mvBuchi, problem).value)).toEqual(values);
  });

  it('takes no Boolean short cut', () => {
    const problem = looping('3', 'M', 'G (p | !p)');
    expect([mvBuchi, mvDirect, mvReduction].map((engine) => solve(engine, problem).atMost)).toEqual(['M', 'M', 'M']);
  });

  it('finds the witness of G X F p, which acceptance in nodes misses', () =>
    expect(solve(mvBuchi, looping('2', 'T', '!(G X F p)')).value).toBe('F'));
});

describe.each([mvDirect, mvReduction])('$name', (engine) => {
  it('goes on after a counterexample, and ends when the value is bottom', () => {
    const { steps, traces, ...answer } = solve(engine, TWO_VIEWS);
    expect(answer).toMatchObject({ value: 'FF', bound: 1, ruling: 'accepted' });
    expect([steps.length, traces.length]).toEqual([3, 2]);
  });

  it('stops at the first if asked', () =>
    expect(solve(engine, TWO_VIEWS, { stop: 'first' })).toMatchObject({ atLeast: 'FF', atMost: 'FT', bound: 1 }));

  it('asks only about the threshold', () => {
    expect(solve(engine, TWO_VIEWS, { threshold: 'FT' })).toMatchObject({ atMost: 'TF', bound: 2, shortest: false });
    const [unlikely] = problemsOf('relay');
    expect(solve(engine, unlikely, { threshold: 'S' })).toMatchObject({ reason: 'bound', exhaustive: false });
  });

  it('takes no prefix into a dead end for a counterexample', async () => {
    const text =
      'ALGEBRA 3 MODULE main VAR n : 0..2; ASSIGN init(n) := 0; next(n) := min(n + 1, 2); TRANS n < 2 ? M : F';
    expect(solve(engine, (await readMvSmv(text, 'm')).compileFormula('G n = 0', 'ltl')).reason).toBe('bound');
  });
});

it('the clauses of mv-direct grow linearly under the linear encoding, and not under the original one', () => {
  const problem = problemsOf('mv-complete', 7)[3];
  const increments = (encoding) => {
    const [a, b, c] = [6, 12, 18].map(
      (maxBound) =>
        solve(mvDirect, problem, { encoding, threshold: 'S' }, { maxBound, singleBound: true }).steps[0].clauses,
    );
    return (c - b) / (b - a);
  };
  expect(increments('linear')).toBeCloseTo(1, 2);
  expect(increments('original')).toBeGreaterThan(1.3);
});

describe('mv-buchi', () => {
  it('gives up at its limit on states', () =>
    expect(solve(mvBuchi, problemsOf('relay')[2], { stateLimit: 3 })).toMatchObject({ reason: 'memout', atMost: 'T' }));

  it('lists the steps of a model with 40 inputs, which TRANS narrows down', async () => {
    const text =
      'ALGEBRA 3 MODULE main VAR w : word[40]; INIT w = 0ud40_0 TRANS next(w) = ((w + 0ud40_1) & 0ud40_3) & M';
    const problem = (await readMvSmv(text, 'm')).compileFormula('G w != 0ud40_3', 'ltl');
    expect(solve(mvBuchi, problem)).toMatchObject({ value: 'M', ruling: 'accepted' });
  });

  it('refuses a formula that reads an input on maximal paths', async () => {
    const model = await readMvSmv('MODULE main IVAR i : boolean; VAR x : boolean;', 'm', { paths: 'maximal' });
    expect(solve(mvBuchi, model.compileFormula('G i', 'ltl')).reason).toBe('unsupported');
  });
});

describe('the judge', () => {
  const { traces } = solve(mvDirect, TWO_VIEWS);
  const [relay] = problemsOf('relay');
  const [lasso] = solve(mvBuchi, relay).traces;
  it.each([
    [TWO_VIEWS, traces.slice(0, 1), { atMost: 'FF' }, /show only that the value is at most FT, not FF/],
    [TWO_VIEWS, traces, { value: 'FT' }, /at most FF, so it is not at least FT/],
    [TWO_VIEWS, traces, { atMost: 'M' }, /"M" is no element/],
    [TWO_VIEWS, [traces[0], { ...traces[1], initial: Uint8Array.of(1, 1) }], {}, /path 2: latch 0 does not start/],
    [relay, [{ ...lasso, loop: 0 }], {}, /does not lead back/],
    [relay, [{ ...lasso, loop: null }], {}, /not refuted on this path/],
    [{ ...TWO_VIEWS, isTotal: false }, [{ ...traces[0], loop: null }], {}, /not a lasso/],
    [{ ...relay, circuit: { ...relay.circuit, fairness: [0] } }, [lasso], {}, /fairness constraint 0/],
  ])('rejects a false claim (%#)', (problem, paths, claim, why) =>
    expect(checkLatticeTraces(problem, paths, claim)).toEqual({ status: 'rejected', why: expect.stringMatching(why) }),
  );
});
