import { expect, test } from 'vitest';
import { ENGINES } from '../../engines/registry.js';
import { toAiger } from '../../harness/problems/circuit/to-aiger.js';
import { parseAiger } from '../../model/aiger/read.js';
import { writeAiger } from '../../model/aiger/write.js';
import { checkTrace } from '../../model/check-trace.js';
import { modelOf } from '../../model/model.js';
import { verdictOf } from '../../suites/random/oracle.js';
import { randomProblem } from '../../suites/random/problems.js';
import { search } from '../support/bounded.js';

const bmc = ENGINES.find(({ name }) => name === 'bmc');

test.each(['invariant', 'justice', 'ltl', 'ctl'])('a written %s problem keeps its verdict', (kind) => {
  const verdicts = new Set();
  for (let seed = 0; seed < 120; seed++) {
    const problem = randomProblem(seed, kind, { inputs: 1, latches: 3, operators: 3 });
    const converted = toAiger(problem, 'wanted');
    if (!converted) continue;
    const { properties } = modelOf(parseAiger(writeAiger(converted.circuit, 'binary')));
    expect(properties.map(({ name }) => name)).toEqual(['wanted']);
    expect(verdictOf(properties[0].problem), `seed ${seed}`).toBe(verdictOf(problem));
    verdicts.add(verdictOf(problem));
  }
  expect(verdicts.size).toBe(2);
});

test('a safety formula becomes a bad state, whose traces refute the formula', () => {
  let refuted = 0;
  for (let seed = 0; seed < 200; seed++) {
    const problem = randomProblem(seed, 'ltl', {
      inputs: 1,
      latches: 3,
      operators: 4,
      constraints: false,
      fairness: false,
      initialConstraints: false,
      past: true,
    });
    const converted = toAiger(problem);
    if (converted.kind !== 'bad') continue;
    const [{ problem: safety }] = modelOf(converted.circuit).properties;
    expect(verdictOf(safety), `seed ${seed}`).toBe(verdictOf(problem));
    if (verdictOf(safety) === 'holds') continue;
    const { trace } = search(bmc, safety, 40);
    expect(checkTrace(problem, converted.restore(trace)), `seed ${seed}`).toBeNull();
    refuted++;
  }
  expect(refuted).toBeGreaterThan(25);
});
