import { describe, expect, it } from 'vitest';
import { TAU } from '../../model/lts/network.js';
import { deadlockModel } from '../../model/lts/read.js';
import { Random } from '../../model/random.js';
import { findDesign } from '../../suites/families/registry.js';
import { INVARIANT_ENGINES, judged, solved } from '../support/kinds.js';

const SEEDS = Number(process.env.BMCBENCH_TEST_SEEDS ?? 25);
const STEP_ENGINES = ['lts-step', 'lts-process'];

const problemOf = (systems) => deadlockModel(systems).properties[0].problem;
const system = (stateCount, ...transitions) => ({ name: 'p', initial: 0, stateCount, transitions });
const family = (name, size) => findDesign(name).family.build(size, findDesign(name).variant).properties[0].problem;

function randomSystems(seed) {
  const random = new Random(seed);
  const labels = ['a', 'b', 'c', 'd', 'e', 'f'];
  return Array.from({ length: 1 + random.below(4) }, (_, index) => {
    const stateCount = 2 + random.below(4);
    const own = [null, `own${index}`, ...random.shuffled(labels).slice(0, 2)];
    const states = random.shuffled([...Array(stateCount).keys()]);
    // A chain through all states makes deadlocks deep; the other transitions make some vanish.
    const chain = states.slice(1).map((to, at) => [states[at], random.pick(own), to]);
    const others = Array.from({ length: random.below(4) }, () => [
      random.pick(states),
      random.pick(own),
      random.pick(states),
    ]);
    const furtherLabels = random.chance(0.15) ? [random.pick(labels)] : [];
    return { name: `p${index}`, initial: states[0], stateCount, transitions: [...chain, ...others], furtherLabels };
  });
}

/** The product by enumeration, from the systems as they were written. */
function productOf(systems) {
  const has = (own, label) => own.transitions.some((each) => each[1] === label) || own.furtherLabels?.includes(label);
  const owners = (label) => [...systems.keys()].filter((index) => has(systems[index], label));
  const visible = [...new Set(systems.flatMap(({ transitions }) => transitions.flatMap((each) => each[1] ?? [])))];
  const alone = (tuple, index, label) =>
    systems[index].transitions
      .filter((each) => each[0] === tuple[index] && each[1] === label)
      .map((each) => tuple.with(index, each[2]));
  const fire = (tuple, label) =>
    owners(label).reduce((all, index) => all.flatMap((one) => alone(one, index, label)), [tuple]);
  const invisible = (tuple) => systems.flatMap((_, index) => alone(tuple, index, null));
  const moves = (tuple) => [...invisible(tuple), ...visible.flatMap((label) => fire(tuple, label))];
  const steps = (tuple, labels = visible, busy = []) =>
    labels.flatMap((label, at) => {
      if (owners(label).some((index) => busy.includes(index))) return [];
      return fire(tuple, label).flatMap((next) => [
        next,
        ...steps(next, labels.slice(at + 1), [...busy, ...owners(label)]),
      ]);
    });
  const distinct = (tuples) => new Map(tuples.map((tuple) => [String(tuple), tuple]));
  const closed = (tuples, successors) => {
    const all = distinct(tuples);
    for (const tuple of all.values()) for (const next of successors(tuple)) all.set(String(next), next);
    return [...all.values()];
  };
  const initial = systems.map((own) => own.initial);
  const isStuck = (tuple) => moves(tuple).length === 0;
  /** By length: whether a run of just that many moves, or steps, ends in a deadlock. */
  const stuckAfter = (successors, free, most) => {
    let layer = closed([initial], free);
    return Array.from({ length: most + 1 }, () => {
      const some = layer.some(isStuck);
      layer = closed(
        layer.flatMap((tuple) => successors(tuple)),
        free,
      );
      return some;
    });
  };
  const reachable = closed([initial], moves);
  const fails = reachable.some(isStuck);
  const byMoves = fails ? stuckAfter(moves, () => [], 24) : [];
  return { fails, states: reachable.length, moves: byMoves.indexOf(true), bySteps: stuckAfter(steps, invisible, 16) };
}

describe('against enumeration of the product', () => {
  const cases = Array.from({ length: SEEDS }, (_, seed) => randomSystems(seed)).map((systems, seed) => ({
    seed,
    problem: problemOf(systems),
    ...productOf(systems),
  }));

  it('has cases of both verdicts, and some where steps are fewer than moves', () => {
    expect(new Set(cases.map(({ fails }) => fails)).size).toBe(2);
    expect(cases.filter(({ fails, moves, bySteps }) => fails && bySteps.indexOf(true) < moves).length).toBeGreaterThan(
      3,
    );
  });

  it.each(INVARIANT_ENGINES)('$name has the verdict and the least number of moves', async ({ name, proves }) => {
    for (const { seed, problem, fails, moves, states } of cases) {
      const got = await solved(name, problem, { maxBound: proves ? Infinity : Math.max(moves, 6) });
      const about = `seed ${seed}`;
      expect(got.verdict, about).toBe(fails ? 'fails' : proves ? 'holds' : 'unknown');
      if (got.verdict !== 'unknown') expect(got.check, about).toMatchObject({ status: 'accepted' });
      if (fails && (got.shortest || !proves)) expect(got.bound, about).toBe(moves);
      if (fails) expect(got.bound, about).toBeGreaterThanOrEqual(moves);
      if (name === 'bdd' && !fails) {
        const counted = await solved(name, problem, { options: { coi: 'none' } });
        expect(counted.reachableStates, about).toBe(BigInt(states));
      }
    }
  });

  it.each(STEP_ENGINES)('%s has the least number of steps, and never says holds', async (name) => {
    for (const { seed, problem, fails, bySteps } of cases) {
      const got = await solved(name, problem, { maxBound: 16 });
      const wanted = fails
        ? {
            verdict: 'fails',
            bound: bySteps.indexOf(true),
            shortest: true,
            check: { status: 'accepted', evidence: 'trace' },
          }
        : { verdict: 'unknown', reason: 'bound', bound: 16 };
      expect(got, `seed ${seed}`).toMatchObject(wanted);
    }
  });

  it('lts-step, counting moves, keeps to a bound in moves and claims nothing false about it', async () => {
    for (const { seed, problem, fails, moves } of cases) {
      const got = await solved('lts-step', problem, { maxBound: 3, options: { unit: 'moves' } });
      const least = fails ? moves : Infinity;
      const isTrue = got.verdict === 'fails' ? least <= got.bound && got.bound <= 3 : got.bound < least;
      expect([isTrue, got.shortest, got.details], `seed ${seed}`).toEqual([true, undefined, undefined]);
    }
  });

  it('lts-step at a single bound finds the deadlocks after just that many steps', async () => {
    for (const { seed, problem, bySteps } of cases) {
      for (const [maxBound, isStuck] of bySteps.slice(0, 5).entries()) {
        const got = await solved('lts-step', problem, { maxBound, singleBound: true });
        expect([got.check.status, got.bound], `seed ${seed}`).toEqual([isStuck ? 'accepted' : 'no-evidence', maxBound]);
        expect(got.shortest || got.exhaustive).toBeFalsy();
      }
    }
  });
});

describe('the families', () => {
  it.each([
    ...[2, 5].map((n) => ['philosophers-bug', n, n, 1]),
    ...[1, 2, 4].map((n) => ['buffers', n, (n * (n + 1)) / 2, 2 * n - 1]),
  ])('%s:%i is stuck after %i moves, or %i steps', async (name, size, moves, steps) => {
    const { family: own, variant } = findDesign(name);
    expect(own.claims(size, variant)[0].expected).toEqual({ verdict: 'fails', bound: moves });
    const bounds = [];
    for (const engine of ['bmc', 'bdd', ...STEP_ENGINES]) bounds.push((await solved(engine, family(name, size))).bound);
    expect(bounds).toEqual([moves, moves, steps, steps]);
  });

  it.each([2, 5])('philosophers:%i has no deadlock', async (size) => {
    expect(await solved('bdd', family('philosophers', size))).toMatchObject({
      verdict: 'holds',
      check: { status: 'accepted' },
    });
  });

  it('a process leaves no action waiting, so it has fewer runs than steps have', async () => {
    const independent = problemOf([system(2, [0, 'a', 1]), system(2, [0, 'b', 1])]);
    const at = async (name) => (await solved(name, independent, { maxBound: 2, singleBound: true })).verdict;
    expect([await at('lts-step'), await at('lts-process')]).toEqual(['fails', 'unknown']);
  });
});

describe.each(STEP_ENGINES)('%s, where the paper is corrected', (name) => {
  it.each([
    ['an invisible loop', system(2, [0, 'a', 1], [1, null, 1])],
    ['an invisible cycle', system(3, [0, 'a', 1], [1, null, 2], [2, null, 1])],
  ])('takes %s for no deadlock, and ends without a bound', async (_what, endless) => {
    expect(await solved(name, problemOf([endless]))).toMatchObject({ verdict: 'unknown', reason: 'bound' });
  });

  it('starts in the invisible successors of the initial state too', async () => {
    const got = await solved(name, problemOf([system(3, [0, null, 1], [1, null, 2], [0, 'a', 0])]));
    expect([got.bound, got.shown.witness]).toEqual([0, '"tau" (1)\n"tau" (2)\n']);
  });

  it('finds the way through an invisible cycle, even a long one', async () => {
    const n = 20_000;
    const ring = Array.from({ length: n }, (_, state) => [state, null, (state + 1) % n]);
    const got = await solved(name, problemOf([{ ...system(n + 1), transitions: [...ring, [n - 1, 'out', n]] }]));
    expect([got.bound, got.evidence.moves.length, got.check.status]).toEqual([1, n, 'accepted']);
  });
});

describe('the judge', () => {
  const problem = problemOf([
    system(4, [0, 'a', 1], [1, null, 2], [2, 'b', 3]),
    { ...system(3, [0, 'a', 1], [1, 'c', 2]), name: 'q' },
  ]);
  const [A, B, C] = ['a', 'b', 'c'].map((label) => problem.network.actions.indexOf(label));
  const move = (action, step, ...pairs) => ({
    action,
    step,
    targets: pairs.map(([component, state]) => ({ component, state })),
  });
  const good = [move(A, 0, [0, 1], [1, 1]), move(TAU, undefined, [0, 2]), move(B, 1, [0, 3]), move(C, 1, [1, 2])];
  const rule = (moves) =>
    judged(problem, { verdict: 'fails', evidence: { kind: 'moves', moves }, details: { boundUnit: 'steps' } });

  it('accepts a run into the deadlock', () => expect(rule(good)).toEqual({ status: 'accepted', evidence: 'trace' }));

  it.each([
    ['ends early', good.slice(0, 3), '"c" is still possible'],
    ['ends before an invisible move', good.slice(0, 1), 'p can still make an invisible move'],
    ['skips an invisible move', good.toSpliced(1, 1), 'p has no transition "b" from 1 to 3'],
    ['leaves out a partner', good.with(0, move(A, 0, [0, 1])), 'just the components that have it'],
    ['names one partner twice', good.with(0, move(A, 0, [0, 1], [0, 1])), 'just the components that have it'],
    ['takes a bystander along', good.with(1, move(TAU, undefined, [0, 2], [1, 1])), 'must move one component'],
    ['reaches another state', good.with(3, move(C, 1, [1, 0])), 'q has no transition'],
    ['packs dependent moves into a step', good.map((each) => ({ ...each, step: 0 })), 'shares a component'],
    ['has an idle step', good.with(3, move(C, 3, [1, 2])), 'not in the step'],
    ['is malformed', [null], 'names no action'],
    ['is no list', 7, 'not a list'],
  ])('rejects one that %s', (_what, moves, why) => {
    expect(rule(moves)).toEqual({ status: 'rejected', why: expect.stringContaining(why) });
  });

  it('rejects a proof of another network, and a path that is none of the circuit', async () => {
    const { answer } = await solved('ic3', family('philosophers', 3));
    expect(judged(family('philosophers-bug', 3), answer).status).toBe('rejected');
    const trace = { initial: new Uint8Array(4), inputs: [new Uint8Array(3)], loop: null };
    expect(judged(problem, { verdict: 'fails', trace }).status).toBe('rejected');
  });
});
