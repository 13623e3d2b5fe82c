import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { summariseModel } from '../../harness/problems/summary.js';
import { loadAnySource } from '../../suites/load.js';
import { cli, scratch } from '../support/cli.js';
import { FAILS_AT_3, HOLDS, QUICK, storedResults } from '../support/harness.js';

const PROOF = '{ left: new Int32Array(), right: new Int32Array(), invariant: 3 }';

/** Runs plug-ins, each given by the body of its `run`, on one model. */
async function runPlugins(bodies, files = {}) {
  const entries = Object.entries(bodies);
  const folder = scratch({
    'suite/m.aag': HOLDS,
    'config.yaml': JSON.stringify({ suites: ['suite'], engines: entries.map(([name]) => ({ module: `${name}.mjs` })) }),
    ...Object.fromEntries(
      entries.map(([name, body]) => [
        `${name}.mjs`,
        `import * as fs from 'node:fs';
        export default { name: '${name}', kinds: ['invariant'], proves: true, run() { ${body} } };`,
      ]),
    ),
    ...files,
  });
  const ran = await cli(['run', 'config.yaml', '--jobs', '1', ...QUICK], { cwd: folder });
  return { ...ran, jobs: Object.fromEntries(storedResults(folder).map(({ engine, job }) => [engine.label, job])) };
}

test('a checker that breaks down makes an error of the job, and the run says so', async () => {
  const { jobs, stdout, exitCode } = await runPlugins({
    sound: `fs.rmSync('suite/m.aag'); return { verdict: 'holds', certificate: ${PROOF} };`,
  });
  expect(jobs.sound).toMatchObject({ verdict: 'unknown', reason: 'error', evidence: 'none', wrong: null });
  expect(stdout).toMatch(
    /Error: sound on m\.aag: it answered "holds", but the checker failed on its evidence: .*m\.aag/,
  );
  expect(exitCode).toBe(3);
});

test('evidence goes to the checker for its kind, and must fit the verdict', async () => {
  const { jobs } = await runPlugins({
    tagged: `return { verdict: 'holds', evidence: { kind: 'invariant', certificate: ${PROOF} } };`,
    misfit: `return { verdict: 'fails', evidence: { kind: 'invariant', certificate: ${PROOF} } };`,
    foreign: "return { verdict: 'holds', evidence: { kind: 'constructor' } };",
  });
  expect(jobs.tagged).toMatchObject({ verdict: 'holds', evidence: 'invariant', wrong: null });
  expect(jobs.misfit.wrong).toBe('its proof does not check: it cannot show "fails"');
  expect(jobs.foreign).toMatchObject({ reason: 'error', message: expect.stringContaining('no checker for evidence') });
});

test('a value is held to the expected one, and to those of other engines', async () => {
  const saying = (value) => `return { verdict: 'holds', certificate: ${PROOF}, value: ${JSON.stringify(value)} };`;
  const bodies = { seven: saying('7'), eight: saying('8'), silent: saying(undefined) };
  const wrongs = ({ jobs }) => Object.fromEntries(Object.entries(jobs).map(([name, { wrong }]) => [name, wrong]));
  expect(wrongs(await runPlugins(bodies, { 'suite/expected.csv': 'file,verdict,value\nm.aag,holds,7\n' }))).toEqual({
    seven: null,
    eight: 'it says holds (8), but the expected answer says holds (7)',
    silent: null,
  });
  expect(wrongs(await runPlugins(bodies))).toEqual({
    seven: 'it says holds (7), but eight says holds (8)',
    eight: 'it says holds (8), but seven says holds (7)',
    silent: null,
  });
});

test('the hash of the source follows every file and setting, and not where the files are', async () => {
  const folder = scratch({ 'a.aag': FAILS_AT_3, 'elsewhere/b.aag': FAILS_AT_3, 'p.ltl': 'G(low = 0);' });
  const hashOf = async (path, more = {}) => {
    const source = { kind: 'file', path: join(folder, path), ...more };
    return summariseModel(await loadAnySource(source), source)[0].sourceHash;
  };
  const properties = join(folder, 'p.ltl');
  const hashes = [await hashOf('a.aag'), await hashOf('a.aag', { properties }), await hashOf('a.aag', { top: 'x' })];
  expect(await hashOf('elsewhere/b.aag')).toBe(hashes[0]);
  writeFileSync(properties, 'G(low = 1);');
  hashes.push(await hashOf('a.aag', { properties }));
  writeFileSync(join(folder, 'a.aag'), FAILS_AT_3.replace('12 2 4', '12 3 4'));
  hashes.push(await hashOf('a.aag'));
  expect(new Set(hashes).size).toBe(5);
  expect(hashes).not.toContain(null);
});
