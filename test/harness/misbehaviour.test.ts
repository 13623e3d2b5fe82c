import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { bmcbench, CLI, cli, scratch } from '../support/cli.js';
import { FAILS_AT_3, ON_LINUX, processesMarked, QUICK, storedResults, until } from '../support/harness.js';

const WITNESS = JSON.stringify('1\nb0\n00\n\n\n\n\n.');
const SPIN = 'for (;;);';
const deserter = (code) =>
  `require('child_process').spawn(process.execPath, ['-e', ${JSON.stringify(code)}], { detached: true, stdio: 'inherit' }).unref();`;

const COMMANDS = {
  honest: [`console.log(${WITNESS})`, { verdict: 'fails', bound: 3, evidence: 'trace', wrong: null }],
  'ignores-sigterm': [`process.on('SIGTERM', () => {}); ${SPIN}`, { reason: 'timeout', message: null }],
  sleeps: ['setTimeout(() => {}, 1e9)', { reason: 'timeout', message: expect.stringMatching(/wall-clock/) }],
  'leaves-grandchild': [
    `${deserter('setTimeout(() => {}, 1e9)')} console.log(${WITNESS})`,
    { verdict: 'fails', wrong: null },
  ],
  'works-in-grandchild': [`${deserter(SPIN)} setTimeout(() => {}, 1e9)`, { reason: 'timeout', message: null }],
  floods: ["for (;;) try { require('fs').writeSync(1, 'x'.repeat(60000)); } catch {}", { reason: 'timeout' }],
  'eats-memory': ['const held = []; for (;;) held.push(Buffer.alloc(2e7, 1));', { reason: 'memout' }],
  crashes: ["process.kill(process.pid, 'SIGSEGV')", { reason: 'error', message: expect.stringMatching(/SIGSEGV/) }],
  nonsense: ["console.log('the answer is 42')", { verdict: 'unknown', reason: 'error' }],
  'bad-trace': [
    `console.log(${JSON.stringify('1\nb0\n00\n\n.')})`,
    { verdict: 'fails', evidence: 'none', wrong: expect.stringMatching(/does not replay/) },
  ],
  'false-holds': [
    `console.log(${JSON.stringify('0\nb0\n.')})`,
    { verdict: 'holds', wrong: expect.stringMatching(/replayed trace of honest/) },
  ],
  'answers-late': [`console.log(${WITNESS}); ${SPIN}`, { verdict: 'unknown', reason: 'timeout' }],
};

const PLUGINS = {
  'false-holds': [
    "return { verdict: 'holds', certificate: null }",
    { wrong: expect.stringMatching(/replayed trace of linear/) },
  ],
  'bad-invariant': [
    "return { verdict: 'holds', certificate: { left: new Int32Array(), right: new Int32Array(), invariant: 5 } }",
    { wrong: expect.stringMatching(/proof does not check/) },
  ],
  'bad-trace': [
    "return { verdict: 'fails', trace: { initial: Uint8Array.of(1, 1), inputs: [new Uint8Array()], loop: null } }",
    { wrong: expect.stringMatching(/reset value/) },
  ],
  'changes-the-circuit': [
    "problem.circuit.reset.fill(1); return { verdict: 'fails', trace: { initial: Uint8Array.of(1, 1), inputs: [new Uint8Array()], loop: null } }",
    { wrong: expect.stringMatching(/reset value/) },
  ],
  'misses-it': [
    "return { verdict: 'unknown', reason: 'bound', bound: 9, exhaustive: true }",
    { wrong: expect.stringMatching(/finds nothing up to bound 9/) },
  ],
  throws: ["throw new Error('oops')", { reason: 'error', message: 'oops' }],
  exits: ['process.exit(7)', { reason: 'error', message: expect.stringMatching(/status 7/) }],
  'returns-nonsense': [
    "return { verdict: 'maybe' }",
    { reason: 'error', message: expect.stringMatching(/malformed answer/) },
  ],
  'reports-nonsense': [
    "context.report({ bound: 'x' })",
    { reason: 'error', message: expect.stringMatching(/bound is x/) },
  ],
  spins: [
    `context.report({ bound: 0, clauses: 5 }); context.report({ bound: 1, clauses: 8 }); ${SPIN}`,
    { reason: 'timeout', bound: 1, clauses: 8 },
  ],
  'eats-memory': ['const held = []; for (;;) held.push(Buffer.alloc(2e7, 1));', { reason: 'memout' }],
};

const commandEntry = (name, code) => ({ name, command: [process.execPath, '-e', code] });
const configOf = (engines) => JSON.stringify({ suites: ['m.aag'], timeout: 1.5, memory: 300, jobs: 2, engines });
const rowsByLabel = (cwd) =>
  Object.fromEntries(storedResults(cwd).map(({ engine, job, log }) => [engine.label, { ...job, log }]));
const expectations = (table) =>
  Object.fromEntries(Object.entries(table).map(([name, [, expected]]) => [name, expected]));

test.runIf(ON_LINUX)('each misbehaving command gives one rightly labelled row, and leaves no process', async () => {
  const cwd = scratch({
    'm.aag': FAILS_AT_3,
    'c.yaml': configOf(Object.entries(COMMANDS).map(([name, [code]]) => commandEntry(name, code))),
  });
  const { exitCode } = await bmcbench(['run', 'c.yaml', ...QUICK], { cwd, env: { TEST_MARK: cwd } });
  const rows = rowsByLabel(cwd);
  expect(rows).toMatchObject(expectations(COMMANDS));
  expect(exitCode).toBe(1);
  expect(rows['works-in-grandchild'].cpuSeconds).toBeGreaterThan(1.5);
  expect(rows['eats-memory'].memoryMb).toBeGreaterThan(300);
  expect(rows.floods.log.length).toBeLessThan(70_000);
  expect(rows.nonsense.log).toBe('the answer is 42\n');
  await until(() => processesMarked(cwd).length === 0);
});

test.runIf(ON_LINUX)('so does each misbehaving plug-in, and the judge catches every wrong answer', async () => {
  const modules = Object.entries(PLUGINS).map(([name, [body]]) => [
    `${name}.mjs`,
    `export default { name: '${name}', summary: '', kinds: ['invariant'], proves: true, run(problem, options, context) { ${body} } };`,
  ]);
  const engines = ['linear', ...Object.keys(PLUGINS).map((name) => ({ name, module: `./${name}.mjs` }))];
  const cwd = scratch({ 'm.aag': FAILS_AT_3, 'c.yaml': configOf(engines), ...Object.fromEntries(modules) });
  const { exitCode } = await cli(['run', 'c.yaml', ...QUICK], { cwd });
  expect(rowsByLabel(cwd)).toMatchObject({ ...expectations(PLUGINS), linear: { verdict: 'fails', wrong: null } });
  expect(exitCode).toBe(1);
});

test.runIf(ON_LINUX)('no process outlives a harness that is killed', async () => {
  const cwd = scratch({ 'm.aag': FAILS_AT_3 });
  const code = `${deserter(`require('fs').writeFileSync(${JSON.stringify(join(cwd, 'started'))}, ''); setTimeout(() => {}, 2e5)`)} setTimeout(() => {}, 2e5)`;
  const config = join(scratch({ 'c.yaml': JSON.stringify({ engines: [commandEntry('stays', code)] }) }), 'c.yaml');
  const harness = execa(process.execPath, [CLI, 'run', config, '--suite', 'm.aag', ...QUICK], {
    cwd,
    env: { TEST_MARK: cwd },
    reject: false,
  });
  await until(() => existsSync(join(cwd, 'started')));
  expect(processesMarked(cwd).length).toBeGreaterThan(3);
  harness.kill('SIGKILL');
  await until(() => processesMarked(cwd).length === 0);
});

test.runIf(ON_LINUX).each(['SIGKILL', 'SIGSTOP'])('a run goes on after its launcher got %s', async (signal) => {
  const strike = `
    const read = (pid, file) => require('fs').readFileSync('/proc/' + pid + '/' + file, 'utf8');
    let pid = process.ppid;
    while (!read(pid, 'cmdline').split('\\0').at(-2).endsWith('launcher.js')) pid = Number(/PPid:\\s*(\\d+)/.exec(read(pid, 'status'))[1]);
    setTimeout(() => { process.kill(pid, '${signal}'); ${SPIN} }, 100);`;
  const engines = [commandEntry('strikes', strike), commandEntry('honest', COMMANDS.honest[0])];
  const cwd = scratch({ 'm.aag': FAILS_AT_3, 'n.aag': FAILS_AT_3, 'c.yaml': configOf(engines) });
  const flags = ['--suite', 'm.aag', '--suite', 'n.aag', '--jobs', '1', '--timeout', '0.5', ...QUICK];
  await bmcbench(['run', 'c.yaml', ...flags], { cwd, env: { TEST_MARK: cwd } });
  const rows = storedResults(cwd).map(({ engine, job }) => `${engine.label} ${job.reason ?? job.verdict}`);
  const struck = signal === 'SIGKILL' ? 'strikes error' : 'strikes timeout';
  expect(rows.sort()).toEqual(['honest fails', 'honest fails', struck, struck]);
  await until(() => processesMarked(cwd).length === 0);
});
