import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../support/cli.js';
import { Nights, on } from '../support/gate-nights.js';
import { SITES, useBrowser } from './browser.js';

const openTab = useBrowser();
const [ALPHA, BETA] = ['<b>alpha</b>', 'beta'].map((machine) => ({ machine, branch: 'main' }));
const slow = (times) => () => ({ times });

function database() {
  const file = join(scratch(), 'results.db');
  return [file, new Nights({ file, instances: 4, noise: 0.001 })];
}

test.each(['served', 'published'])('the %s site keeps machines, branches and probes apart', async (site) => {
  const [file, nights] = database();
  nights
    .add(4, undefined, ALPHA)
    .add(1, on('m3', { verdict: 'holds' }), ALPHA)
    .add(3, slow(3), BETA)
    .add(2, slow(2), { ...BETA, branch: 'feature' })
    .add(2, slow(3), BETA)
    .add(1, slow(9), { ...BETA, role: 'probe' })
    .store.close();
  const tab = await openTab(await SITES[site](file));
  const totals = async () => (await tab.plotted('par2')).e.map(({ y }) => Math.round(y));
  expect(await tab.banners()).toEqual([
    expect.stringMatching(/^bad: Red elsewhere: machine <b>alpha<\/b>, branch main.*flipped/),
    expect.stringMatching(/^good: No regression.*Coverage: 4 results compared/),
  ]);
  expect(await totals()).toEqual([30, 30, 30, 30, 30]);
  await tab.expectSound();

  await tab.choose('Branch', 'feature');
  await tab.click('link', 'Trends');
  expect(await totals()).toEqual([30, 30, 30, 20, 20]);
  expect((await tab.marks('par2')).map(([run]) => run)).toEqual([4]);
  await tab.choose('Machine', ALPHA.machine);
  expect(await tab.marks('solved')).toEqual([[5, 'e on m3 flipped', 'alarm']]);
  await tab.expectSound();

  await tab.click('link', 'Runs');
  expect(await tab.rows('All runs')).toHaveLength(5);
  await tab.choose('Machine', 'beta');
  expect((await tab.rows('All runs'))[0]).toEqual(expect.arrayContaining(['n12', 'probe']));
  await tab.choose('Run', 'n12 (probe)');
  await tab.click('link', 'Trends');
  expect(await totals()).toEqual([30, 30, 30, 30, 30]);
});

test('an address of Trends keeps its machine and zoom when another machine runs', async () => {
  const [file, nights] = database();
  nights.add(2, undefined, ALPHA).add(4, undefined, BETA);
  const tab = await openTab(`${await SITES.served(file)}#/trends`);
  await tab.choose('From', 'n4');
  nights.add(1, undefined, ALPHA).store.close();
  await tab.reload();
  expect((await tab.plotted('par2')).e.map(({ label }) => label.split(',')[0])).toEqual(['n4', 'n5']);
});

test('a run that is killed while the page is open becomes unfinished, though nothing is written', async () => {
  const [file, nights] = database();
  nights.add(3).add(1, on('m3', null), { status: 'running', heartbeat: new Date().toISOString(), plannedJobs: 12 });
  nights.store.close();
  const tab = await openTab(await SITES.served(file));
  expect(await tab.banners()).toEqual([expect.stringMatching(/^neutral: Running: 9 of 12/)]);
  await tab.after(() => tab.page.clock.setSystemTime(Date.now() + 120_000));
  expect(await tab.banners()).toEqual([expect.stringMatching(/^warning: Unfinished: the run stopped after 9 of 12/)]);
  expect(await tab.marks('solved')).toEqual([[4, 'unfinished', 'strong']]);
});
