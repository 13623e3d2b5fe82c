import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../support/cli.js';
import { ToolRepository } from '../support/tool-repository.js';
import { SITES, useBrowser } from './browser.js';

const openTab = useBrowser();
const SUBJECT = '<img src=x onerror=alert(1)> & more';

test('the pages show a comparison, a bisection, and the commits behind a change', async () => {
  const tool = new ToolRepository();
  const run = (...args) => cli([args[0], 'bmcbench.yaml', ...args.slice(1)], tool.options);
  tool.commit('Measured');
  await run('run', '--commits', 'HEAD~1..HEAD');
  const culprit = tool.commit(SUBJECT, { answer_other: 'holds', work_slow: 4e6 });
  tool.commit('Tidy');
  await run('run', '--commits', 'HEAD~1..HEAD');
  await run('compare', 'HEAD~2', 'HEAD');
  await run('bisect', '--match', 'other');

  const tab = await openTab(`${await SITES.published(join(tool.cwd, 'results/results.db'))}#/trends`);
  const card = (title) => tab.page.locator('section', { has: tab.page.getByRole('heading', { name: title }) });
  expect(await card('Commits behind the changes').textContent()).toContain(`${culprit.slice(0, 8)}${SUBJECT}`);

  await tab.click('link', 'Commits');
  await tab.after(() => card('Comparisons').locator('tbody a').click());
  expect(await tab.banners()).toEqual([expect.stringMatching(/^bad: 2 regressions.*Coverage: 2 results compared/)]);
  expect(await card('Every result').textContent()).toMatch(/mine on slow\.aagtimeworse.* to /);

  await tab.click('link', 'all comparisons and bisections');
  await tab.after(() => card('Bisections').locator('tbody a').click());
  expect(await tab.banners()).toEqual([expect.stringContaining(`1 culprit: ${culprit.slice(0, 8)}`)]);
  expect(await card('Culprits').textContent()).toContain(SUBJECT);
  expect(await card('Steps').textContent()).toContain('mine on other.aagbad');
});
