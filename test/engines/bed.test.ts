import { describe, expect, test } from 'vitest';
import { Diagram } from '../../engines/bed/diagram.js';
import { bed } from '../../engines/bed/engine.js';
import { exists } from '../../engines/bed/substitution.js';
import { OutOfMemory } from '../../engines/engine.js';
import { CircuitBuilder } from '../../model/builder.js';
import { compileFormula } from '../../model/formula/compile.js';
import { toLinearProblem } from '../../model/formula/ctl-to-ltl.js';
import { modelOf } from '../../model/model.js';
import { Random } from '../../model/random.js';
import { add, constantWord } from '../../model/words.js';
import { barrel } from '../../suites/families/barrel.js';
import { multiplier } from '../../suites/families/multiplier.js';
import { verdictOf } from '../../suites/random/oracle.js';
import { randomProblem } from '../../suites/random/problems.js';
import { complaintAbout, runEngine } from '../support/fixpoints.js';

const problemOf = (family, size, name) => family.build(size).properties.find((own) => own.name === name).problem;

describe('expression diagrams', () => {
  test('keep their meaning under rewriting and quantification', () => {
    // Truth tables over variables 1 to 4, as 16 bits.
    const leaves = [0, 0xaaaa, 0xcccc, 0xf0f0, 0xff00];
    for (let seed = 0; seed < 200; seed++) {
      const random = new Random(seed);
      const diagram = new Diagram(leaves.length, 10_000);
      const tableOf = (f) =>
        (diagram.isLeaf(f) ? leaves[f >> 1] : tableOf(diagram.left(f)) & tableOf(diagram.right(f))) ^
        (f & 1 ? 0xffff : 0);
      const pool = [2, 4, 6, 8];
      for (let round = 0; round < 30; round++) {
        const [a, b] = [0, 1].map(() => random.pick(pool) ^ random.below(2));
        const both = diagram.and(a, b);
        expect(tableOf(both), `seed ${seed}`).toBe(tableOf(a) & tableOf(b));
        if (both > 1) pool.push(both);
      }
      const f = pool.at(-1) ^ random.below(2);
      const halves = (tableOf(f) | (tableOf(f) >> 8)) & 0xff;
      expect(tableOf(exists(diagram, 4, f)), `seed ${seed}`).toBe(halves | (halves << 8));
    }
  });
});

describe('bed', () => {
  test.each(['invariant', 'ctl'])('agrees with explicit search on random %s problems', async (kind) => {
    let squared = 0;
    for (let seed = 0; seed < 300; seed++) {
      const problem = randomProblem(seed, kind);
      const answer = await runEngine(bed, problem, { coi: seed % 2 ? 'none' : 'classic', squaring: seed % 3 > 0 });
      const label = `seed ${seed}`;
      expect(answer.verdict, label).toBe(verdictOf(problem));
      expect(complaintAbout(problem, answer), label).toBeNull();
      if (answer.verdict === 'fails') expect(answer.trace === null, label).toBe(toLinearProblem(problem) === null);
      else if (kind === 'invariant') expect(answer.certificate, label).toHaveProperty('invariant');
      squared += Number(answer.details.squaring);
    }
    expect(squared).toBeGreaterThan(40);
  });

  test('takes logarithmically many iterations with squaring', async () => {
    const problem = problemOf(multiplier, 30, 'terminates');
    const [squared, plain] = [await runEngine(bed, problem), await runEngine(bed, problem, { squaring: false })];
    expect([squared.verdict, squared.steps.length]).toEqual(['holds', 5]);
    expect([plain.verdict, plain.steps.length]).toEqual(['holds', 31]);
  });

  test('proves the barrel shifter', async () => {
    for (const name of ['aligns', 'neighbours-agree']) {
      expect((await runEngine(bed, problemOf(barrel, 6, name))).verdict).toBe('holds');
    }
  });

  test('stops at the largest bound and at its node limit', async () => {
    const problem = problemOf(multiplier, 30, 'terminates');
    expect(await runEngine(bed, problem, {}, 3)).toMatchObject({ verdict: 'unknown', reason: 'bound', bound: 3 });
    await expect(runEngine(bed, problem, { nodeLimit: 300 })).rejects.toThrow(OutOfMemory);
  });
});

test('a counterexample too long to find does not cost the verdict', async () => {
  const builder = new CircuitBuilder();
  const count = builder.latchWord(32, 0, 'count');
  builder.setNextWord(count, add(builder, count, constantWord(1, 32)));
  builder.latch(false, 'done');
  const problem = compileFormula(modelOf(builder.build().circuit), 'AF done', 'ctl');
  expect(await runEngine(bed, problem, { coi: 'none' })).toMatchObject({ verdict: 'fails', trace: null });
});
