import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, scratch } from '../support/cli.js';
import { SITES, useBrowser } from './browser.js';

const openTab = useBrowser();

test('the Job page shows moves by component, and a schedule as a Gantt chart', async () => {
  const cwd = scratch({
    'models/a.aut': 'des (0, 2, 3)\n(0, "<b>go</b>", 1)\n(1, i, 2)\n',
    'models/g.dot': 'digraph { "<i>p", q [label=mul]; s [label=add]; {"<i>p" q} -> s }',
    'suite.yaml':
      'models:\n  - models/a.aut\n  - { path: models/g.dot, units: "mul=1:2,add=1", expected: fails (5) }\n',
  });
  expect((await cli(['run', '--suite', 'suite.yaml', '--engine', 'bmc', '--no-warm-up'], { cwd })).exitCode).toBe(0);
  const tab = await openTab(`${await SITES.served(join(cwd, 'results/results.db'))}#/job?instance=1`);
  expect(await tab.banners()).toEqual([expect.stringContaining('Deadlock after 2 moves')]);
  expect(await tab.rows('Moves by component')).toEqual([
    ['0', 'start', '0'],
    ['1', '<b>go</b>', '1'],
    ['2', 'τ', '2'],
  ]);
  expect(String(await tab.download('Moves'))).toBe('"<b>go</b>" (1)\n"tau" (2)\n');
  await tab.expectSound();

  await tab.visit('#/job?instance=2');
  expect(await tab.banners()).toEqual([expect.stringContaining('Least latency 5')]);
  const [products, sums] = await tab.rows('Schedule of 5 cycles');
  expect([products.toSorted(), sums]).toEqual([
    ['', '<i>p', 'mul 1', 'q'],
    ['add 1', '', '', '', '', 's'],
  ]);
  await tab.expectSound();
});
