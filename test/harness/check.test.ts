import { readFileSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { bmcbench, CLI, cli, scratch } from '../support/cli.js';
import { FAILS_AT_3, HOLDS } from '../support/harness.js';
import { requireTool } from '../support/tools.js';

const linesOf = ({ stdout }) => stdout.split('\n').map((line) => JSON.parse(line));
/** A toggling latch: "on" is bad, FALSE never is, and "on" recurs. */
const THREE_PROPERTIES = 'aag 1 0 1 0 0 2 0 1\n2 3\n2\n0\n1\n2\nl0 on\nb1 never\n';

test('every property gets one JSON line, and one block of the witness', async () => {
  const cwd = scratch({ 'm.aag': THREE_PROPERTIES });
  const result = await cli(['check', 'm.aag', '--engine', 'linear', '--max-bound', '4', '--json', '--witness', 'w'], {
    cwd,
  });
  expect(result.exitCode).toBe(0);
  expect(linesOf(result)).toMatchObject([
    {
      property: 0,
      kind: 'invariant',
      engine: 'linear',
      verdict: 'fails',
      reason: null,
      bound: 1,
      evidence: 'trace',
      reachableStates: null,
    },
    { property: 1, name: 'never', verdict: 'unknown', reason: 'bound', bound: 4, evidence: 'none' },
    { property: 2, kind: 'justice', verdict: 'fails', bound: 1, loop: 0 },
  ]);
  expect(readFileSync(join(cwd, 'w'), 'utf8')).toBe('1\nb0\n0\n\n\n.\n2\nb1\n.\n1\nj0\n0\n\n\n.\n');
});

test('the portfolio is the default, names its winner and has its proof checked', async () => {
  const cwd = scratch({ 'm.aag': THREE_PROPERTIES });
  const [line] = linesOf(await cli(['check', 'm.aag', '--property', 'never', '--cores', '1', '--json'], { cwd }));
  expect(line).toMatchObject({ property: 1, engine: 'portfolio', verdict: 'holds', evidence: 'invariant' });
  expect(['ic3', 'bdd', 'induction']).toContain(line.details.winner);
});

test('--dimacs holds the very problem whose size is reported', async () => {
  const cwd = scratch();
  const [line] = linesOf(
    await cli(
      ['check', 'arbiter:3', '--property', '2', '--engine', 'snf', '--bound', '5', '--dimacs', 'p.cnf', '--json'],
      { cwd },
    ),
  );
  const text = readFileSync(join(cwd, 'p.cnf'), 'utf8');
  expect(text).toContain(`p cnf ${line.variables} ${line.clauses}\n`);
  expect(text.match(/^[-\d ]*0$/gm)).toHaveLength(line.clauses);
});

test('--dimacs writes through a link, and does not take an old file for its own', async () => {
  const cwd = scratch({ 'm.aag': HOLDS, 'old.cnf': 'old' });
  symlinkSync('old.cnf', join(cwd, 'link.cnf'));
  const check = (engine) => cli(['check', 'm.aag', '--engine', engine, '--dimacs', 'link.cnf'], { cwd });
  expect((await check('bdd')).stderr).toMatch(/link\.cnf was not written/);
  await check('linear');
  expect(readFileSync(join(cwd, 'old.cnf'), 'utf8')).toContain('p cnf');
});

test.skipIf(process.platform === 'win32')('a pipe for anything but the model is refused, not waited for', async () => {
  const cwd = scratch();
  await execa('mkfifo', ['m.aag'], { cwd });
  // In a process of its own, since a wait would block this one.
  expect(await bmcbench(['check', 'counter:2', '--map', 'm.aag'], { cwd })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/^m\.aag: only the model can come through a pipe/),
  });
});

test('a memory limit that Node itself exceeds is explained', async () => {
  const cwd = scratch({ 'm.aag': HOLDS });
  expect(linesOf(await cli(['check', 'm.aag', '--engine', 'bmc', '--memory', '5', '--json'], { cwd }))).toMatchObject([
    { reason: 'memout', message: expect.stringMatching(/Node and the model take \d+ MB/) },
  ]);
});

test.for([
  ['file', 390],
  ['model', 100],
])('a %s that does not fit in memory is refused, not held against the engine', async ([what, megabytes], context) => {
  const prlimit = requireTool(context, 'prlimit');
  const cwd = scratch({ 'm.aig': 'aig 49000000 0 0 1 49000000\n2\n' });
  truncateSync(join(cwd, 'm.aig'), megabytes * 2 ** 20);
  // Node 24 reserves room for code at its start, which counts as data and alone is over the cap.
  const { stdout: status } = await execa(process.execPath, ['-p', "fs.readFileSync('/proc/self/status', 'utf8')"]);
  const reservedMb = Math.max(0, Math.round(Number(/VmData:\s*(\d+)/.exec(status)[1]) / 1024) - 100);
  const command = [
    `--data=${(400 + reservedMb) * 2 ** 20}`,
    process.execPath,
    CLI,
    'check',
    'm.aig',
    '--engine',
    'bmc',
  ];
  expect(await execa(prlimit, command, { cwd, reject: false })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(`m.aig: memory ran out while reading the ${what}`),
  });
});

test('a person sees the trace under its names', async () => {
  const { stdout } = await cli(['check', 'm.aag', '--engine', 'bmc'], { cwd: scratch({ 'm.aag': FAILS_AT_3 }) });
  expect(stdout).toMatch(/full \(invariant\): fails at bound 3/);
  expect(stdout).toMatch(/low +0 +1 +0 +1\nhigh +0 +0 +1 +1/);
});

test('a person is told that a prefix may end in a dead end', async () => {
  const cwd = scratch({ 'm.aag': 'aag 2 0 2 0 0 0 1\n2 1\n4 2\n5\n' });
  const { stdout } = await cli(['check', 'm.aag', '--engine', 'bmc', '--ltl', 'G !l0'], { cwd });
  expect(stdout).toMatch(/fails at bound 1.*\n.*dead end/);
});

test('CTL reaches an LTL engine where it can, and otherwise one that can is named', async () => {
  const cwd = scratch({ 'm.aag': FAILS_AT_3 });
  const result = await cli(
    ['check', 'm.aag', '--engine', 'linear', '--ctl', 'AG (low -> AX high)', '--ctl', 'AG EF high', '--json'],
    { cwd },
  );
  expect(result.exitCode).toBe(0);
  expect(linesOf(result)).toMatchObject([
    { kind: 'ctl', verdict: 'fails', evidence: 'trace' },
    { kind: 'ctl', verdict: 'unknown', reason: 'unsupported', message: expect.stringMatching(/use bdd/) },
  ]);
});

test('a search that runs out of time keeps its bounds, and its worker serves the next property', async () => {
  const cwd = scratch({ 'm.aag': FAILS_AT_3 });
  const formulas = ['--ltl', 'G F high', '--ltl', 'G !high'];
  const [first, second] = linesOf(
    await cli(
      ['check', 'm.aag', ...formulas, '--engine', 'original', '--max-bound', '100000', '--timeout', '1', '--json'],
      { cwd },
    ),
  );
  expect(first).toMatchObject({ verdict: 'unknown', reason: 'timeout' });
  expect(first.bound).toBeGreaterThan(0);
  expect(second).toMatchObject({ verdict: 'fails', bound: 2, details: { startupSeconds: expect.closeTo(0, 1) } });
});

test('without /proc, limits degrade to the wall clock', async () => {
  const options = { cwd: scratch({ 'm.aag': FAILS_AT_3 }), env: { BMCBENCH_PORTABLE: '1' } };
  const endless = ['--ltl', 'G F high', '--engine', 'original', '--max-bound', '100000', '--timeout', '0.5'];
  expect(linesOf(await bmcbench(['check', 'm.aag', ...endless, '--json'], options))).toMatchObject([
    { reason: 'timeout' },
  ]);
  expect(linesOf(await bmcbench(['check', 'm.aag', '--json'], options))).toMatchObject([
    { verdict: 'fails', evidence: 'trace' },
  ]);
});

test.each([
  [['missing.aag'], /^missing\.aag: no such file/],
  [['cut.aag'], /^cut\.aag:3: the file ends/],
  [['m.aag', '--engine', 'linaer'], /unknown engine "linaer"; did you mean "linear"\?/],
  [['m.aag', '--ltl', 'G l9'], /l9/],
  [['m.aag', '--property', '7'], /no property "7"; give a name or an index from 0 to 0/],
  [
    ['m.aag', '--engine', 'linear', '--set', 'coi=all'],
    /option "coi" of linear: expected none or classic or bounded but found "all"/,
  ],
  [['m.aag', '--engine', 'linear', '--set', 'hashnig=on'], /did you mean "hashing"/],
  [['m.aag', '--bound', '1', '--max-bound', '2'], /cannot be used with/],
  [['m.aag', '--timeout', 'soon'], /Expected a number above 0/],
  [['m.aag', '--engine', 'linear', '--dimacs', '.'], /^\.: this is a folder/],
  [['m.aag', '--witness', 'no/folder/w'], /^no\/folder\/w: cannot write there/],
])('%j is bad input', async (args, message) => {
  const { exitCode, stdout, stderr } = await cli(['check', ...args], {
    cwd: scratch({ 'm.aag': HOLDS, 'cut.aag': 'aag 2 1 0 1 1\n2\n' }),
  });
  expect({ exitCode, stdout }).toEqual({ exitCode: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});
