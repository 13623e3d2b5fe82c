/** What `check` tells an engineer about a design: where it fails, the values on the way, and what was not checked. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { signalsMatching } from '../../harness/problems/circuit/signal-patterns.js';
import { outcomeOf } from '../../harness/workflows/check/outcome.js';
import { formatOfContent } from '../../model/formats.js';
import { bmcbench, cli, scratch } from '../support/cli.js';

const LIFT = `MODULE main
VAR floor : 1..2100; door : {shut, open};
ASSIGN init(floor) := 1; next(floor) := floor < 2100 ? floor + 1 : floor; door := floor = 2 ? open : shut;
INVARSPEC NAME low := floor < 3
INVARSPEC floor < 2100`;

/** Each step adds one to a word of a memory with 2^32 of them. The bad states are a word of 2, and one of 1000. */
const TALLY = `1 sort bitvec 1
2 sort bitvec 32
3 sort array 2 2
4 zero 2
5 state 3 ram
6 init 3 5 4
7 input 2 address
8 read 2 5 7
9 inc 2 8
10 write 3 5 7 9
11 next 3 5 10
12 constd 2 2
13 eq 1 8 12
14 bad 13
15 constd 2 1000
16 eq 1 8 15
17 bad 16`;

test('a failure is named by its label and line, and its VCD file has the chosen values of every step', async () => {
  const cwd = scratch({ 'lift.smv': LIFT });
  const flags = ['--engine', 'bdd', '--vcd', 'lift.vcd', '--signals', 'door,fl*', '--exit-code'];
  const { exitCode, stdout, stderr } = await cli(['check', 'lift.smv', ...flags], { cwd });
  expect(exitCode).toBe(1);
  expect(stdout).toMatch(/lift.smv:4: assertion low fails\n.*?\ndoor +shut +open +shut\nfloor +1 +2 +3\n/s);
  expect(stderr).toBe('lift.vcd has the trace of property 0\nlift.1.vcd has the trace of property 1');
  const [short, long] = ['lift.vcd', 'lift.1.vcd'].map((file) => readFileSync(join(cwd, file), 'utf8'));
  expect(short).toContain('#0\nsshut s0\nb1 s1\n#1\nsopen s0\nb10 s1\n#2\nsshut s0\nb11 s1\n#3\n');
  expect(long.match(/^b\d+/gm)).toEqual(Array.from({ length: 2100 }, (_, step) => `b${(step + 1).toString(2)}`));
});

test('a pattern takes brackets and dots as they are, and one that matches nothing is refused', () => {
  const signals = ['mem[1]', 'mem[10]', 'mem1', 'u.a', 'uxa', 'full'].map((name) => ({ name }));
  const match = (...patterns) => signalsMatching(signals, patterns).map(({ name }) => name);
  expect([match('mem[1]'), match('u', 'mem'), match('u.a'), match('u?a', '*a')]).toEqual([
    ['mem[1]'],
    ['u.a', 'mem[1]', 'mem[10]'],
    ['u.a'],
    ['u.a', 'uxa'],
  ]);
  expect(() => match('u', 'ful')).toThrow('--signals "ful" matches no signal; did you mean "full"?');
});

test('only what was decided, or searched as deep as was asked, is a pass', () => {
  const [holds, fails] = ['holds', 'fails'].map((verdict) => ({ job: { verdict, reason: null } }));
  const [exhausted, late] = ['bound', 'timeout'].map((reason) => ({ job: { verdict: 'unknown', reason } }));
  const cover = (result) => ({ ...result, origin: { statement: 'cover' } });
  const lists = [
    [holds, exhausted],
    [holds, late],
    [late, fails],
    [],
    [cover(fails)],
    [cover(holds)],
    [cover(exhausted)],
  ];
  const outcomes = lists.map((results) => outcomeOf(results, true, true));
  expect(outcomes).toEqual(['passed', 'open', 'failed', 'open', 'passed', 'failed', 'failed']);
  expect([outcomeOf([exhausted], false, true), outcomeOf([holds], true, false)]).toEqual(['open', 'open']);
});

test('a counterexample through a large array counts only if it is real, and gets a BTOR2 witness', async () => {
  const cwd = scratch({ 'tally.btor2': TALLY });
  const flags = ['--engine', 'bmc', '--array-bound', '3', '--witness', 'w', '--json'];
  const { stdout, stderr } = await cli(['check', 'tally.btor2', ...flags], { cwd });
  expect(stdout.split('\n').map((line) => JSON.parse(line))).toMatchObject([
    { verdict: 'fails', bound: 2, evidence: 'trace', origin: { file: 'tally.btor2', line: 14 } },
    { verdict: 'unknown', reason: 'unsupported', bound: 3, message: expect.stringContaining('--array-bound') },
  ]);
  expect(stderr).toContain('"ram" is followed only up to bound 3');
  expect(readFileSync(join(cwd, 'w'), 'utf8')).toMatch(
    /^sat\nb0\n#0\n@0\n0 (\d{32}) address@0\n@1\n0 \1 .*\n@2\n0 \1 .*\n\.\n$/,
  );
});

test.each([
  ['m.aag', 'aag 1 1 0 0 0 1 2\n2\n2\n2\n3\n', 3, 'the assumptions allow no run, so every property holds'],
  ['m.aag', 'aag 2 0 2 0 0 1 1\n2 1\n4 2\n4\n5\n', 3, 'the assumptions allow no run past step 1,'],
  ['m.smv', 'MODULE main VAR n : 0..3; INIT n = 0 TRANS next(n) = n + 1 INVARSPEC n < 4', 0, 'no run past step 3,'],
  ['m.btor2', '1 sort bitvec 1\n2 zero 1\n3 fair 2\n4 justice 1 -2', 3, 'the model has no fair path'],
])('%s, %j: what holds for want of runs gets a warning', async (file, text, status, warning) => {
  const cwd = scratch({ [file]: text });
  const { exitCode, stderr } = await cli(['check', file, '--engine', 'bdd', '--exit-code', '--vcd', 'v'], { cwd });
  expect([exitCode, stderr, existsSync(join(cwd, 'v'))]).toEqual([status, expect.stringContaining(warning), false]);
});

test('assumptions that end every run pass only up to a bound that they allow', async () => {
  const cwd = scratch({ 'm.aag': 'aag 2 0 2 0 0 1 1\n2 1\n4 2\n4\n5\n' });
  const status = async (bound) =>
    (await cli(['check', 'm.aag', '--engine', 'bmc', '--exit-code', '--max-bound', bound], { cwd })).exitCode;
  expect([await status('1'), await status('2')]).toEqual([0, 3]);
});

test('a model comes through a pipe, packed or not, and messages call it by that name', async () => {
  const input = gzipSync(LIFT.replace('< 3', '< third'));
  const [good, bad] = await Promise.all([
    bmcbench(['check', '-', '--engine', 'bmc', '--property', '0'], { input: LIFT }),
    bmcbench(['info', '/dev/stdin'], { input }),
  ]);
  expect(good.stdout).toContain('standard input:4: assertion low fails');
  expect([bad.exitCode, bad.stderr]).toEqual([2, expect.stringMatching(/^\/dev\/stdin:4:\d+: undefined name "third"/)]);
  const texts = ['aag 0 0 0 0 0\nc\nMODULE main', `; endmodule\n${TALLY}`, '// MODULE\nmodule m; endmodule'];
  expect(texts.map((text) => formatOfContent(Buffer.from(text)).name)).toEqual(['aiger', 'btor2', 'verilog']);
});
