import { afterEach, expect, it, vi } from 'vitest';
import { fetchSuite } from '../../suites/public/fetch.js';
import { resolveSuite } from '../../suites/resolve.js';
import { scratch } from '../support/cli.js';
import { corpus } from '../support/tools.js';

afterEach(() => vi.unstubAllEnvs());

const answers = async (suite) =>
  Object.fromEntries((await resolveSuite(suite, scratch())).map(({ name, expected }) => [name, expected]));

it.each([
  ['texas97-aiger', 'texas97'],
  ['vis', 'vis'],
  ['hwmcc08', 'hwmcc08'],
  ['hwmcc20', 'hwmcc20'],
  ['lmcs06', 'liveness'],
])('%s has the published files and answers', async (suite, folder) => {
  vi.stubEnv('BMCBENCH_CACHE', scratch());
  await fetchSuite(suite, { from: corpus(folder) });
  expect(await answers(suite)).toEqual(await answers(corpus(folder)));
});

it("texas97 has the published sources, and its authors' 70 verdicts", async () => {
  vi.stubEnv('BMCBENCH_CACHE', scratch());
  await fetchSuite('texas97', { from: corpus('verilog/texas97') });
  expect(Object.values(await answers('texas97')).flatMap(Object.values)).toHaveLength(70);
});
