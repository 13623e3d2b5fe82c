import { expect, test } from 'vitest';
import { toAiger } from '../../harness/to-aiger.js';
import { parseAiger } from '../../model/aiger/read.js';
import { writeAiger } from '../../model/aiger/write.js';
import { modelOf } from '../../model/model.js';
import { verdictOf } from '../../suites/random/oracle.js';
import { randomProblem } from '../../suites/random/problems.js';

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
