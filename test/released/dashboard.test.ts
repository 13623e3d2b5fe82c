import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { execa } from 'execa';
import { expect, onTestFinished, test } from 'vitest';
import { scratch } from '../support/cli.js';
import { expectReleased, FIXTURES, fieldsOf, output, PROGRAM, RECORDING, unpacked } from './release.js';

async function serve(cwd) {
  const server = execa(process.execPath, [PROGRAM, 'serve', '--port', '0', '--db', 'old.db'], {
    cwd,
    all: true,
    reject: false,
  });
  onTestFinished(async () => {
    server.kill();
    await server;
  });
  const [line] = await once(server.all, 'data');
  expect(String(line)).toMatch(/http:/);
  return /http:\S+\//.exec(line)[0];
}

/** Every document that holds stored data, found as the pages find them. */
async function crawl(read) {
  const documents = {};
  const visit = async (path) => (documents[path] ??= await read(path));
  for (const run of (await visit('runs')).runs) {
    for (const { id } of (await visit(`runs/${run.id}`)).instances) {
      await visit(`instances/${id}/history`);
      const { jobs } = await visit(`runs/${run.id}/instances/${id}`);
      await Promise.all(jobs.map((job) => visit(`jobs/${job.id}`)));
    }
  }
  return documents;
}

test('every route answers as released, on the released database', async () => {
  const address = await serve(scratch({ 'old.db': unpacked('results.db') }));
  const read = async (path) => {
    const response = await fetch(`${address}api/${path}.json`);
    expect(response.status, path).toBe(200);
    return response.json();
  };
  const documents = await crawl(read);
  if (RECORDING) writeFileSync(join(FIXTURES, 'api.json.gz'), gzipSync(JSON.stringify(documents)));
  for (const [path, released] of Object.entries(JSON.parse(unpacked('api.json'))))
    expect(documents[path], path).toMatchObject(released);

  const { runs } = documents.runs;
  expect(await read('runs/latest')).toEqual(documents[`runs/${runs.at(-1).id}`]);
  // The gate may come to word or weigh things better, so only the fields of its verdicts are held.
  const verdicts = await Promise.all([...runs, { id: 'latest' }].map(({ id }) => read(`runs/${id}/verdict`)));
  const refusals = [['api/jobs/x.json'], ['api/jobs/99999.json'], ['api/runs.json', 'POST']].map(
    async ([path, method = 'GET']) => {
      const response = await fetch(address + path, { method });
      return fieldsOf(`${method} ${path} ${response.status} $`, [await response.json()]);
    },
  );
  const page = await fetch(address);
  expectReleased('routes', [
    ...fieldsOf('verdict', verdicts),
    ...fieldsOf('status', [await read('status')]),
    ...(await Promise.all(refusals)).flat(),
    `GET / ${page.status} ${page.headers.get('content-type')}`,
  ]);
});

test('a published site has the released files', async () => {
  const cwd = scratch({ 'old.db': unpacked('results.db') });
  await output('publish site --db old.db', { cwd });
  const files = readdirSync(join(cwd, 'site'), { recursive: true }).map((path) => path.replaceAll('\\', '/'));
  expectReleased('site', [
    ...files.filter((path) => /^(api\/|data\/|index\.html)/.test(path)).map((path) => path.replace(/\d+/g, 'ID')),
    ...fieldsOf('runs', [JSON.parse(readFileSync(join(cwd, 'site/api/runs.json'), 'utf8'))]).filter((fact) =>
      fact.startsWith('runs.runsWithDetails'),
    ),
  ]);
});
