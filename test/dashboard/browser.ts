import { once } from 'node:events';
import axeCore from 'axe-core';
import express from 'express';
import { chromium } from 'playwright-core';
import { afterAll, beforeEach, expect, onTestFinished } from 'vitest';
import { serveDashboard } from '../../dist/dashboard/server.js';
import { bmcbench, scratch } from '../support/cli.js';
import { requireTool } from '../support/tools.js';

/** One browser for a file's tests. Returns what opens a tab in it. */
export function useBrowser() {
  let browser = null;
  beforeEach(async (context) => {
    const executablePath = requireTool(context, 'chromium', 'chromium-browser', 'google-chrome');
    browser ??= await chromium.launch({ executablePath });
  });
  afterAll(() => browser?.close());
  return (url, options) => openTab(browser, url, options);
}

/** Each gives the address of a database's dashboard, until the test ends. */
export const SITES = {
  async served(db) {
    const dashboard = await serveDashboard(db, 0, '127.0.0.1');
    onTestFinished(() => dashboard.close());
    return dashboard.url;
  },
  async published(db) {
    const folder = scratch();
    await bmcbench(['publish', folder, '--details', '1', '--db', db], { reject: true });
    const files = express().use('/some/path', express.static(folder)).listen(0, '127.0.0.1');
    onTestFinished(() => void files.close());
    await once(files, 'listening');
    return `http://127.0.0.1:${files.address().port}/some/path/`;
  },
};

/** A tab that fails its test on any error in the console, and knows when the dashboard has finished drawing. */
async function openTab(browser, url, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
  const errors = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.stack));
  page.on(
    'request',
    (request) => request.url().startsWith(url.split('#')[0]) || errors.push(`left the site: ${request.url()}`),
  );
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });

  const drawn = () => page.waitForSelector('main[aria-busy=false]');
  const after = async (action) => {
    const title = await page.$('h1');
    await action();
    await title.waitForElementState('hidden');
    await drawn();
  };
  await page.goto(url);
  await drawn();

  return {
    page,
    after,
    click: (role, name) => after(() => page.getByRole(role, { name, exact: true }).first().click()),
    choose: (label, option) => after(() => page.getByLabel(label, { exact: true }).selectOption({ label: option })),
    visit: (hash) => after(() => page.evaluate((to) => location.assign(to), hash)),
    banners: () =>
      page
        .getByRole('status')
        .evaluateAll((all) => all.map((one) => `${one.classList[1]}: ${one.querySelector('div').textContent}`)),
    reload: () => page.reload().then(drawn),

    /** The text of a table's cells. */
    rows: (title) =>
      page
        .getByRole('group', { name: title, exact: true })
        .locator('tbody tr')
        .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent))),

    /** What chart.js was given, by series. */
    plotted: (key) =>
      page.$eval(`#${key}-chart`, ({ chart }) =>
        Object.fromEntries(chart.data.datasets.map(({ label, data }) => [label, data])),
      ),

    /** The upright rules of a chart, each with the number of the run after it. */
    marks: (key) =>
      page.$eval(`#${key}-chart`, ({ figure }) =>
        figure.rules.filter(({ axis }) => axis === 'x').map(({ at, label, look }) => [Math.ceil(at) + 1, label, look]),
      ),

    /** Where values of a chart are on the screen. */
    async pixelOf(key, point) {
      await page.locator(`#${key}-chart`).scrollIntoViewIfNeeded();
      const pixel = (canvas, { x, y }) => {
        const [{ left, top }, { scales }] = [canvas.getBoundingClientRect(), canvas.chart];
        return [left + scales.x.getPixelForValue(x), top + scales.y.getPixelForValue(y)];
      };
      return page.$eval(`#${key}-chart`, pixel, point);
    },

    async download(name) {
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        page.getByRole('button', { name, exact: true }).first().click(),
      ]);
      return Buffer.concat(await (await download.createReadStream()).toArray());
    },

    /** No name has become markup, nothing sticks out of the window, and axe finds nothing serious. */
    async expectSound() {
      expect(await page.locator('main :is(b, i, img, script)').count()).toBe(0);
      expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
      if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axeCore.source);
      const { violations } = await page.evaluate(() => axe.run({ resultTypes: ['violations'], preload: false }));
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual([]);
    },
  };
}
