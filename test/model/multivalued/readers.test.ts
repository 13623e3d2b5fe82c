import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { mvBuchi } from '../../../engines/mv-buchi/engine.js';
import { readModelFile } from '../../../model/formats.js';
import { readMvSmv } from '../../../model/smv/read.js';
import { solve } from '../../engines/mv-ltl/support.js';
import { scratch } from '../../support/cli.js';

const ltlValue = (model, formula) => solve(mvBuchi, model.compileFormula(formula, 'ltl')).value;
const smv = (body, algebra = '3') => readMvSmv(`ALGEBRA ${algebra}\nMODULE main\n${body}`, 'm.smv');
const fromFiles = (files, settings = {}) =>
  readModelFile({ path: join(scratch(files), Object.keys(files)[0]), ...settings });

describe('SMV', () => {
  it.each([
    ['3', 'M = M', 'T'],
    ['3', 'M <-> M', 'M'],
    ['3', 'M xor T', 'M'],
    ['3', 'T = TRUE & F = FALSE & M != TRUE', 'T'],
    ['3', 'M in {F, T}', 'F'],
    ['3', 'F < M & M <= M & !(M < M) & T > M', 'T'],
    ['3', 'case FALSE : TRUE; TRUE : M; esac', 'M'],
    ['Belnap', 'N <= B | N >= B | N < B | N > B', 'F'],
    ['Belnap', 'N | B', 'T'],
    ['2x2', 'TF -> FF', 'FT'],
    ['6C', '!(DK | DC)', 'N'],
  ])('over %s, %s is %s', async (algebra, expression, value) =>
    expect(ltlValue(await smv(`DEFINE e := ${expression};`, algebra), 'e')).toBe(value),
  );

  it('reads a chain of <-> from the left, since it is not associative', async () => {
    const model = await smv('', 'Belnap');
    expect(['T <-> N <-> N <-> B', 'N <-> (N <-> B)'].map((text) => ltlValue(model, text))).toEqual(['T', 'N']);
  });

  it('lets logic variables range over their elements, and take Booleans', async () => {
    const model = await smv('VAR x : logic; y : {T, M}; z : logic; ASSIGN init(z) := TRUE; next(z) := y & z;');
    expect(['G x', 'G y', 'z', 'G z', 'G (x in {M, T} | x = FALSE)'].map((text) => ltlValue(model, text))).toEqual([
      'F',
      'M',
      'T',
      'M',
      'T',
    ]);
  });

  it('joins a step over the inputs, and reads S and T as elements where an operand is due', async () => {
    const model = await smv('IVAR i : boolean; VAR x : boolean; TRANS i ? DK : DC', '6C');
    expect(['FALSE', 'S U S', 'S U T', 'G S'].map((text) => ltlValue(model, text))).toEqual(['N', 'S', 'T', 'S']);
  });

  it.each([
    ['VAR M : boolean;', /m.smv:3:5: "M" is an element of the algebra 3/],
    ['DEFINE T := TRUE;', /"T" is an element/],
    ['VAR x : {M, idle};', /"M" is an element/],
    ['MODULE part(F)', /"F" is an element/],
    ['VAR b : boolean; ASSIGN b := T;', /expected a Boolean, but this is a logic value/],
    ['VAR x : logic; INVAR x', /"x = TRUE"/],
    ['VAR x : logic; FAIRNESS x', /"x = TRUE"/],
    ['VAR x : logic; DEFINE d := x ? T : F;', /"x = TRUE"/],
    ['VAR x : logic; y : {T, F}; ASSIGN y := x;', /"y" is assigned M, which is outside its range \{F, T\} when x = M/],
    ['VAR x : logic; SPEC (EX x) = T', /temporal operator EX cannot stand here/],
    ['VAR x : logic; LTLSPEC G (x | F)', /write FALSE for the element/],
    ['VAR x : logic; SPEC x + 1 = 2', /expected an integer/],
    ['ALGEBRA 4', /before the first module/],
  ])('refuses %s', (body, message) => expect(smv(body)).rejects.toThrow(message));

  it('warns of a dead end only if it is reachable, and of a start that is bottom', async () => {
    const counter = (start) =>
      smv(`VAR n : 0..2; INIT n = ${start} TRANS n = 2 & next(n) = 2 | n = 0 & next(n) = 1 & M`);
    expect((await counter(0)).warnings).toEqual([expect.stringContaining('reaches a dead end when n = 1')]);
    expect((await counter(2)).warnings).toEqual([]);
    expect((await smv('INIT TF INIT FT', '2x2')).warnings).toEqual([expect.stringContaining('no initial state')]);
  });

  it('finds its algebra beside it, which a setting replaces, and takes 2 for logic alone', async () => {
    const mine = JSON.stringify({ elements: ['no', 'yes'], order: [['no', 'yes']], negation: [['no', 'yes']] });
    const files = { 'm.smv': '-- a note\nALGEBRA "mine.json"\nMODULE main VAR x : logic;', 'mine.json': mine };
    expect(ltlValue(await fromFiles(files), 'x')).toBe('no');
    expect(ltlValue(await fromFiles(files, { algebra: '3' }), 'x | !x')).toBe('M');
    expect(ltlValue(await fromFiles({ 'm.smv': 'MODULE main VAR x : logic;' }), 'x | T')).toBe('T');
  });

  it('refuses fairness on maximal paths', () =>
    expect(fromFiles({ 'm.smv': 'MODULE main VAR x : boolean;\nFAIRNESS x' }, { paths: 'maximal' })).rejects.toThrow(
      /m.smv:2:10: maximal paths/,
    ));
});

it('gives an AIGER circuit the algebra that is named', async () =>
  expect(ltlValue(await fromFiles({ 'm.aag': 'aag 1 1 0 0 0\n2\n' }, { algebra: '3' }), 'G (i0 | M)')).toBe('M'));

describe('an explicit model', () => {
  const MODEL = {
    algebra: '3',
    states: ['a', 'b'],
    initial: { a: 'T' },
    transitions: [
      ['a', 'b', 'M'],
      ['b', 'b', 'T'],
    ],
  };
  const read = (change, settings) =>
    fromFiles({ 'm.kripke.json': JSON.stringify({ ...MODEL, ...change }, null, 1) }, settings);

  it('may hold its algebra, numbers CTL first, and lets runs end on maximal paths', async () => {
    const algebra = {
      elements: ['F', 'M', 'T'],
      order: [
        ['F', 'M'],
        ['M', 'T'],
      ],
      negation: [
        ['F', 'T'],
        ['M', 'M'],
      ],
    };
    const { properties, system } = await read({ algebra, ltl: ['X M'], ctl: ['EX T'] });
    expect([system.algebra.name, ...properties.map(({ name }) => name)]).toEqual(['custom', 'EX T', 'X M']);
    const ending = await read({ transitions: [['a', 'b', 'T']] }, { paths: 'maximal' });
    expect(['X TRUE', 'X X TRUE'].map((text) => ltlValue(ending, text))).toEqual(['T', 'F']);
  });

  it.each([
    [{ lables: {} }, /json:\d+: unknown key "lables"; did you mean "labels"/],
    [{ states: ['a', 'b', 'a'] }, /json:6: the state "a" is listed twice/],
    [{ initial: { zzz: 'T' } }, /json:8: unknown state "zzz"/],
    [{ initial: { a: 'TT' } }, /unknown element "TT"; the algebra 3 has F, M, T/],
    [{ initial: { a: 'F' } }, /no state has an initial value above bottom/],
    [{ transitions: [...MODEL.transitions, ['a', 'b', 'F']] }, /from "a" to "b" is given twice/],
    [
      {
        transitions: [
          ['a', 'b', 'T'],
          ['b', 'b', 'F'],
        ],
      },
      /"b" has no transition above bottom/,
    ],
    [{ transitions: [['a', 'b']] }, /\["from", "to", "value"\]/],
    [{ labels: { M: {} } }, /"M" names an element/],
    [{ fairness: [['zzz']] }, /unknown state "zzz"/],
    [{ ctl: ['EX p'] }, /json:\d+: unknown label or element "p"/],
    [{ algebra: 'Kleen' }, /did you mean "Kleene"/],
  ])('is refused with %j', (change, message) => expect(read(change)).rejects.toThrow(message));

  it.each([
    ['{"initial": {"a": "T",\n"a": "M"}}', /json:2:1: the key "a" is given twice/],
    ['{"algebra": "3",\n"states": ["a", "b",\n], "initial": {}}', /json:3:1: this is not JSON \(Unexpected token ']'/],
    ['{"states": ["a"]\n"initial": {}}', /json:2:1: this is not JSON/],
  ])('is refused as the text %j', (text, message) =>
    expect(fromFiles({ 'm.kripke.json': text })).rejects.toThrow(message),
  );
});
