import { expect, it, onTestFinished, vi } from 'vitest';
import { fetchSuite } from '../../suites/public/fetch.js';
import { bmcbench, scratch } from '../support/cli.js';
import { corpus } from '../support/tools.js';

const MODELS = ['mutex', 'semaphore', 'periodic', 'dme1'];

async function check(path, engine, ...flags) {
  const { stdout, exitCode } = await bmcbench(['check', path, '--engine', engine, '--json', ...flags]);
  expect(exitCode).toBe(0);
  return stdout.split('\n').map((line) => JSON.parse(line));
}

it.each(MODELS)("over 2, mv and mv-cuts give bdd's verdicts on %s, and the judge agrees", async (name) => {
  const path = corpus('smv', `${name}.smv`);
  const expected = (await check(path, 'bdd')).filter(({ kind }) => kind === 'ctl');
  for (const engine of ['mv', 'mv-cuts']) {
    const answers = (await check(path, engine)).filter(({ kind }) => kind === 'ctl');
    expect(answers.map(({ verdict }) => verdict)).toEqual(expected.map(({ verdict }) => verdict));
    expect(answers.map(({ evidence }) => evidence)).not.toContain('none');
  }
});

it('the suite chechik06 has the published files', async () => {
  vi.stubEnv('BMCBENCH_CACHE', scratch());
  onTestFinished(() => vi.unstubAllEnvs());
  expect(await fetchSuite('chechik06', { from: corpus('multivalued') })).toMatchObject({ files: 9, copied: true });
});
