import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Store } from '../../results/store/store.js';
import { scratch } from '../support/cli.js';
import { commitOf, HOSTILE_ENGINE, writeNights } from '../support/nights.js';
import { addRun, HOSTILE_NAMES, jobResult } from '../support/results.js';
import { SITES, useBrowser } from './browser.js';

const openTab = useBrowser();

async function openNights(site = 'served', options = {}) {
  const db = join(scratch(), 'nights.db');
  writeNights(db);
  return openTab(await SITES[site](db), options);
}

const ys = (points) => points.map(({ y }) => y);

// The published site is visited in the dark and in a narrow window, so that one tour each covers all of these.
test.each([
  ['served', { colorScheme: 'light' }],
  ['published', { colorScheme: 'dark', viewport: { width: 400, height: 900 } }],
])('every page of the %s site shows its data', async (site, options) => {
  const tab = await openNights(site, options);
  expect(await tab.page.getByRole('status').textContent()).toContain('3 regressions');
  expect((await tab.rows('Findings')).map(([, kind, where]) => `${kind}: ${where}`)).toEqual([
    'wrong: original on <b>x</b>',
    'lost: original on shift:4',
    'slower: linear on shift:16',
  ]);
  expect(ys((await tab.plotted('solved')).original)).toEqual([...Array(19).fill(9), 7]);
  await tab.expectSound();

  await tab.click('link', 'original on <b>x</b>');
  expect(await tab.page.getByRole('status').textContent()).toContain('the trace does not replay');
  expect(await tab.rows('Waveform')).toEqual([
    ['<b>request</b>', '0', '1'],
    ['count', '0', '17', '255'],
  ]);
  expect(await tab.page.locator('.loop-band').getAttribute('colspan')).toBe('2');
  expect(await tab.page.locator('pre').allTextContents()).toEqual([
    'bmcbench check model --engine original',
    '<script>log</script>',
  ]);
  await tab.expectSound();

  await tab.click('link', 'Results');
  const names = (await tab.rows('Results of run night-20')).map(([name]) => name);
  expect(names).toEqual(expect.arrayContaining(HOSTILE_NAMES));
  expect(names[0]).toBe('<b>x</b>');
  await tab.expectSound();

  await tab.click('link', 'shift:4');
  expect(ys((await tab.plotted('clauses')).original)).toEqual([100, 400, 900, 1600, 2500]);
  expect(ys((await tab.plotted('own')).linear)).toEqual([0, 3, 6, 9, 12]);
  await tab.expectSound();

  await tab.click('link', 'Encodings');
  expect((await tab.rows('Growth on shift:16')).map((row) => row.slice(0, 4))).toEqual([
    ['linear', '1,700', '1.00', '1.00'],
    [HOSTILE_ENGINE, '850', '0.50', '1.00'],
    ['original', '28,900', '17.00', '2.00'],
  ]);
  await tab.choose('Instance or family', 'shift');
  await tab.click('button', 'model');
  expect((await tab.plotted('clauses')).linear.map(({ x, y }) => `${x}: ${y}`)).toEqual([
    '4: 200',
    '8: 360',
    '16: 680',
  ]);
  await tab.expectSound();

  await tab.click('link', 'Compare');
  const cactus = await tab.plotted('cactus');
  expect([cactus.linear, cactus.original, cactus['virtual best']].map(({ length }) => length)).toEqual([9, 7, 9]);
  await tab.choose('Rival', 'original');
  const scatter = await tab.plotted('scatter');
  expect(scatter['wrong answer']).toMatchObject([{ y: 10 }]);
  expect(scatter.fails.filter(({ y }) => y === 10)).toMatchObject([{ label: 'shift:4 (fails, timeout)' }]);
  await tab.expectSound();

  await tab.click('link', 'Options');
  expect(ys((await tab.plotted('effects')).clauses)).toHaveLength(1);
  const [effect] = await tab.rows('What each option is worth in run night-20');
  expect([...effect.slice(0, 3), ...effect.slice(-3)]).toEqual([
    'linear coi',
    'none',
    'bounded',
    '0.50',
    '0.50 to 0.50',
    '9',
  ]);
  await tab.expectSound();

  await tab.click('link', 'Trends');
  await tab.choose('Instance', 'shift:4');
  expect((await tab.plotted('trend'))['original: out of time']).toMatchObject([{ x: 19 }]);
  await tab.choose('Instance', 'shift:8');
  expect((await tab.plotted('trend')).linear[0].spread).toHaveLength(2);
  const [change, ...others] = await tab.rows('Change points');
  expect([change[0], change[1], change.at(-1), others]).toEqual(['original', 'night-8', 'new solver', []]);
  const range = `https://example.org/project/compare/${commitOf(7)}...${commitOf(8)}`;
  expect(await tab.page.getByRole('link', { name: change[2] }).getAttribute('href')).toBe(range);
  await tab.expectSound();

  await tab.click('link', 'Runs');
  expect(await tab.rows('All runs')).toHaveLength(20);
  await tab.expectSound();
  await tab.click('link', 'night-3');
  await tab.click('link', 'fails');
  expect(await tab.page.locator('main').textContent()).toContain(
    site === 'published' ? 'published without' : 'Measurements',
  );
});

test('a table sorts, filters and pages by keyboard, and its address restores it', async () => {
  const tab = await openNights();
  await tab.click('link', 'Results');
  const names = async () => (await tab.rows('Results of run night-20')).map(([name]) => name);
  await tab.page.getByRole('searchbox').pressSequentially('shift');
  await tab.page.getByRole('button', { name: 'Clauses', exact: true }).first().focus();
  await tab.page.keyboard.press('Enter');
  await tab.page.keyboard.press('Enter');
  expect(await names()).toEqual(['shift:16', 'shift:8', 'shift:4']);
  await tab.reload();
  expect(await names()).toEqual(['shift:16', 'shift:8', 'shift:4']);
  expect(String(await tab.download('CSV')).split('\n')[1]).toMatch(/^shift:16,fails,16,1700,/);
  expect(String(await tab.download('LaTeX'))).toContain('Limits for each job: 10 s.');

  await tab.click('link', 'shift:16');
  await tab.page.getByRole('button', { name: 'Next' }).press('Enter');
  expect((await tab.rows('Steps of linear')).map(([bound]) => bound)).toEqual(['15', '16']);
});

test('charts zoom, link, download, and keep the look of an engine', async () => {
  const tab = await openNights();
  const lookOf = (key) =>
    tab.page.$eval(`#${key}-chart`, ({ chart }) => {
      const { borderColor, pointStyle } = chart.data.datasets.find(({ label }) => label === 'original');
      return { borderColor, pointStyle };
    });
  await tab.click('link', 'Trends');
  const look = await lookOf('par2');
  const [from, to] = [await tab.pixelOf('par2', { x: 4.5, y: 30 }), await tab.pixelOf('par2', { x: 9.5, y: 30 })];
  await tab.after(async () => {
    await tab.page.mouse.move(...from);
    await tab.page.mouse.down();
    await tab.page.mouse.move(...to, { steps: 3 });
    await tab.page.mouse.up();
  });
  expect(tab.page.url()).toContain('from=night-6&to=night-10');
  expect((await tab.plotted('solved')).linear).toHaveLength(5);

  await tab.click('link', 'Compare');
  await tab.click('button', 'linear');
  expect(await lookOf('cactus')).toEqual(look);
  expect(String((await tab.download('PNG')).subarray(1, 4))).toBe('PNG');
  expect(String(await tab.download('pgfplots'))).toContain('\\addlegendentry{{}original}');
  const slowest = (await tab.plotted('scatter')).fails.find(({ label }) => label.startsWith('shift:8'));
  await tab.after(async () => tab.page.mouse.click(...(await tab.pixelOf('scatter', slowest))));
  expect(await tab.page.locator('h1').textContent()).toBe('shift:8');

  await tab.click('link', 'linear');
  expect(String(await tab.download('AIGER witness'))).toBe('1\nj0\n0\n1\n0\n1\n.\n');
  expect(String(await tab.download('VCD'))).toContain('b11111111 s1');
  await tab.click('button', 'Switch to the dark theme');
  await tab.reload();
  expect(await tab.page.locator('html').getAttribute('data-theme')).toBe('dark');
});

describe('a database that does not exist yet', () => {
  test('says what to run, then follows the run as it goes', async () => {
    const file = join(scratch(), 'live.db');
    const tab = await openTab(await SITES.served(file));
    expect(await tab.page.locator('pre').first().textContent()).toContain('bmcbench run');
    await tab.expectSound();

    const store = Store.open(file);
    const { id } = addRun(store, { status: 'running', heartbeat: new Date().toISOString(), plannedJobs: 2 }, []);
    await tab.page.getByText('Running: 0 of 2 jobs done').waitFor();
    store.addJob(id, jobResult({ instance: 'p', engine: 'A', cpuSeconds: 3 }));
    await tab.page.getByText('Running: 1 of 2 jobs done').waitFor();
    expect(ys((await tab.plotted('cactus')).A)).toEqual([3]);
    store.close();
  });
});
