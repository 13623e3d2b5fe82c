/** Comparisons and games of models whose bits are not the whole story: SMV, Verilog and BTOR2. */
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadAnySource } from '../../suites/load.js';
import { scratch } from '../support/cli.js';
import { solve } from './support.js';

const smv = (text) => ['smv', `MODULE main\n${text}\n`];
const define = (value, more = '') => smv(`IVAR i : boolean; ${more} DEFINE o := ${value};`);
const verilog = (ports, body) => ['v', `module m(${ports});\n${body}\nendmodule\n`];
const register = (edge) => verilog('input c1, input c2, input d, output reg q', `always @(${edge}) q <= d;`);
const btor2 = (lines) => ['btor2', `1 sort bitvec 1\n${lines.replaceAll('; ', '\n')}\n`];
const aiger = (text) => ['aag', text];

function load([ending, text], other, options = {}) {
  const cwd = scratch({ [`a.${ending}`]: text, ...(other && { [`b.${other[0]}`]: other[1] }) });
  const against = other && { against: join(cwd, `b.${other[0]}`) };
  return loadAnySource({ kind: 'file', path: join(cwd, `a.${ending}`), ...against, ...options });
}

async function verdictOf({ properties }, engine) {
  const answers = await Promise.all(properties.map(({ problem }) => solve(engine, problem)));
  return answers.map(({ verdict }) => verdict).find((verdict) => verdict !== 'holds') ?? answers[0].verdict;
}

describe('two models', () => {
  const [RG, GR] = ['VAR c : {red, green};', 'VAR c : {green, red, blue};'];
  const wire = (range) => verilog(`input ${range} d, output ${range} q`, 'assign q = d;');

  it.each([
    ['numbers with the same bits', define('i ? 1 : 2'), define('i ? 5 : 6'), 'fails'],
    ['equal numbers in other ranges', define('i ? -1 : 2'), define('i ? -1 : i & j ? -6 : 2', 'j : boolean;'), 'holds'],
    ['constants with the same bits', define('i ? red : green', RG), define('i ? green : red', GR), 'fails'],
    ['equal constants in another order', define('i ? red : green', RG), define('!i ? green : red', GR), 'holds'],
    ['words that are numbered in other ways', wire('[1:0]'), wire('[3:4]'), 'holds'],
    [
      'clocks of other names',
      register('posedge c1'),
      ['v', register('posedge c1')[1].replaceAll('c1', 'clk')],
      'holds',
    ],
    [
      'unnamed inputs on other lines',
      btor2('2 input 1; 3 input 1; 4 output 3'),
      btor2('3 input 1; 4 input 1; 5 output 3'),
      'fails',
    ],
    ['an unnamed output', btor2('2 input 1; 3 output 2'), aiger('aag 1 1 0 1 0\n2\n2\ni0 a\no0 y\n'), 'holds'],
    [
      'an output with the name of something else',
      btor2('2 input 1 a; 3 output -2 a'),
      btor2('2 input 1 a; 3 output 2 a'),
      'fails',
    ],
    [
      'an x where the other has a port',
      verilog('input d, output q', "assign q = d ? 1'bx : 1'b0;"),
      verilog('input d, input e, output q', 'assign q = d & e;'),
      'fails',
    ],
  ])('with %s', async (_, a, b, verdict) => {
    expect(await verdictOf(await load(a, b), 'induction')).toBe(verdict);
  });

  it.each([
    [smv('IVAR i : 0..3; DEFINE o := i = 0;'), smv('IVAR i : 1..4; DEFINE o := i = 1;'), /input "i" has other values/],
    [smv('IVAR i : {p, q}; DEFINE o := i = p;'), smv('IVAR i : {q, p}; DEFINE o := i = q;'), /in another order/],
    [define('i ? red : green', RG), define('i ? 0 : 1'), /output "o" has values of another type/],
    [register('posedge c1'), register('negedge c1'), /a step is posedge c1 here, and negedge c1 in/],
    [register('posedge c1'), register('posedge c2'), /posedge c2 in/],
    [btor2('2 input 1 a; 3 output 2 y; 4 output -2 y'), btor2('2 input 1 a; 3 output 2 y'), /two outputs are called/],
    [btor2('2 sort array 1 1; 3 input 2 m; 4 output 3 y'), btor2('2 input 1; 3 output 2 y'), /y is an array/],
  ])('are refused: case %#', async (a, b, message) => {
    await expect(load(a, b)).rejects.toThrow(message);
  });

  it('may start in any set of states, unless the comparison starts there', async () => {
    const some = define('i', GR);
    expect(await verdictOf(await load(some, some), 'induction')).toBe('holds');
    await expect(load(some, some, { equivalence: 'initial' })).rejects.toThrow(/a constant initial value/);
  });

  it('are told what is assumed or left out', async () => {
    const coin = smv('VAR x : boolean; ASSIGN next(x) := {TRUE, FALSE}; DEFINE o := x;');
    expect((await load(coin, coin)).warnings.join()).toMatch(/same free choices \(choice\(x\)/);
    expect((await load(define('i'), define('i'))).warnings.join()).not.toMatch(/choices|properties/);
    const withBad = aiger('aag 1 1 0 1 0 1\n2\n2\n3\n');
    expect((await load(withBad, withBad)).warnings.join()).toMatch(/properties beside its outputs/);
  });
});

describe('a game', () => {
  it('says that the system sees a choice of the next state', async () => {
    const coin = smv(`IVAR controllable_g : boolean; VAR coin : boolean; guess : boolean;
      ASSIGN init(coin) := FALSE; init(guess) := FALSE; next(coin) := {TRUE, FALSE}; next(guess) := controllable_g;
      INVARSPEC coin = guess`);
    const [seen, hidden] = await Promise.all(
      [undefined, 'system'].map((first) => load(coin, null, { game: true, first })),
    );
    expect([await verdictOf(seen, 'game-bdd'), seen.warnings.join()]).toEqual(['holds', expect.stringMatching(/sees/)]);
    expect([await verdictOf(hidden, 'game-bdd'), hidden.warnings]).toEqual(['fails', []]);
  });

  it.each([
    ['environment', 'holds'],
    ['system', 'fails'],
  ])('is about the one output of any format, with the %s first', async (first, verdict) => {
    const game = btor2('2 input 1 r; 3 input 1 controllable_g; 4 xor 1 2 3; 5 output 4 err');
    expect(await verdictOf(await load(game, null, { game: true, first }), 'game-bdd')).toBe(verdict);
  });
});
