import { describe, expect, it } from 'vitest';
import { marginsOf } from '../../engines/schedule/bounds.js';
import { narrowed } from '../../engines/schedule/narrowing.js';
import { parseDot } from '../../model/dataflow/dot.js';
import { operationsOf } from '../../model/dataflow/operations.js';
import { parseUnits } from '../../model/dataflow/units.js';
import { Random } from '../../model/random.js';
import { findDesign } from '../../suites/families/registry.js';
import { cadical } from '../support/bounded.js';
import { INVARIANT_ENGINES, judged, solved } from '../support/kinds.js';

const SEEDS = Number(process.env.BMCBENCH_TEST_SEEDS ?? 20);

const problemOf = (body, units) => ({
  operations: operationsOf(parseDot(`digraph { ${body} }`, 'g.dot'), 'g.dot'),
  classes: units ? parseUnits(units) : [],
  property: { kind: 'latency' },
});

function randomProblem(seed, fewest = 4, most = 7) {
  const random = new Random(seed);
  const size = fewest + random.below(most - fewest + 1);
  const conditions = random.below(4);
  const operations = Array.from({ length: size }, (_, at) => ({
    name: `n${at}`,
    type: at < conditions && random.chance(0.6) ? 'cmp' : random.pick(['mul', 'mul', 'add', 'sub']),
    needs: [...Array(at).keys()].filter(() => random.chance(0.2)),
    when: [...Array(conditions).keys()]
      .filter((condition) => condition !== at && random.chance(0.6))
      .map((condition) => ({ condition, value: random.chance(0.5) })),
  }));
  const timing = () =>
    `${random.pick([1, 1, 2])}:${random.pick([1, 2, 2, 3])}${random.chance(0.3) ? ':pipelined' : ''}`;
  const units = random.pick([
    `mul=${timing()},add+sub=1`,
    `mul+add=${timing()}`,
    `mul=${timing()},*=${1 + random.below(2)}`,
  ]);
  return { operations, classes: parseUnits(units), property: { kind: 'latency' } };
}

/** Tries every start of every operation, and every outcome of all conditions. */
function oracleFor({ operations, classes }) {
  const units = operations.map(
    ({ type }) => classes.find((own) => own.types.includes(type)) ?? classes.find((own) => own.types[0] === '*'),
  );
  const cycles = units.map((own) => own?.cycles ?? 1);
  /** Conditions that have no start yet count as ended, which can only help. */
  const fits = (starts, latency) =>
    classes.every((own) => {
      for (let cycle = 0; cycle < latency; cycle++) {
        const busy = [...starts.keys()].filter(
          (at) => units[at] === own && starts[at] <= cycle && cycle < starts[at] + (own.pipelined ? 1 : own.cycles),
        );
        for (let outcome = 0; busy.length > own.count && outcome < 8; outcome++) {
          const mayHold = ({ condition, value }) =>
            starts[condition] + cycles[condition] > cycle || Boolean((outcome >> condition) & 1) === value;
          if (busy.filter((at) => operations[at].when.every(mayHold)).length > own.count) return false;
        }
      }
      return true;
    });
  const earliest = (starts, at) =>
    Math.max(0, ...operations[at].needs.map((needed) => starts[needed] + cycles[needed]));
  const exists = (starts, latency) => {
    const at = starts.length;
    if (!fits(starts, latency)) return false;
    if (at === operations.length) return true;
    for (let start = earliest(starts, at); start + cycles[at] <= latency; start++)
      if (exists([...starts, start], latency)) return true;
    return false;
  };
  let least = 1;
  while (!exists([], least)) least++;
  return {
    least,
    allows: (starts) => starts.every((start, at) => start >= earliest(starts, at)) && fits(starts, 2 * least + 9),
  };
}

describe('against enumeration of the schedules', () => {
  const casesOf = (...sizes) =>
    Array.from({ length: SEEDS }, (_, seed) => randomProblem(seed, ...sizes)).map((problem, seed) => ({
      seed,
      problem,
      ...oracleFor(problem),
    }));
  const cases = casesOf();

  it('has cases in which branches that share a unit save a cycle', () => {
    const plain = ({ operations, ...rest }) => ({
      ...rest,
      operations: operations.map((each) => ({ ...each, when: [] })),
    });
    expect(cases.some(({ problem, least }) => oracleFor(plain(problem)).least > least)).toBe(true);
  });

  const settings = ['binary', 'up', 'down'].flatMap((search) => [
    { search },
    { search, windows: false, counting: false },
  ]);
  it.each(settings)('schedule with %o has the least latency', async (options) => {
    for (const { seed, problem, least } of cases) {
      const wanted = {
        verdict: 'fails',
        value: String(least),
        bound: least,
        check: { status: 'accepted', evidence: 'trace' },
      };
      expect(await solved('schedule', problem, { options }), `seed ${seed}`).toMatchObject(wanted);
    }
  });

  it('schedule keeps to a bound, and claims no value that it has not proved', async () => {
    for (const { seed, problem, least } of cases) {
      for (const singleBound of [false, true]) {
        const below = await solved('schedule', problem, { maxBound: least - 1, singleBound });
        expect(below, `seed ${seed}`).toMatchObject({ verdict: 'unknown', reason: 'bound', bound: least - 1 });
        expect(below.details.best).toBeGreaterThanOrEqual(least);
        const above = await solved('schedule', problem, { maxBound: least + 1, singleBound });
        expect([above.check.status, above.value ?? String(least)], `seed ${seed}`).toEqual(['accepted', String(least)]);
      }
    }
  });

  it.each(INVARIANT_ENGINES)(
    '$name finds a schedule, and has the value if it says it is shortest',
    async ({ name, proves }) => {
      // Expression diagrams double with each input that they quantify, and every operation has one.
      for (const { seed, problem, least } of name === 'bed' ? casesOf(3, 3) : cases) {
        const got = await solved(name, problem);
        expect([got.verdict, got.check.status], `seed ${seed}`).toEqual(['fails', 'accepted']);
        expect(got.value, `seed ${seed}`).toBe(got.shortest || !proves ? String(least) : undefined);
        expect(got.bound).toBeGreaterThanOrEqual(least);
      }
    },
  );

  it('the judge accepts a mutated schedule just if enumeration does', async () => {
    const rulings = new Set();
    for (const { seed, problem, allows } of cases) {
      const { starts } = (await solved('schedule', problem)).evidence;
      for (const mutated of starts.flatMap((start, at) => [-2, -1, 1].map((shift) => starts.with(at, start + shift)))) {
        const { status } = judged(problem, { verdict: 'fails', evidence: { kind: 'schedule', starts: mutated } });
        expect(status, `seed ${seed}: ${mutated}`).toBe(allows(mutated) ? 'accepted' : 'rejected');
        rulings.add(status);
      }
    }
    expect(rulings.size).toBe(2);
  });
});

it.each([
  [{ starts: [0, 0] }, undefined, 'cycle 0 needs 2 units for add, of which there are 1'],
  [{ starts: [0, 1] }, '1', 'the schedule takes 2 cycles, not 1'],
  [{ starts: [0, 1.5] }, undefined, 'b starts in no cycle'],
  [{ starts: null }, undefined, 'one start an operation'],
])('the judge rejects %o with the value %s', (evidence, value, why) => {
  const answer = { verdict: 'fails', value, evidence: { kind: 'schedule', ...evidence } };
  expect(judged(problemOf('a, b [label=add]', 'add=1'), answer)).toEqual({
    status: 'rejected',
    why: expect.stringContaining(why),
  });
});

it('probing keeps every schedule that plain SAT finds on larger graphs, and refutes some latencies', async () => {
  let refuted = 0;
  for (let seed = 0; seed < 2 * SEEDS; seed++) {
    const drawn = randomProblem(seed, 8, 13);
    const problem = {
      ...drawn,
      operations: drawn.operations.map((each, at) => (at % 5 ? { ...each, when: [] } : each)),
    };
    const { bound, evidence } = await solved('schedule', problem, { options: { counting: false } });
    const { before } = narrowed(problem, marginsOf(problem), bound);
    expect(
      evidence.starts.filter((start, at) => start < before[at]),
      `seed ${seed}`,
    ).toEqual([]);
    expect((await solved('schedule', problem)).value, `seed ${seed}`).toBe(String(bound));
    if (narrowed(problem, marginsOf(problem), bound - 1) === null) refuted++;
  }
  expect(refuted).toBeGreaterThan(SEEDS);
});

describe('where the paper is corrected', () => {
  it('a solver that gives up refutes nothing', async () => {
    const { problem } = findDesign('dataflow').family.build(24).properties[1];
    const createSolver = () => Object.assign(cadical.createSolver(), { solve: () => 'unknown' });
    await expect(solved('schedule', problem, { createSolver, options: { counting: false } })).rejects.toThrow(
      'gave up',
    );
  });

  it('one start for all branches costs a cycle that a branching controller saves', async () => {
    const first = 'm1 [label=mul, when="c"]; a1 [label=add, when="c"]; c -> m1 -> a1;';
    const second = 'a2 [label=add, when="!c"]; m2 [label=mul, when="!c"]; c -> a2 -> m2;';
    const least = async (branches) =>
      (await solved('schedule', problemOf(`c, x [label=add]; ${branches}`, 'add=1,mul=1'))).value;
    expect([await least(first + second), await least(first), await least(second)]).toEqual(['4', '3', '3']);
  });
});

it.each([
  ['mul=2:3', 1 + 3 * 15 + 1],
  ['mul=2:3:pipelined', 1 + 2 + 15 + 1],
])('counting settles 29 products on %s without a solver', async (units, least) => {
  const products = Array.from({ length: 29 }, (_, index) => `m${index}`).join(' ');
  const problem = problemOf(`first, last [label=io]; node [label=mul]; first -> { ${products} } -> last`, units);
  const got = await solved('schedule', problem, { createSolver: null });
  expect([got.value, got.details.lowerBound]).toEqual([String(least), least]);
});

it('shares units in branches nested six deep, and in thirty side by side', async () => {
  const leaves = Array.from({ length: 64 }, (_, leaf) => {
    const path = Array.from(
      { length: 6 },
      (_, depth) => `${(leaf >> (5 - depth)) & 1 ? '' : '!'}c${(64 + leaf) >> (6 - depth)}`,
    );
    return `m${leaf} [label=mul, when="${path.join(' & ')}"];`;
  });
  const conditions = Array.from({ length: 63 }, (_, index) => `c${index + 1} [label=cmp];`);
  expect(
    (await solved('schedule', problemOf([...conditions, ...leaves].join(''), 'mul=1'), { maxBound: 2 })).value,
  ).toBe('2');

  const pairs = Array.from(
    { length: 30 },
    (_, i) => `c${i} [label=cmp]; t${i} [when="c${i}"]; e${i} [when="!c${i}"]; c${i} -> {t${i} e${i}};`,
  );
  const got = await solved('schedule', problemOf(`node [label=mul]; ${pairs.join('')}`, 'mul=30'));
  expect([got.value, got.check.status]).toEqual(['2', 'accepted']);
});
