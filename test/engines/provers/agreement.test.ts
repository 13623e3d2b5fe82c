import { describe, expect, test } from 'vitest';
import { abstraction } from '../../../engines/abstraction/engine.js';
import { ic3 } from '../../../engines/ic3/engine.js';
import { induction } from '../../../engines/induction/engine.js';
import { interpolation } from '../../../engines/interpolation/engine.js';
import { verdictOf } from '../../../suites/random/oracle.js';
import { randomProblem } from '../../../suites/random/problems.js';
import { complaintAbout, runEngine } from '../../support/fixpoints.js';
import { expectAgreement } from './support.js';

const complete = (options) => (options.uniqueness === 'none' ? { ...options, uniqueness: 'dynamic' } : options);

describe.each([ic3, induction, interpolation, abstraction])('$name agrees with explicit search', (engine) => {
  test('on invariants', async () => {
    await expectAgreement(engine, 'invariant', 200, {}, complete);
  });

  test('on larger invariants', async () => {
    await expectAgreement(
      engine,
      'invariant',
      100,
      { inputs: 3, latches: engine === ic3 ? 9 : 5, gates: 40 },
      complete,
    );
  });

  test('on justice', async () => {
    await expectAgreement(engine, 'justice', 80, { latches: engine === ic3 ? 4 : 2 }, complete);
  });

  test('on LTL with past operators', async () => {
    const shape = engine === ic3 ? { operators: 7, latches: 3 } : { operators: 2, latches: 2 };
    await expectAgreement(engine, 'ltl', engine === ic3 ? 400 : 60, { past: true, ...shape }, complete);
  });
});

test('induction without uniqueness may stay undecided, but is never wrong', async () => {
  const seen = new Set();
  for (let seed = 0; seed < 200; seed++) {
    const problem = randomProblem(seed, 'invariant');
    const answer = await runEngine(induction, problem, { uniqueness: 'none', simplify: 'none' }, 20);
    expect([verdictOf(problem), 'unknown'], `seed ${seed}`).toContain(answer.verdict);
    expect(complaintAbout(problem, answer), `seed ${seed}`).toBeNull();
    seen.add(answer.verdict);
  }
  expect([...seen]).toEqual(expect.arrayContaining(['holds', 'fails']));
});
