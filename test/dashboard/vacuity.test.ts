import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, scratch } from '../support/cli.js';
import { handshake } from '../support/vacuity.js';
import { SITES, useBrowser } from './browser.js';

const openTab = useBrowser();

test('the Job page underlines what is vacuous, and shows each witness', async () => {
  const property = 'SPEC AG (req -> AF ack) & -- <img src=x onerror=alert(1)>\n  EF (req | !ack)';
  const cwd = scratch({ 'suite/m.smv': handshake('{TRUE, FALSE}', property) });
  await cli(['run', '--suite', 'suite', '--engine', 'bdd', '--vacuity', '--no-warm-up', '--jobs', '1'], { cwd });
  const tab = await openTab(`${await SITES.served(join(cwd, 'results/results.db'))}#/results`);
  await tab.click('link', 'holds vacuously');
  expect(await tab.banners()).toEqual([expect.stringMatching(/^warning: The property holds, vacuously/)]);
  expect(await tab.page.locator('pre u').allTextContents()).toEqual(['req', '!ack']);
  expect(await tab.page.locator('pre').first().textContent()).toBe(property.slice('SPEC '.length));
  expect(await tab.page.getByRole('heading', { name: /^Witness that/ }).allTextContents()).toEqual([
    expect.stringContaining('occurrence 0, req, matters'),
    expect.stringContaining('occurrence 1, ack, matters'),
  ]);
});
