import { expect } from 'vitest';
import { Random } from '../../../model/random.js';
import { boundOf } from '../../../model/trace.js';
import { shortestCounterexample, verdictOf } from '../../../suites/random/oracle.js';
import { randomProblem } from '../../../suites/random/problems.js';
import { complaintAbout, runEngine } from '../../support/fixpoints.js';

/** A value for each option that is a choice or a switch. */
function randomOptions(engine, random) {
  const entries = Object.entries(engine.options.shape).map(([name, field]) => [
    name,
    random.pick(field.unwrap().options ?? [false, true]),
  ]);
  return Object.fromEntries(entries);
}

/** Compares verdicts with explicit search and has all evidence judged. Both verdicts must come up often. */
export async function expectAgreement(engine, kind, seeds, shape = {}, adjust = (options) => options) {
  const counts = { holds: 0, fails: 0 };
  for (let seed = 0; seed < seeds; seed++) {
    const problem = randomProblem(seed, kind, shape);
    const options = adjust(randomOptions(engine, new Random(~seed)));
    const answer = await runEngine(engine, problem, options);
    const label = `seed ${seed}, ${JSON.stringify(options)}`;
    expect(answer.verdict, label).toBe(verdictOf(problem));
    expect(answer.trace ?? answer.certificate, label).toBeTruthy();
    expect(complaintAbout(problem, answer), label).toBeNull();
    if (answer.shortest) expect(boundOf(answer.trace), label).toBe(shortestCounterexample(problem));
    counts[answer.verdict]++;
  }
  expect(Math.min(counts.holds, counts.fails)).toBeGreaterThan(seeds / 10);
}
