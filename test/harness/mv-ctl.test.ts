import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readMvSmv } from '../../model/smv/read.js';
import { judge, run } from '../engines/mv/support.js';
import { cli, scratch } from '../support/cli.js';

const VIEWS = JSON.stringify({
  algebra: '2x2',
  states: ['s0', 's1', 's2', 's3'],
  initial: { s0: 'TT' },
  transitions: ['s0 s1 TF', 's0 s2 FT', 's0 s3 TT', 's1 s1 TT', 's2 s2 TT', 's3 s3 TT'].map((step) => step.split(' ')),
  labels: { a: { s0: 'TT', s2: 'FT' }, b: { s1: 'TF', s2: 'FT' } },
  ctl: ['EX a', 'EX b'],
});
const COUNTER = `ALGEBRA 4 MODULE main VAR n : 0..3; INIT n = 0
  TRANS case next(n) = n : T; next(n) = n + 1 : n < 2 ? T : M1; TRUE : FALSE; esac`;

async function check(cwd, ...words) {
  const { stdout, stderr, exitCode } = await cli(['check', ...words, '--json'], { cwd });
  expect(exitCode, stderr).toBe(0);
  return stdout.split('\n').map((line) => JSON.parse(line));
}

it('writes witnesses that check to the same values, with both steps where one is not enough', async () => {
  const cwd = scratch({ 'views.kripke.json': VIEWS });
  expect(await check(cwd, 'views.kripke.json', '--engine', 'mv', '--witness', 'why.kripke.json')).toMatchObject([
    { algebra: '2x2', verdict: 'fails', value: 'FT', atLeast: 'FT', atMost: 'FT', evidence: 'explicit' },
    { verdict: 'holds', value: 'TT', evidence: 'explicit' },
  ]);
  expect(JSON.parse(readFileSync(join(cwd, 'why.1.kripke.json'), 'utf8')).states.sort()).toEqual(['s0', 's1', 's2']);
  expect(await check(cwd, 'why.1.kripke.json', '--engine', 'mv-cuts')).toMatchObject([{ value: 'TT' }]);
});

it("passes the inner engine's options through, and refuses others", async () => {
  const cwd = scratch({ 'n.smv': `${COUNTER} INVARSPEC n < 3 LTLSPEC G n < 3` });
  const answers = await check(cwd, 'n.smv', '--engine', 'mv-cuts', '--set', 'inner=ic3', '--set', 'coi=none');
  expect(answers).toMatchObject([0, 1].map(() => ({ value: 'M2', evidence: 'cuts' })));
  const refused = await cli(['check', 'n.smv', '--engine', 'mv-cuts', '--set', 'backend=mdd'], { cwd });
  expect(refused).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('mv-cuts with bdd has no option') });
});

it('gives a bounded inner engine a bound, so that it ends', async () => {
  const cwd = scratch({ 'n.smv': `${COUNTER} LTLSPEC G n < 3` });
  expect(await check(cwd, 'n.smv', '--engine', 'mv-cuts', '--set', 'inner=linear')).toMatchObject([
    { verdict: 'fails', value: null, atLeast: 'F', atMost: 'M2', evidence: 'cuts' },
  ]);
});

it('runs these engines in the portfolio over a larger algebra only', async () => {
  const cwd = scratch({ 'views.kripke.json': VIEWS });
  const [valued] = await check(cwd, 'views.kripke.json', '--engine', 'portfolio', '--property', '0');
  expect([valued.value, valued.details.winner]).toEqual(['FT', expect.stringMatching(/^mv/)]);
  const [ordinary] = await check(cwd, 'counter:3', '--engine', 'portfolio', '--ctl', 'AG EF last');
  expect([ordinary.value, ordinary.details.winner]).toEqual([null, 'bdd']);
});

it('says that there is no evidence where the states are too many to list', async () => {
  expect(await check(scratch(), 'lift:4', '--engine', 'mv', '--property', '3')).toMatchObject([
    { value: 'T', evidence: 'none', message: expect.stringContaining('more than 20,000 reachable states') },
  ]);
});

describe('the judge rejects', async () => {
  const model = await readMvSmv(`${COUNTER} INVARSPEC n < 3`, 'n.smv');
  const { problem } = model.properties[0];
  const answer = await run('mv-cuts', problem, { inner: 'ic3' });
  const { cuts } = answer.evidence;
  const [proof, refutation] = ['certificate', 'trace'].map((key) => cuts.find((cut) => cut[key]));
  const exactly = (value) => ({ value, atLeast: value, atMost: value });
  const offering = (...offered) => ({ evidence: { kind: 'cuts', cuts: offered } });
  const listing = { evidence: { kind: 'explicit' } };

  it('nothing in the true answer', () => expect(judge(problem, answer).status).toBe('accepted'));

  it.each([
    [{ ...listing, ...exactly('M1') }, /the value is M2/],
    [{ ...listing, verdict: 'holds' }, /does not give the verdict/],
    [{ ...listing, value: 'M1' }, /not its whole range/],
    [{ ...listing, ...exactly('X') }, /"X" is no element/],
    [offering(proof), /at the cut T, there is no trace/],
    [offering(refutation), /at the cut M2, there is no certificate/],
    [offering(proof, refutation, { ...refutation, cut: 'M1' }), /decides nothing/],
    [{ evidence: { kind: 'cuts' } }, /not a list/],
    [
      { ...exactly('M1'), ...offering({ ...proof, cut: 'M1' }, { ...refutation, cut: 'M2' }) },
      /at the cut M2, constraint/,
    ],
    [{ ...exactly('T'), verdict: 'holds', ...offering({ ...proof, cut: 'T' }) }, /at the cut T, the invariant/],
  ])('a changed answer (%#)', (change, why) =>
    expect(judge(problem, { ...answer, ...change })).toMatchObject({
      status: 'rejected',
      why: expect.stringMatching(why),
    }),
  );
});
