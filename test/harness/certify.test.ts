import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findProgram } from '../../harness/process/programs.js';
import { cli, scratch } from '../support/cli.js';
import { firstFailure } from '../support/second-checker.js';
import { requireTool } from '../support/tools.js';

/** A chain of two latches that stay 0. The second is bad, which is not inductive by itself. */
const CHAIN = 'aag 2 0 2 0 0 1\n2 2\n4 2\n4\n';
const CHAIN_PROOF = 'aag 3 0 2 0 1 1\n2 2\n4 2\n7\n6 3 5\n';
/** A latch that follows the input, and is bad. */
const FOLLOWER = 'aag 2 1 1 0 0 1\n2\n4 2\n4\n';
const FOLLOWER_BUG = '1\nb0\n0\n1\n0\n.\n';
/** An unreachable state that may stay as it is for any time before it turns bad. */
const LINGERING = 'aag 4 1 2 0 1 1\n2\n4 4\n6 8\n6\n8 2 4\n';
/** A word is read that nothing wrote, from a memory with 32-bit addresses. */
const MEMORY =
  '1 sort bitvec 32\n2 sort bitvec 1\n3 sort array 1 2\n4 state 3 m\n5 next 3 4 4\n6 ones 1\n7 read 2 4 6\n8 bad 7\n';

describe('check --certificate', () => {
  const check = (cwd, ...args) => cli(['check', ...args], { cwd });

  test.for(['portfolio', 'abstraction'])(
    '%s writes one that both checkers accept, in the format of its name',
    async (engine, context) => {
      const cadical = requireTool(context, 'cadical');
      const cwd = scratch({ 'm.aag': `${LINGERING}l0 = a name\n` });
      const name = engine === 'portfolio' ? 'w.aag' : 'w.aig';
      const plain = engine === 'portfolio' ? [] : ['--set', 'simplify=none'];
      expect((await check(cwd, 'm.aag', '--engine', engine, '--certificate', name, ...plain)).exitCode).toBe(0);
      const content = readFileSync(join(cwd, name));
      expect(content.toString('latin1')).toMatch(new RegExp(`^${name.slice(2)} .*\nWITNESS b0 m.aag\n$`, 's'));
      expect(firstFailure(cadical, Buffer.from(LINGERING), content)).toBeNull();
      expect(await cli(['certify', 'm.aag', name], { cwd })).toMatchObject({
        exitCode: 0,
        stdout: 'Valid witness circuit: property 0 holds',
      });
    },
  );

  test.each([
    [FOLLOWER, ['--engine', 'ic3'], 'only a property that holds'],
    ['aag 1 0 1 0 0 0 0 1\n2 2\n1\n2\n', ['--engine', 'ic3'], 'safety only'],
    [LINGERING, ['--engine', 'induction', '--set', 'simplify=none', '--set', 'forward=false'], 'simple paths'],
  ])('says why it writes none: %j', async (model, flags, why) => {
    const cwd = scratch({ 'm.aag': model });
    const { exitCode, stderr } = await check(cwd, 'm.aag', '--certificate', 'w.aig', ...flags);
    expect([exitCode, stderr]).toEqual([0, expect.stringMatching(`w.aig was not written: .*${why}`)]);
    expect(existsSync(join(cwd, 'w.aig'))).toBe(false);
  });

  test('joins the proofs of all bad states, and else keeps a part from passing for the whole', async () => {
    const cwd = scratch({
      'all.aag': 'aag 2 0 2 0 0 2\n2 2\n4 2\n4\n2\n',
      'some.aag': 'aag 2 0 2 0 0 2\n2 2\n4 1\n4\n2\n',
    });
    await check(cwd, 'all.aag', '--engine', 'ic3', '--certificate', 'all.aig');
    expect((await cli(['certify', 'all.aag', 'all.aig'], { cwd })).stdout).toContain('properties 0, 1 hold');
    expect((await check(cwd, 'some.aag', '--engine', 'ic3', '--certificate', 'w.aig')).stderr).toContain(
      'w.1.aig proves property 1 alone',
    );
    expect(await cli(['certify', 'some.aag', 'w.1.aig'], { cwd })).toMatchObject({
      exitCode: 1,
      stdout: expect.stringMatching(/Safety.*--property/s),
    });
    expect((await cli(['certify', 'some.aag', 'w.1.aig', '--property', '1'], { cwd })).exitCode).toBe(0);
  });

  test('is about the circuit that convert writes, for a formula on an SMV model', async (context) => {
    const cadical = requireTool(context, 'cadical');
    const cwd = scratch({
      'm.smv':
        'MODULE main\nVAR a : boolean; b : boolean;\nINIT a != b\nASSIGN next(a) := b; next(b) := a;\nINVARSPEC a | b\n',
    });
    await check(cwd, 'm.smv', '--engine', 'induction', '--certificate', 'w.aig');
    await cli(['convert', 'm.smv', '--output', 'm.aig'], { cwd });
    expect(firstFailure(cadical, readFileSync(join(cwd, 'm.aig')), readFileSync(join(cwd, 'w.aig')))).toBeNull();
    expect((await cli(['certify', 'm.smv', 'w.aig'], { cwd })).exitCode).toBe(0);
  });
});

describe('certify', () => {
  async function certify(model, evidence, ...flags) {
    const name = model.startsWith('aag') ? 'm.aag' : 'm.btor2';
    const { exitCode, stdout, stderr } = await cli(['certify', name, 'e', '--json', ...flags], {
      cwd: scratch({ [name]: model, e: evidence }),
    });
    return { exitCode, stderr, ...(stdout && JSON.parse(stdout)) };
  }

  test.each([
    [
      'a witness that runs on',
      FOLLOWER,
      `c a comment\r\n1\r\nb0\r\n0\r\n1\r\n0\r\nx\r\n.\r\n`,
      { exitCode: 0, valid: true, claim: 'fails', bound: 1 },
    ],
    [
      'one that stops short',
      FOLLOWER,
      '1\nb0\n0\n1\n.\n',
      { exitCode: 1, valid: false, message: 'step 0 is not a bad state' },
    ],
    [
      'a second block that is false',
      FOLLOWER,
      `${FOLLOWER_BUG}1\nb1\n0\n1\n0\n.\n`,
      { exitCode: 1, message: 'b1: the model has no property b1' },
    ],
    ['a lasso', 'aag 1 0 1 0 0 0 0 1\n2 3\n1\n2\n', '1\nj0\n0\n\n\n.\n', { exitCode: 0, bound: 1 }],
    ['an answer alone', CHAIN, '0\nb0\n.\n', { exitCode: 2, stderr: expect.stringContaining('no evidence') }],
    [
      'a file that is cut off',
      CHAIN,
      CHAIN_PROOF.slice(0, -6),
      { exitCode: 2, stderr: expect.stringMatching(/^e:5: the file ends/) },
    ],
    ['the model as its own witness', CHAIN, CHAIN, { exitCode: 1, claim: 'holds', obligation: 'Inductive' }],
    ['a witness circuit for liveness', 'aag 1 0 1 0 0 0 0 1\n2 3\n1\n2\n', 'aag 1 0 1 0 0\n2 3\n', { exitCode: 2 }],
    [
      'a cell of a large array',
      MEMORY,
      `sat\nb0\n#0\n0 [${'1'.repeat(32)}] 1 m\n@0\n.\n`,
      { exitCode: 0, format: 'btor2-witness' },
    ],
    ['another cell', MEMORY, `sat\nb0\n#0\n0 [${'0'.repeat(32)}] 1 m\n@0\n.\n`, { exitCode: 1 }],
  ])('%s', async (_, model, evidence, expected) => {
    expect(await certify(model, evidence)).toMatchObject(expected);
  });

  test('a check that is out of time is neither valid nor invalid', async () => {
    const distributes =
      '1 sort bitvec 32\n2 sort bitvec 1\n3 input 1\n4 input 1\n5 mul 1 3 4\n6 add 1 3 4\n7 mul 1 6 3\n8 mul 1 3 3\n9 add 1 5 8\n10 neq 2 7 9\n11 bad 10\n';
    expect(await certify(distributes, 'aag 0 0 0 0 0\n', '--timeout', '0.3')).toMatchObject({
      exitCode: 3,
      valid: null,
      reason: 'timeout',
    });
  });
});

describe('outside tools', () => {
  test('a command is judged by its {certificate}, and only checked answers count on request', async () => {
    const entry = (name) => `  - { name: ${name}, command: [sh, tool.sh, ${name}.txt, "{certificate}", "{model}"] }\n`;
    const cwd = scratch({
      'm.aag': CHAIN,
      'tool.sh': 'cp "$1" "$2"; echo 0\n',
      ...{ 'sound.txt': CHAIN_PROOF, 'unsound.txt': CHAIN, 'silent.txt': '' },
      'c.yaml': `suites: [m.aag]\nengines:\n${['sound', 'unsound', 'silent'].map(entry).join('')}`,
    });
    const run = await cli(['run', 'c.yaml', '--jobs', '1', '--no-warm-up', '--checked-only', '--name', 'strict'], {
      cwd,
    });
    expect(run.exitCode).toBe(1);
    expect(run.stdout).toMatch(/WRONG: unsound on m.aag: its proof does not check: obligation Inductive fails/);
    expect(run.stdout.replace(/\s+/g, ' ')).toContain(
      'Only checked answers count as solved, which leaves out 1 unchecked answer.',
    );
    expect(run.stdout).toMatch(/^m.aag +holds .* WRONG .* unchecked /m);
    const { stdout: csv, stderr } = await cli(['export'], { cwd });
    expect(stderr).toContain('strict counts only checked answers');
    expect(csv).toMatch(/,silent,0,holds,/);

    const imported = scratch({ 'jobs.csv': csv });
    await cli(['import', 'jobs.csv'], { cwd: imported });
    const solved = async (...flags) => {
      const { stdout } = await cli(['export', '--table', 'summary', ...flags], { cwd: imported });
      return ['sound', 'silent'].map((name) => stdout.match(new RegExp(`^${name},\\d+,(\\d+)`, 'm'))[1]);
    };
    expect([await solved(), await solved('--checked-only')]).toEqual([
      ['1', '1'],
      ['1', '0'],
    ]);
    expect((await cli(['export', '--checked-only'], { cwd })).exitCode).toBe(2);
  });

  /** It insists on the command line of rIC3 1.5.2, and answers as that does. */
  function standIn(verdict, evidence, settings) {
    const script = `#!/bin/sh\n[ "$1" = --version ] && exec echo rIC3 1.5.2
[ "$1 $3 $4 $5" = "check --ui false --cert" ] && [ "\${2##*.}" = aig ] || exit 2
cp "$(dirname "$0")/evidence" "$6"; shift 6; [ "$*" = "${settings}" ] || exit 2
echo "[INFO] the SAT solver starts"; echo ${verdict}\n`;
    const folder = scratch({ ric3: script, evidence });
    chmodSync(join(folder, 'ric3'), 0o755);
    return { BMCBENCH_RIC3: join(folder, 'ric3') };
  }
  const ask = async (model, flags, env) =>
    JSON.parse(
      (await cli(['check', 'm.aag', '--json', '--engine', ...flags], { cwd: scratch({ 'm.aag': model }), env })).stdout,
    );

  test.each([
    [
      CHAIN,
      ['ric3'],
      'UNSAT',
      `${CHAIN_PROOF}l0 = 2\nl1 = 4\n`,
      'ic3',
      { verdict: 'holds', evidence: 'invariant', wrong: null },
    ],
    [FOLLOWER, ['ric3-portfolio'], 'SAT', FOLLOWER_BUG, 'portfolio', { verdict: 'fails', evidence: 'trace', bound: 1 }],
    [
      FOLLOWER,
      ['ric3-kind'],
      'UNSAT',
      FOLLOWER,
      'kind',
      { evidence: 'none', wrong: expect.stringContaining('Inductive') },
    ],
    [CHAIN, ['ric3-bmc', '--max-bound', '7'], 'UNKNOWN', '', 'bmc --end 7', { reason: 'bound', bound: 7 }],
    [CHAIN, ['ric3'], 'panicked', '', 'ic3', { reason: 'error' }],
  ])('rIC3, as a stand-in: %j %s %s', async (model, flags, verdict, evidence, settings, expected) => {
    expect(await ask(model, flags, standIn(verdict, evidence, settings))).toMatchObject(expected);
  });

  // No package has rIC3, so this is skipped in CI too.
  test.skipIf(!findProgram('ric3'))('the real rIC3 gives evidence that checks', async () => {
    expect(await ask(CHAIN, ['ric3'])).toMatchObject({ verdict: 'holds', evidence: 'invariant', wrong: null });
    expect(await ask(FOLLOWER, ['ric3'])).toMatchObject({ verdict: 'fails', evidence: 'trace', wrong: null });
  });
});
