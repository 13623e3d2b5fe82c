import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { kindOf } from '../../harness/problems/kinds.js';
import { loadAnySource } from '../../suites/load.js';
import { cli, scratch } from '../support/cli.js';
import { requireTool } from '../support/tools.js';
import { solve } from './support.js';

const GRANT =
  'aag 6 2 1 1 3\n2\n4\n6 2\n13\n8 6 5\n10 7 4\n12 9 11\ni0 request\ni1 controllable_grant\nl0 pending\no0 error\n';
const FILES = {
  'grant.aag': GRANT,
  'constrained.aag': 'aag 1 1 0 0 0 1 1\n2\n2\n3\ni0 controllable_c\n',
  'just.aag': 'aag 1 1 0 0 0 0 0 1\n2\n1\n2\ni0 controllable_c\n',
  'ab.aag': 'aag 3 2 0 2 1\n2\n4\n6\n2\n6 2 5\ni0 a\ni1 b\no0 only\no1 first\n',
  'ba.aag': 'aag 4 3 0 2 1\n2\n4\n6\n4\n8\n8 4 3\ni0 b\ni1 a\ni2 spare\no0 first\no1 only\n',
  'bare.aag': 'aag 3 2 0 2 1\n2\n4\n6\n2\n6 2 5\n',
  'twice.aag': 'aag 1 1 0 2 0\n2\n2\n3\no0 out\no1 out\n',
  'delay.aag': 'aag 2 1 1 1 0\n2\n4 2\n4\ni0 in\no0 out\n',
  'zero.aag': 'aag 1 1 0 1 0\n2\n0\ni0 in\no0 out\n',
  'delay.btor2': '1 sort bitvec 1\n2 input 1 in\n3 state 1 q\n4 next 1 3 2\n5 output 3 out\n',
  'both.btor2': '1 sort bitvec 1\n2 input 1 in\n3 state 1 q\n4 next 1 3 2\n5 and 1 3 -3\n6 output 5 out\n',
  'delay.smv':
    'MODULE main\nIVAR "in" : boolean;\nVAR q : boolean;\nASSIGN next(q) := "in";\nDEFINE out := q;\n'.replaceAll(
      '"in"',
      'd',
    ),
  'delay.v': 'module top(input clk, input d, output reg out);\nalways @(posedge clk) out <= d;\nendmodule\n',
};
const load = (cwd, path, { against, ...options }) =>
  loadAnySource({ kind: 'file', path: join(cwd, path), ...options, ...(against && { against: join(cwd, against) }) });

describe('reading', () => {
  it.each([
    ['grant.aag', { game: true, controllable: 'ctrl_*' }, /grant.aag: the pattern "ctrl_\*" matches no input.*request/],
    ['grant.aag', { goal: 'pending' }, /--goal is for a game; add --game/],
    ['grant.aag', { game: true, safe: 'pending' }, /add --goal/],
    ['grant.aag', { game: true, goal: 'F pending' }, /temporal operator/],
    ['grant.aag', { game: true, goal: 'pendng' }, /did you mean "pending"/],
    ['grant.aag', { game: true, against: 'ab.aag' }, /exclude each other/],
    ['grant.aag', { game: true, formulas: [{ logic: 'ltl', text: 'G pending' }] }, /leave out the formulas/],
    ['grant.aag', { game: true, algebra: '3' }, /--game is for circuits/],
    ['constrained.aag', { game: true }, /cannot have constraints/],
    ['just.aag', { game: true }, /cannot have justice/],
    ['ab.aag', { equivalence: 'initial' }, /name it with --against/],
    ['ab.aag', { against: 'delay.aag' }, /ab.aag: the output "only" has no partner in .*delay.aag/],
    ['delay.aag', { against: 'bare.aag' }, /bare.aag: output 1 has no partner/],
    ['delay.aag', { against: 'twice.aag' }, /twice.aag: two outputs are called "out"/],
    ['delay.aag', { against: 'constrained.aag' }, /constrained.aag: .*constraints/],
  ])('refuses %s with %j', async (path, options, message) => {
    await expect(load(scratch(FILES), path, options)).rejects.toThrow(message);
  });

  it('notes a game that is read as a plain circuit', async () => {
    expect((await load(scratch(FILES), 'grant.aag', {})).warnings).toEqual([expect.stringMatching(/add --game/)]);
  });

  it.each([
    ['ab.aag', 'ba.aag', ['holds', 'holds'], /ab.aag has no input spare/],
    ['ab.aag', 'bare.aag', ['holds', 'holds'], /^$/],
    ['bare.aag', 'ba.aag', ['fails', 'fails'], /no input spare/],
    ['delay.aag', 'delay.btor2', ['holds'], /^$/],
    ['both.btor2', 'zero.aag', ['fails'], /^$/],
    ['zero.aag', 'both.btor2', ['fails'], /^$/],
    ['delay.smv', 'delay.v', ['holds'], /delay.v is simplified/],
  ])('pairs %s with %s', async (path, against, verdicts, warning) => {
    const { properties, warnings } = await load(scratch(FILES), path, { against });
    const answers = await Promise.all(properties.map(({ problem }) => solve('induction', problem)));
    expect([answers.map(({ verdict }) => verdict), warnings.join()]).toEqual([
      verdicts,
      expect.stringMatching(warning),
    ]);
  });

  it('gives each reading a hash of its own', async () => {
    const cwd = scratch(FILES);
    const games = [
      {},
      { first: 'system' },
      { controllable: 'request' },
      { goal: 'error' },
      { goal: 'error', safe: 'pending' },
    ];
    const readings = [
      ['grant.aag', {}],
      ...games.map((options) => ['grant.aag', { game: true, ...options }]),
      ['delay.aag', { against: 'zero.aag' }],
      ['delay.aag', { against: 'zero.aag', equivalence: 'replacement' }],
      ['delay.aag', { against: 'delay.aag' }],
      ['zero.aag', { against: 'delay.aag' }],
    ];
    const problems = await Promise.all(
      readings.map(async (reading) => (await load(cwd, ...reading)).properties[0].problem),
    );
    expect(new Set(problems.map((problem) => kindOf(problem).hash(problem))).size).toBe(readings.length);
  });
});

it('check names the winner, and ABC proves the controller', async (context) => {
  const [cwd, abc] = [scratch(FILES), requireTool(context, 'berkeley-abc', 'abc')];
  const { stdout } = await cli(['check', 'grant.aag', '--game', '--json', '--witness', 'c.aig'], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({ kind: 'game', verdict: 'holds', value: 'system', evidence: 'strategy' });
  expect(readFileSync(join(cwd, 'c.aig'), 'latin1')).toMatch(/^aig \d+ 1 1 1 /);
  expect((await execa(abc, ['-c', 'read c.aig; pdr'], { cwd })).stdout).toMatch(/Property proved/);
});

it('a run takes both kinds from flags and manifests, and holds them to their expected answers', async () => {
  const cwd = scratch({
    'games/grant.aag': GRANT,
    'games/expected.csv': 'file,property,verdict,bound,value\ngrant.aag,0,holds,,system\n',
    'pairs/delay.aag': FILES['delay.aag'],
    'pairs/zero.aag': FILES['zero.aag'],
    'pairs/both.yaml': `models:
  - { path: delay.aag, against: zero.aag, equivalence: steady-state, expected: fails at 1 }
  - { path: delay.aag, name: aligned, against: delay.aag, equivalence: alignable, expected: holds }
  - { path: ../games/grant.aag, game: true, goal: pending, controllable: request, expected: fails (environment) }
  - { path: ../games/grant.aag, name: soon, game: true, goal: pending, controllable: request, expected: holds (system) at 0 }`,
  });
  const run = (...words) => cli(['run', ...words, '--jobs', '1', '--no-warm-up'], { cwd });
  expect((await run('--suite', 'games', '--game', '--engine', 'game-bdd')).exitCode).toBe(0);
  expect((await run('--suite', 'pairs/both.yaml', '--engine', 'bmc,align,game-bdd')).exitCode).toBe(1);
  const { stdout } = await cli(['export', '--format', 'csv'], { cwd });
  for (const row of [
    /,grant.aag,0,game-bdd,0,holds,/,
    /,delay.aag,0,bmc,0,fails,,1,/,
    /,delay.aag,0,align,0,unknown,unsupported/,
    /,aligned,0,align,0,holds,/,
    /,aligned,0,bmc,0,unknown,unsupported/,
    /grant.aag,0,game-bdd,0,holds,,1,.*expected answer says fails/,
    /soon,0,game-bdd,0,holds,,1,.*calls bound 1 the shortest/,
  ])
    expect(stdout).toMatch(row);
});

it("the portfolio waits for game-bdd's strategy, where game-qbf is far ahead but has none", async () => {
  // Factoring 2039 * 2029 is easy for SAT and slow for BDDs, and the system has too many inputs to list.
  const cwd = scratch({
    'factor.smv': `MODULE main
      IVAR a : unsigned word[11]; b : unsigned word[11]; controllable_c : unsigned word[9];
      VAR x : unsigned word[11]; y : unsigned word[11];
      ASSIGN init(x) := 0ud11_0; init(y) := 0ud11_0; next(x) := a; next(y) := b;
      INVARSPEC extend(x, 11) * extend(y, 11) != 0ud22_4137131`,
  });
  const check = async (engine) =>
    JSON.parse((await cli(['check', 'factor.smv', '--game', '--engine', engine, '--json'], { cwd })).stdout);
  expect(await check('game-qbf')).toMatchObject({ verdict: 'fails', bound: 1, evidence: 'none' });
  expect(await check('portfolio')).toMatchObject({ verdict: 'fails', bound: 1, evidence: 'strategy' });
});
