import { describe, expect, onTestFinished, test } from 'vitest';
import { bdd } from '../../../engines/bdd/engine.js';
import { Housekeeping } from '../../../engines/bdd/package/housekeeping.js';
import { BddManager } from '../../../engines/bdd/package/manager.js';
import { OutOfMemory } from '../../../engines/engine.js';
import { CircuitBuilder } from '../../../model/builder.js';
import { toLinearProblem } from '../../../model/formula/ctl-to-ltl.js';
import { atom } from '../../../model/formula/formula.js';
import { not, TRUE } from '../../../model/literal.js';
import { mapProperty } from '../../../model/problem.js';
import { Random } from '../../../model/random.js';
import { boundOf } from '../../../model/trace.js';
import { shortestCounterexample, verdictOf } from '../../../suites/random/oracle.js';
import { randomProblem } from '../../../suites/random/problems.js';
import { exploreStates } from '../../../suites/random/state-graph.js';
import { complaintAbout, runEngine } from '../../support/fixpoints.js';

const SEEDS = 300;

function randomOptions(seed) {
  const random = new Random(~seed);
  return {
    coi: random.pick(['none', 'classic']),
    direction: random.pick(['auto', 'forward', 'backward']),
    clusterNodes: random.pick([1, 8, 2500]),
    simplify: random.pick(['none', 'none', 'latches', 'signals']),
    cutNodes: random.pick([1, 3, 2500]),
  };
}

/** Counts from 0 and wraps round. */
function counter(width) {
  const builder = new CircuitBuilder();
  const bits = builder.latchWord(width, 0, 'count');
  let carry = TRUE;
  for (const bit of bits) {
    builder.setNext(bit, builder.xor(bit, carry));
    carry = builder.and(carry, bit);
  }
  return { circuit: builder.build().circuit, bits, full: carry };
}

/** Like a translated SMV file: free latches, one that records whether every step was legal, and one that excuses some rules. */
function relationalProblem(seed, kind) {
  const random = new Random(seed);
  const builder = new CircuitBuilder();
  const [excuse, ...state] = [0, 1, 2].map(() => builder.latch(random.pick([false, true, 'free'])));
  const [willExcuse, ...choices] = [excuse, ...state].map((latch) => {
    const input = builder.input() ^ random.below(2);
    builder.setNext(latch, input);
    return input;
  });
  const [legal, started] = [builder.latch(), builder.latch()];
  const pick = () => random.pick(random.chance(0.04) ? [excuse, willExcuse] : [...state, ...choices]) ^ random.below(2);
  const rules = (count) => builder.all(Array.from({ length: count }, () => builder.any([pick(), pick(), pick()])));
  const step = [legal, rules(4), builder.or(excuse, rules(5)), builder.implies(excuse, willExcuse)];
  builder.setNext(legal, builder.ite(started, builder.all(step), builder.or(willExcuse, rules(2))));
  builder.setNext(started, TRUE);
  const goal = () => builder.all([legal, pick(), pick(), pick()]);
  const property = kind === 'justice' ? { kind, literals: [goal(), goal()] } : { kind, bad: goal() };
  const { circuit, translate } = builder.build();
  return { circuit, property: mapProperty(property, translate) };
}

describe('bdd', () => {
  test.each(['invariant', 'justice'])('keeps %s verdicts when it cuts off traps and switches', async (kind) => {
    const verdicts = { holds: 0, fails: 0 };
    for (let seed = 0; seed < 200; seed++) {
      const problem = relationalProblem(seed, kind);
      const answer = await runEngine(bdd, problem, { ...randomOptions(seed), coi: 'classic' });
      verdicts[answer.verdict]++;
      expect(answer.verdict, `seed ${seed}`).toBe(verdictOf(problem));
      expect(complaintAbout(problem, answer), `seed ${seed}`).toBeNull();
    }
    expect(Math.min(verdicts.holds, verdicts.fails)).toBeGreaterThan(20);
  });

  test.each(['invariant', 'justice', 'ltl', 'ctl'])(
    'agrees with explicit search on random %s problems',
    async (kind) => {
      const verdicts = { holds: 0, fails: 0 };
      for (let seed = 0; seed < SEEDS; seed++) {
        const problem = randomProblem(seed, kind, { past: true, inputs: 3, latches: 5, gates: 12, operators: 5 });
        const options = randomOptions(seed);
        const answer = await runEngine(bdd, problem, options);
        const label = `seed ${seed}`;
        verdicts[answer.verdict]++;
        expect(answer.verdict, label).toBe(verdictOf(problem));
        expect(complaintAbout(problem, answer), label).toBeNull();
        if (answer.verdict === 'fails') expect(answer.trace === null, label).toBe(toLinearProblem(problem) === null);
        if (kind === 'invariant' && answer.verdict === 'holds')
          expect(answer.certificate, label).toHaveProperty('invariant');
        if (answer.shortest)
          expect(boundOf(answer.trace), label).toBe(shortestCounterexample(toLinearProblem(problem)));

        const stopsEarly = kind === 'invariant' && answer.verdict === 'fails';
        const mustCount = options.coi === 'none' && options.direction !== 'backward' && !stopsEarly;
        if (mustCount || answer.reachableStates !== undefined) {
          expect(answer.reachableStates, label).toBe(BigInt(exploreStates(problem.circuit).moves.length));
        }
      }
      expect(Math.min(verdicts.holds, verdicts.fails)).toBeGreaterThan(SEEDS / 10);
    },
  );

  test.each(['invariant', 'ltl', 'ctl'])(
    'is not disturbed on %s by short cuts, collection or sifting',
    async (kind) => {
      // Tiny problems never do enough work to set these off, so the work is inflated and the rest is forced.
      const random = new Random(0);
      const work = Object.getOwnPropertyDescriptor(BddManager.prototype, 'work');
      const { beforeOperation } = Housekeeping.prototype;
      onTestFinished(() => {
        Object.defineProperty(BddManager.prototype, 'work', work);
        Housekeeping.prototype.beforeOperation = beforeOperation;
      });
      Object.defineProperty(BddManager.prototype, 'work', {
        get() {
          return 20_000 * work.get.call(this);
        },
      });
      Housekeeping.prototype.beforeOperation = function (done) {
        if (random.chance(0.1)) this.sift(done);
        beforeOperation.call(this, done);
      };
      for (let seed = 1000; seed < 1100; seed++) {
        const problem = randomProblem(seed, kind, { latches: 5, gates: 12 });
        const answer = await runEngine(bdd, problem, { simplify: 'none' });
        expect(answer.verdict, `seed ${seed}`).toBe(verdictOf(problem));
        expect(complaintAbout(problem, answer), `seed ${seed}`).toBeNull();
      }
    },
  );

  test('reports each ring as a step', async () => {
    const { circuit, full } = counter(3);
    const { steps } = await runEngine(bdd, { circuit, property: { kind: 'invariant', bad: full } });
    expect(steps.map(({ bound, counters }) => [bound, counters.statesReached, counters.frontierNodes])).toEqual(
      Array.from({ length: 8 }, (_, bound) => [bound, bound + 1, 3]),
    );
  });

  test('finds a shortest trace where the two searches meet', async () => {
    const { circuit, full } = counter(13);
    const problem = { circuit, property: { kind: 'invariant', bad: full } };
    const answer = await runEngine(bdd, problem);
    expect(new Set(answer.steps.map(({ phase }) => phase))).toEqual(new Set(['forward', 'backward']));
    expect(boundOf(answer.trace)).toBe(2 ** 13 - 1);
    expect(complaintAbout(problem, answer)).toBeNull();
  });

  test('answers unknown, never holds, when the bound cuts the search short', async () => {
    const { circuit, full } = counter(4);
    for (const property of [
      { kind: 'invariant', bad: full },
      { kind: 'justice', literals: [full] },
      { kind: 'ctl', formula: { op: 'EG', operand: atom(not(full)) } },
    ]) {
      expect(await runEngine(bdd, { circuit, property }, {}, 14)).toMatchObject({ reason: 'bound', bound: 14 });
      expect((await runEngine(bdd, { circuit, property }, {}, 16)).verdict).toBe('fails');
    }
  });

  test('keeps a count over a reduced cone out of reachableStates', async () => {
    const { circuit, bits } = counter(4);
    const problem = { circuit, property: { kind: 'ctl', formula: { op: 'AF', operand: atom(bits[1]) } } };
    expect(await runEngine(bdd, problem)).not.toHaveProperty('reachableStates');
    expect((await runEngine(bdd, problem)).details.statesInCone).toBe('4');
    expect((await runEngine(bdd, problem, { coi: 'none' })).reachableStates).toBe(16n);
  });

  test('runs out of memory at its node limit', async () => {
    const { circuit, full } = counter(12);
    const problem = { circuit, property: { kind: 'invariant', bad: full } };
    await expect(runEngine(bdd, problem, { nodeLimit: 2000 })).rejects.toThrow(OutOfMemory);
  });
});
