import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { expect, onTestFinished, test } from 'vitest';
import { readConfig } from '../../harness/config/load.js';
import { readMemory } from '../../harness/process/procfs.js';
import { bmcbench, CLI, cli, scratch } from '../support/cli.js';
import { Nights } from '../support/gate-nights.js';
import { FAILS_AT_3, ON_LINUX, processesMarked, QUICK, storedResults, until } from '../support/harness.js';
import { requireTool } from '../support/tools.js';

const ANSWER = String.raw`printf '1\nb0\n00\n\n\n\n\n.\n'`;

/** A folder whose config runs this shell script as the tool. Each start of it adds a line to "starts". */
function withTool(script, more = {}) {
  const cwd = scratch({ 'm.aag': FAILS_AT_3, starts: '' });
  const command = ['sh', '-c', `cd '${cwd}'; echo >> starts; ${script}`];
  writeFileSync(
    join(cwd, 'c.yaml'),
    JSON.stringify({ suites: ['m.aag'], engines: [{ name: 'tool', command }], ...more }),
  );
  const run = (flags = [], env = {}) => {
    const harness = bmcbench(['run', 'c.yaml', '--jobs', '1', ...QUICK, ...flags], { cwd, env });
    onTestFinished(() => void harness.kill('SIGKILL'));
    return harness;
  };
  return { cwd, run, starts: () => statSync(join(cwd, 'starts')).size };
}

test.runIf(ON_LINUX)('a job during which the harness was suspended is run again', async () => {
  const { cwd, run, starts } = withTool(`until [ -e go ]; do sleep 0.05; done; ${ANSWER}`, { timeout: 1 });
  const harness = run();
  await until(() => starts() === 1);
  await sleep(200);
  harness.kill('SIGSTOP');
  writeFileSync(join(cwd, 'go'), '');
  // Well past the backstop for an idle job, which is 3 s.
  await sleep(8000);
  harness.kill('SIGCONT');
  expect((await harness).exitCode).toBe(0);
  const [{ job }] = storedResults(cwd);
  expect([job.verdict, job.bound, job.details.suspendedSeconds, starts()]).toEqual(['fails', 3, undefined, 2]);
});

test.runIf(ON_LINUX).for([
  ['bounds', "seq -f 'u%.0f' 0 9999999", 9_999_999],
  ['paragraphs', "yes 'at it' | sed G | head -10000000", undefined],
  ['chatter', "yes 'still at it' | head -10000000", undefined],
])('ten million lines of %s take little memory, and the steps are thinned', async ([, flood, lastBound]) => {
  const { cwd, run } = withTool(String.raw`${flood}; printf '2\nb0\n.\n'`, { timeout: 100 });
  const peaks = new Map();
  const watch = setInterval(() => {
    for (const pid of processesMarked(cwd))
      peaks.set(pid, Math.max(peaks.get(pid) ?? 0, readMemory(Number(pid)).peakMb));
  }, 100);
  await run([], { MARK: cwd }).finally(() => clearInterval(watch));
  const [{ job, steps }] = storedResults(cwd);
  expect([job.reason, steps.at(-1)?.bound]).toEqual(['bound', lastBound]);
  expect(steps.length).toBeLessThan(7000);
  expect(peaks.size).toBeGreaterThan(2);
  expect(Math.max(...peaks.values())).toBeLessThan(400);
});

const FLOOD = "yes 'c a long line of statistics, of which there is no end' | head -700000";

test.runIf(ON_LINUX).for([
  [`${ANSWER}; ${FLOOD}`, undefined, { verdict: 'fails', bound: 3 }],
  [`echo 2; ${FLOOD}`, undefined, { reason: 'bound' }],
  [`${FLOOD}; echo 2`, undefined, { reason: 'bound' }],
  [`echo FAIL; ${FLOOD}; echo done`, { fails: '^FAIL', holds: '^done' }, { reason: 'error' }],
  [String.raw`printf '1\nb0\n00\n\n'; ${FLOOD}; echo .`, undefined, { message: expect.stringContaining('is cut') }],
])('what a tool says before a flood still counts (%#)', async ([script, verdicts, expected]) => {
  const { cwd, run } = withTool('', {
    engines: [{ name: 'tool', command: ['sh', '-c', script], verdicts }],
    timeout: 100,
  });
  await run();
  expect(storedResults(cwd)[0].job).toMatchObject({ ...expected, details: { outputCut: true } });
});

test.runIf(ON_LINUX)('a file that cannot be written whole stays as it was', async (context) => {
  const cwd = scratch({ 'm.aag': FAILS_AT_3, 'out.aag': 'mine' });
  const words = ['--fsize=10', process.execPath, CLI, 'convert', 'm.aag', '--output', 'out.aag'];
  expect(await execa(requireTool(context, 'prlimit'), words, { cwd, reject: false })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('out.aag: there is no room'),
  });
  expect(readFileSync(join(cwd, 'out.aag'), 'utf8')).toBe('mine');
  expect(readdirSync(cwd).filter((name) => name.endsWith('.part'))).toEqual([]);
});

test('the words of a command stay as they are written, and options keep their types', () => {
  const text = `engines:
  - { name: a, command: [tool, 1.10, 010, 1e3, 0x10, true, 12345678901234567890], version: 2.10 }
  - { engine: bmc, options: { version: 2.10 } }`;
  expect(readConfig(join(scratch({ 'c.yaml': text }), 'c.yaml')).config.engines).toMatchObject([
    { command: ['tool', '1.10', '010', '1e3', '0x10', 'true', '12345678901234567890'], version: '2.10' },
    { options: { version: 2.1 } },
  ]);
});

test('a run is resumed by one process at a time, even if that is suspended, and at once after a kill', async () => {
  const { cwd, run, starts } = withTool(`until [ -e go ]; do sleep 0.05; done; ${ANSWER}`, { repeat: 3, timeout: 60 });
  const resume = (env = {}) => run(['--name', 'r', '--resume'], env);
  const refusal = { exitCode: 2, stderr: expect.stringContaining('the run "r" is being run by another process') };
  const first = resume();
  await until(() => starts() === 1);
  first.kill('SIGSTOP');
  expect(await resume({ BMCBENCH_SQLITE: '@photostructure/sqlite' })).toMatchObject(refusal);
  first.kill('SIGKILL');
  await first;

  const both = [resume(), resume()];
  expect(await Promise.race(both)).toMatchObject(refusal);
  writeFileSync(join(cwd, 'go'), '');
  expect((await Promise.all(both)).map(({ exitCode }) => exitCode).sort()).toEqual([0, 2]);
  expect([starts(), storedResults(cwd).length]).toEqual([4, 3]);
  expect(readdirSync(join(cwd, 'results')).filter((name) => name.includes('lock'))).toEqual([]);
});

test.runIf(ON_LINUX)('a disk that fills during publish leaves the old site as it was', async (context) => {
  const cwd = scratch();
  const nights = new Nights({ file: join(cwd, 'results/results.db') }).add(1);
  await cli(['publish', 'old'], { cwd });
  writeFileSync(join(cwd, 'old/CNAME'), 'mine');
  nights.add(3).store.close();
  mkdirSync(join(cwd, 'site'));

  // A small disk of our own, in a private mount table. Where that is not allowed, a limit on a file's size stands in.
  const mount = 'mount -t tmpfs -o size=$(($(du -sk old | cut -f 1) + 800))k tmpfs site';
  const mayMount = !(await execa('unshare', ['--mount', 'sh', '-c', mount], { cwd, reject: false })).failed;
  const script = `cp -r old/. site; "$@" publish site; status=$?; diff -r old site && exit $status`;
  const [program, ...args] = mayMount
    ? ['unshare', '--mount', 'sh', '-c', `${mount}; ${script}`, 'sh']
    : ['sh', '-c', script, 'sh', requireTool(context, 'prlimit'), '--fsize=100000'];
  expect(await execa(program, [...args, process.execPath, CLI], { cwd, reject: false })).toMatchObject({
    exitCode: 2,
    stdout: '',
    stderr: expect.stringMatching(/^site: there is no room for the new site .* nothing was changed/),
  });

  // What a killed publish leaves behind goes with the next.
  mkdirSync(join(cwd, 'old/.bmcbench-draft-99999999/new'), { recursive: true });
  expect((await cli(['publish', 'old'], { cwd })).exitCode).toBe(0);
  expect(existsSync(join(cwd, 'old/.bmcbench-draft-99999999'))).toBe(false);
  expect(JSON.parse(readFileSync(join(cwd, 'old/api/runs.json'), 'utf8')).runs).toHaveLength(4);
});

test.each([
  ['suites: [demo]\nengines: &all\n  - ic3\n  - *all\n', 'c.yaml:4: the alias *all is circular'],
  [
    'suites: [demo]\nengines:\n  - &e\n    engine: ic3\n    options: { <<: *e }\n',
    'c.yaml:5: the alias *e is circular',
  ],
  ['engines: [ic3]\nsuites: [*.aig]\n', 'c.yaml:2: the alias *.aig has no anchor'],
  ['suites: [demo]\n---\nengines: [ic3]\n', 'c.yaml:2: a second document starts here'],
])('a config with a bad alias or two documents is refused with its line (%#)', async (text, message) => {
  expect(await bmcbench(['run', 'c.yaml'], { cwd: scratch({ 'c.yaml': text }) })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(message),
  });
});
