import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { Store } from '../../results/store/store.js';
import { CLI, cli, scratch } from '../support/cli.js';

/** An outside tool that prints the file `answer`, on a model whose bad state is the first. */
function project() {
  const cwd = scratch({
    'a b.aag': 'aag 0 0 0 0 0 1\n1\n',
    answer: '1\nb0\n\n\n.\n',
    'tool.yaml': `suites: ["a b.aag"]\nengines: [{name: mine, command: [sh, -c, "cat $ANSWER", "{model}"]}]\npin: false\nregress: {minSeconds: 2, minMemoryMb: 500}`,
  });
  const env = { ANSWER: join(cwd, 'answer') };
  const run = (...args) => cli([...args, '--db', 'my.db'], { cwd, env });
  const inStore = (work) => {
    const store = Store.open(join(cwd, 'my.db'));
    const value = work(store);
    store.close();
    return value;
  };
  const shell = (command) =>
    execa('sh', ['-c', `bmcbench() { "${process.execPath}" "${CLI}" "$@"; }; ${command}`], { cwd, env, reject: false });
  return { run, inStore, shell, answer: (text) => writeFileSync(env.ANSWER, text) };
}

test('a suspect that answers wrongly when measured again fails the gate, then and later', async () => {
  const { run, inStore, answer } = project();
  for (const name of ['first', 'second']) await run('run', 'tool.yaml', '--name', name);
  inStore((store) => {
    store.prepare('UPDATE jobs SET cpu_seconds = 10 * run_id * run_id * run_id').run();
    store.prepare('UPDATE runs SET calibration_seconds = NULL').run();
  });
  answer('0\nb0\n.\n');
  for (const flags of [['--confirm'], []]) {
    const { exitCode, stdout } = await run('regress', '--json', ...flags);
    expect([exitCode, JSON.parse(stdout)]).toMatchObject([
      1,
      { run: { name: 'second' }, headline: expect.stringContaining('holds') },
    ]);
  }
  expect(inStore((store) => store.runs().map(({ role, confirms }) => [role, confirms]))).toEqual([
    ['history', null],
    ['history', null],
    ['probe', 'second'],
  ]);
});

test("a finding's command shows it and ends with 1, until the tool is mended", async () => {
  const { run, shell, answer } = project();
  await run('run', 'tool.yaml', '--name', 'good');
  answer('2\nb0\n.\n');
  await run('run', 'tool.yaml', '--name', 'bad');
  const command = (await run('regress')).stdout.match(/To reproduce:\n(.*)/)[1];
  expect(await shell(command)).toMatchObject({ exitCode: 1, stdout: expect.stringContaining('no longer solved') });
  answer('1\nb0\n\n\n.\n');
  expect(await shell(command)).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(/^No regression/) });
  expect((await run('regress')).exitCode).toBe(1);
});
