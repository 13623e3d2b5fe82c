import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { serveDashboard } from '../../dashboard/server.js';
import { keepDigests } from '../../results/digests/digests.js';
import { Store } from '../../results/store/store.js';
import { bmcbench, scratch } from '../support/cli.js';
import { addRun, jobResult, repeats } from '../support/results.js';

function database(jobs = repeats('p', 'A', [1, 2, 3])) {
  const file = join(scratch(), 'results.db');
  const store = Store.open(file);
  addRun(store, {}, jobs);
  keepDigests(store);
  store.close();
  return file;
}

async function serve(file) {
  const dashboard = await serveDashboard(file, 0, '127.0.0.1');
  onTestFinished(() => dashboard.close());
  return { url: dashboard.url, json: async (path) => (await fetch(`${dashboard.url}api/${path}.json`)).json() };
}

describe('the API', () => {
  test('passes over a verdict that another build kept', async () => {
    const file = database();
    const store = Store.open(file);
    const { changes } = store.prepare('UPDATE kept_verdicts SET verdict = ?').run('0123456789abcdef{"outcome":"pass"}');
    store.close();
    expect([changes, (await (await serve(file)).json('runs/1/verdict')).outcome]).toEqual([1, 'nothing-to-compare']);
  });

  test('folds repeats, sends a policy, and leaves the file as it was', async () => {
    const file = database();
    const before = readFileSync(file);
    const { url } = await serve(file);
    const response = await fetch(`${url}api/runs/latest.json`);
    expect(response.headers.get('content-security-policy')).toContain("default-src 'none'");
    expect((await response.json()).outcomes).toMatchObject([{ engine: 'A', time: 2, spread: { time: [1, 3] } }]);
    expect(readFileSync(file).equals(before)).toBe(true);
  });

  test.each([
    ['api/runs/x.json', 400, 'whole number, but got "x"'],
    ['api/runs/1/instances/-1.json', 400, 'the instance must be'],
    ['api/runs/%E0.json', 400, 'decode'],
    ['api/runs.json?limit=2', 400, 'unknown parameter "limit"'],
    ['api/runs/7.json', 404, 'no run 7'],
    ['api/jobs/99.json', 404, 'no job 99'],
    ['api/nothing', 404, '/api/runs.json'],
  ])('answers %s with %i and a reason', async (path, status, reason) => {
    const response = await fetch((await serve(database())).url + path);
    expect(response.status).toBe(status);
    expect((await response.json()).error).toContain(reason);
  });

  test('refuses a foreign Host header, and any request to write', async () => {
    const { url } = await serve(database());
    const statusFor = async (host) =>
      (await once(get(`${url}api/runs.json`, { headers: { host } }), 'response'))[0].resume().statusCode;
    expect([await statusFor('example.org'), await statusFor('localhost:1')]).toEqual([403, 200]);
    expect((await fetch(`${url}api/runs.json`, { method: 'POST' })).status).toBe(405);
  });

  test('follows a job that turns out wrong after its totals and verdict were kept', async () => {
    const file = database();
    const { json } = await serve(file);
    const totals = async () => (await json('runs')).runs[0].totals.engines[0];
    expect(await totals()).toMatchObject({ solved: 1, wrong: 0, par2: 2 });
    const store = Store.open(file);
    expect(
      store.prepare('SELECT * FROM run_totals JOIN kept_verdicts JOIN kept_documents ON name = ?').all('runs'),
    ).toHaveLength(1);
    expect((await json('runs/1/verdict')).outcome).toBe('nothing-to-compare');
    store.amendJob(1, { wrong: 'contradicted', message: null });
    expect(await totals()).toMatchObject({ solved: 0, wrong: 1, par2: 20 });
    expect((await json('runs/1/verdict')).outcome).toBe('regression');
    store.addJob(1, jobResult({ instance: 'q', engine: 'A', cpuSeconds: 5 }));
    store.close();
    expect(await totals()).toMatchObject({ solved: 1, wrong: 1, par2: 25 });
  });

  test('thins out a very long job, keeping both phases and the last bound', async () => {
    const steps = Array.from({ length: 5000 }, (_, at) => ({ bound: at >> 1, phase: at % 2 ? 'step' : 'base' }));
    const { json } = await serve(database([{ instance: 'p', engine: 'A', steps }]));
    const { steps: kept, omitted } = (await json('jobs/1')).steps;
    expect([kept.length, omitted]).toEqual([1002, 3998]);
    expect(kept.slice(-2)).toEqual(steps.slice(-2));
  });
});

describe('serve', () => {
  test('prints its address, and creates no database', async () => {
    const file = join(scratch(), 'results.db');
    const server = bmcbench(['serve', '--port', '0', '--db', file]);
    onTestFinished(() => void server.kill());
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String((await once(server.stdout, 'data'))[0]));
    expect(await (await fetch(`${url}api/runs.json`)).json()).toEqual({ runs: [], engines: [] });
    server.kill('SIGINT');
    expect((await server).exitCode).toBe(0);
    expect(existsSync(file)).toBe(false);
  });

  test('explains a busy port, and a file that is no database', async () => {
    const { port } = new URL((await serve(database())).url);
    const busy = await bmcbench(['serve', '--port', port, '--db', database()]);
    expect([busy.exitCode, busy.stderr]).toEqual([2, expect.stringContaining(`port ${port} is already in use`)]);
    const folder = scratch({ 'notes.txt': 'This is no database. '.repeat(20) });
    const foreign = await bmcbench(['serve', '--port', '0', '--db', join(folder, 'notes.txt')]);
    expect([foreign.exitCode, foreign.stderr]).toEqual([
      2,
      expect.stringContaining('cannot open the results database'),
    ]);
  });
});

describe('publish', () => {
  test('replaces its own site, keeps other files, and writes data that imports again', async () => {
    const site = scratch({ CNAME: 'example.org' });
    const db = database();
    await bmcbench(['publish', site, '--db', db]);
    for (const file of ['api/stale.json', 'data/models.zip']) writeFileSync(join(site, file), '');
    expect((await bmcbench(['publish', site, '--db', db])).exitCode).toBe(0);
    const kept = ['CNAME', 'data/models.zip', 'api/stale.json'].filter((file) => existsSync(join(site, file)));
    expect(kept).toEqual(['CNAME', 'data/models.zip']);
    const copy = join(scratch(), 'copy.db');
    await bmcbench(['import', join(site, 'data/runs.json'), '--db', copy]);
    expect(await (await serve(copy)).json('runs/1')).toEqual(JSON.parse(readFileSync(join(site, 'api/runs/1.json'))));
  });

  test("does not touch a folder in which it would overwrite someone's files", async () => {
    const site = scratch({ 'data/precious.csv': '1' });
    const { exitCode, stderr } = await bmcbench(['publish', site, '--db', database()]);
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining('would be overwritten')]);
    expect(readdirSync(site, { recursive: true })).toEqual(['data', 'data/precious.csv']);
  });
});
