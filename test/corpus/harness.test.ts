import { expect, test } from 'vitest';
import { bmcbench, scratch } from '../support/cli.js';
import { QUICK, storedResults } from '../support/harness.js';
import { corpus } from '../support/tools.js';

test('the portfolio decides all of texas97 and vis, with checked evidence', async () => {
  const cwd = scratch();
  const suites = ['--suite', corpus('texas97'), '--suite', corpus('vis')];
  expect(
    (await bmcbench(['run', ...suites, '--engine', 'portfolio', '--timeout', '30', ...QUICK], { cwd })).exitCode,
  ).toBe(0);
  const results = storedResults(cwd);
  expect(results).toHaveLength(35);
  for (const { instance, job } of results) {
    const evidence = job.expectedVerdict === 'holds' ? 'invariant' : 'trace';
    expect(job, instance.name).toMatchObject({ verdict: job.expectedVerdict, evidence, wrong: null });
  }
});
