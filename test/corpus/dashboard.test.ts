import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { SITES, useBrowser } from '../dashboard/browser.js';
import { cli, scratch } from '../support/cli.js';
import { corpus } from '../support/tools.js';

const openTab = useBrowser();

function database() {
  const cwd = scratch();
  const run = async (...args) => {
    const { exitCode, stdout, stderr } = await cli([...args, '--db', 'r.db'], { cwd });
    expect(exitCode, stderr).toBeLessThanOrEqual(args[0] === 'regress' ? 1 : 0);
    return stdout;
  };
  return {
    run,
    open: async (site = 'served') => openTab(await SITES[site](join(cwd, 'r.db'))),
    add(...names) {
      for (const name of names) {
        const isPacked = !name.startsWith('pull-request');
        const bytes = readFileSync(corpus(`../cases/histories/${name}.csv${isPacked ? '.gz' : ''}`));
        writeFileSync(join(cwd, `${name}.csv`), isPacked ? gunzipSync(bytes) : bytes);
      }
      return run('import', ...names.map((name) => `${name}.csv`));
    },
  };
}

/** The overview, `regress` and `changes` each report just these, as "kind, where, first run". */
async function expectRegressions(db, tab, expected) {
  const report = JSON.parse(await db.run('regress', '--json'));
  const changes = (await db.run('changes', '--json')).split('\n').filter(Boolean).map(JSON.parse);
  const red = (all) => all.filter(({ status }) => status === 'regression');
  const rows = (await tab.rows('Findings')).filter(([status]) => status === 'regression');
  const views = {
    overview: rows.map(([, kind, where, , since]) => [kind, where, since]),
    regress: red(report.findings).map(({ kind, subject, firstBad }) => [kind, subject, firstBad.name]),
    changes: red(changes).map(({ kind, subject, since }) => [kind, subject, since.name]),
  };
  for (const [name, found] of Object.entries(views))
    expect(found.map((one) => one.join(', ')).sort(), name).toEqual(expected);
  expect((await tab.banners()).at(-1)).toContain(`${expected.length > 0 ? 'bad' : 'good'}: ${report.headline}`);
}

const flips = (instance, run) => ['bmc', 'ic3'].map((engine) => `flipped, ${engine} on ${instance}, ${run}`);
const runsIn = (points) => points.map(({ label }) => label.split(',')[0]);

test('a pull request slows three instances', async () => {
  const db = database();
  await db.add('pull-request-base', 'pull-request-head');
  const slower = expect.stringMatching(/^slower, .*, pr2$/);
  await expectRegressions(db, await db.open(), [slower, slower, slower]);
});

test('faster runs of a feature branch leave main unchanged', async () => {
  const db = database();
  await db.add('burst');
  const tab = await db.open();
  await expectRegressions(db, tab, []);
  expect(runsIn((await tab.plotted('par2')).bmc).map((name) => name.slice(0, 4))).toEqual(Array(20).fill('main'));
});

test.each([
  ['hid', flips('dme', 'main-11')],
  ['acc', []],
])('in %s, what a feature branch accepted means nothing on main', async (name, expected) => {
  const db = database();
  await db.add(`${name}1`);
  await db.run('accept', '--reason', 'wanted');
  await db.add(`${name}2`);
  await expectRegressions(db, await db.open(), expected);
});

test('two machines and two branches each have their own lines', async () => {
  const db = database();
  await db.add('mix');
  const tab = await db.open('published');
  await tab.click('link', 'Trends');
  await tab.choose('Instance', 'fifo');
  for (const [machine, branch, fork, own] of [
    ['slow', 'feature', 8, 12],
    ['fast', 'feature', 8, 12],
    ['fast', 'main', 20, 0],
    ['slow', 'main', 20, 0],
  ]) {
    const [label, option] = tab.page.url().includes(`machine=${machine}`) ? ['Branch', branch] : ['Machine', machine];
    await tab.choose(label, option);
    const lines = runsIn((await tab.plotted('trend')).bmc).map((name) => name.slice(0, -3));
    expect(lines.join()).toMatch(new RegExp(`^(${machine}-main,?){${fork}}(${machine}-feat,?){${own}}$`));
  }
});

test('the overview names a red machine, and a link to Trends keeps its machine and zoom', async () => {
  const db = database();
  await db.add('two');
  const tab = await db.open();
  expect((await tab.banners())[0]).toMatch(/^bad: Red elsewhere: machine alpha.*flipped/);
  await tab.click('link', 'Trends');
  await tab.choose('From', 'b-13');
  await db.add('a16');
  await tab.reload();
  expect(runsIn((await tab.plotted('par2')).bmc)).toEqual(['b-13', 'b-14', 'b-15']);
  await tab.visit('#/overview');
  expect(await tab.page.locator('.heading').textContent()).toContain('a-16 on machine alpha');
  expect(await tab.banners()).toEqual([expect.stringMatching(/^good/)]);
});

test.each([
  ['big', 11, 19, 15],
  ['big2', 12, 17, 13],
])('%s, with 1,200 jobs a run, has the same four regressions everywhere', async (name, flip, loss, slowdown) => {
  const db = database();
  await db.add(name);
  const tab = await db.open();
  const rest = [`lost, bmc on m9, night-${loss}`, `slower, ic3 on m5, night-${slowdown}`];
  await expectRegressions(db, tab, [...flips('m7', `night-${flip}`), ...rest]);
  await tab.click('link', `night-${slowdown}`);
  expect((await tab.marks('trend')).flatMap(([run, , look]) => (look === 'alarm' ? [run] : []))).toEqual([slowdown]);
});

test('Trends marks a flip, a loss and an accepted slowdown where they began', async () => {
  const db = database();
  await db.add('forty');
  await db.run('accept', '--run', 'night-30', '--instance', 'fifo', '--reason', 'checks more');
  const tab = await db.open();
  await expectRegressions(db, tab, [...flips('dme', 'night-33'), 'lost, bmc on hanoi, night-37']);
  await tab.click('link', 'Trends');
  expect((await tab.marks('par2')).map(([run, , look]) => `${run} ${look}`)).toEqual([
    '25 faint',
    '33 alarm',
    '37 alarm',
  ]);
  for (const [instance, mark] of [
    ['dme', [33, 'bmc flipped, ic3 flipped', 'alarm']],
    ['hanoi', [37, 'bmc lost', 'alarm']],
    ['fifo', [25, 'ic3 time ×1.98 (accepted)', 'faint']],
  ]) {
    await tab.choose('Instance', instance);
    expect(await tab.marks('trend')).toEqual([mark]);
    expect(await db.run('plot', 'trend', '--instance', instance, '--format', 'pgfplots')).toContain(
      mark[1].split(' ').at(-1),
    );
  }
});
