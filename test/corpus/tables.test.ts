import { expect, test } from 'vitest';
import { cli, scratch } from '../support/cli.js';
import { corpus } from '../support/tools.js';

test.each([
  ['hwmcc20-bv-all', 324, { abc: 262, avr: 257, nuxmv: 245 }],
  ['hwmcc24_aiger', 319, { ric3: 248, pavy: 217 }],
])('%s imports with the published counts', async (name, instances, solved) => {
  const cwd = scratch();
  expect((await cli(['import', corpus('tables', `${name}.csv`)], { cwd })).exitCode).toBe(0);
  const { stdout } = await cli(['export', '--table', 'summary'], { cwd });
  for (const [engine, count] of Object.entries(solved)) expect(stdout).toContain(`\n${engine},${instances},${count},`);
});
