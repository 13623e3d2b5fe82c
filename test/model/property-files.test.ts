import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeAiger } from '../../model/aiger/write.js';
import { CircuitBuilder } from '../../model/builder.js';
import { loadModelFile } from '../../model/load.js';
import { modelOf } from '../../model/model.js';
import { withPropertyFiles } from '../../model/properties/read.js';
import { Random } from '../../model/random.js';
import { add, constantWord } from '../../model/words.js';
import { scratch } from '../support/cli.js';
import { load, refusal, verdicts, withoutFolder } from '../support/verilog.js';

/** `n` counts to 3 and round, in the steps where `go` is high. */
function counter() {
  const builder = new CircuitBuilder();
  const go = builder.input('go');
  const n = builder.latchWord(2, 0, 'n');
  builder.setNextWord(n, add(builder, n, constantWord(0, 2), go));
  return builder;
}

const COUNTER = writeAiger(counter().build().circuit, 'ascii');

/** Constant signals in every form that a design can have. */
function onSignals(text, name = 'p.ctl') {
  const word = (name, value, width, type = {}) => ({
    name,
    bits: constantWord(value, width),
    type: { kind: 'word', signed: false, ...type },
    role: 'wire',
  });
  const builder = new CircuitBuilder();
  builder.signals.push(
    word('u.v', 0b1101, 4),
    word('up', 0b0011, 4, { indices: [1, 4] }),
    word('m[2]', 0b10, 2),
    word('A', 1, 1),
    word('mode', 2, 2, {
      kind: 'enum',
      names: new Map([
        [0, 'IDLE'],
        [2, 'X'],
      ]),
    }),
  );
  const properties = join(scratch({ [name]: text }), name);
  return verdicts(
    withPropertyFiles(modelOf(builder.build().circuit), { path: properties, properties }, new Map([['MAGIC', 13n]])),
  );
}

describe('the grammar', () => {
  test.each([
    'u.v=13',
    'u.v=b1101',
    'u.v=xD',
    'u.v=1101',
    'u.v=MAGIC',
    'u.v={2,13}',
    '!u.v={2,3}',
    'u.v!=3',
    'u.v[1]=0',
    'u.v<2>=1',
    'u.v[3:1]=6',
    'u.v[1:3]=3',
    'up[1]=0',
    'up[3:4]=3',
    'up[2:3]=1',
    'm<*2*>=2',
    'm<*2*>[1]=1',
    'm<*2*><0>=0',
    'u.v[2:1]==m<*2*>',
    'mode=X',
    '!mode=IDLE',
    'A=1',
    'A',
    'A(A=1 U mode=X)',
    'TRUE + TRUE * FALSE',
    '!(TRUE ^ TRUE || TRUE)',
    'FALSE -> TRUE <-> FALSE',
    '!(FALSE -> FALSE -> FALSE)',
    'TRUE && !FALSE',
  ])('%s is true, and its negation is not', (formula) => {
    expect(onSignals(`${formula}; # a comment\n!(${formula})`)).toEqual(['holds', 'fails']);
  });

  test.each([
    [
      'ctl',
      'AG EF n=3; AF n=3; EX:2(n=2); EX:1(n=2); E(n=0 U n=1); A(n=0 U n=1); AX n=0 + n=0; EG n=0 ^ n=1',
      'hfhfhfhh',
    ],
    ['ltl', 'G(n=0 * go=1 -> X n=1); F n=1; n=0 U n=1; n=1 R !n=2; X:2(!n=3); X:3(!n=3)', 'hffhhf'],
    ['inv', 'n[1]=1 -> !n=1; !n=3', 'hf'],
  ])('temporal operators in a .%s file on an AIGER circuit', async (extension, text, expected) => {
    const model = await load({ 'c.aag': COUNTER, [`c.${extension}`]: text });
    expect(
      verdicts(model)
        .map((verdict) => verdict[0])
        .join(''),
    ).toBe(expected);
  });

  test('a define needs no semicolon and takes no number', () => {
    expect(onSignals('\\define low u.v[1]=0\n\\define both \\low *\n A=1\n\\both;\n!\\low;')).toEqual([
      'holds',
      'fails',
    ]);
  });

  test.each([
    ['u.w=1', /^p.ctl:1:1: the model has no signal "u.w"; did you mean "u.v"/],
    ['u.v=16', /^p.ctl:1:5: 16 does not fit the 4 bits/],
    ['mode=IDEL', /^p.ctl:1:6: "IDEL" is not a value of mode; did you mean "IDLE"/],
    ['up[0]=1', /^p.ctl:1:1: up\[0\] lies outside up\[1:4\]/],
    ['u.v==A', /^p.ctl:1:6: u.v has 4 bits and A has 1/],
    ['G A=1', /^p.ctl:1:1: G has no path quantifier/],
    ['\\nothing', /^p.ctl:1:1: \\nothing is not defined/],
    ['\\define bad A=\n(\\bad)', /^p.ctl:2:1: expected a value/],
    ['passes AG A=1', /^p.ctl:1:8: expected an operator/],
    ['!'.repeat(9999), /nested more than/],
    ['AX:999999999(A=1)', /nested more than/],
  ])('%.30s is one fault, and the next formula keeps its number', (text, message) => {
    expect(onSignals(`${text};\nA=1;`)).toEqual([expect.stringMatching(message), 'holds']);
  });

  test('U and R beside another operator need parentheses', () => {
    const unclear = expect.stringContaining('add parentheses');
    expect(onSignals('A * A U A; A R A -> A; (A * A) U A', 'p.ltl')).toEqual([unclear, unclear, 'holds']);
  });

  test('a damaged file gives formulas and located faults', () => {
    const random = new Random(3);
    const pieces =
      '\\define d u.v[3:0]={1,x2}\nAG(\\d -> AX:2(m<*2*>[1]==A)); E(mode=X U !up<1>=0) ^ TRUE; # c\n'.split(
        /\b|(?=\W)/,
      );
    const seen = { decided: 0, faults: 0 };
    for (let round = 0; round < 400; round++) {
      const text = pieces.toSpliced(random.below(pieces.length), random.below(4), random.pick(pieces)).join('');
      for (const outcome of onSignals(text)) {
        expect(outcome, text).toMatch(/^(holds$|fails$|p\.ctl:\d+:\d+: )/);
        seen[outcome.startsWith('p.ctl') ? 'faults' : 'decided']++;
      }
    }
    expect(Math.min(seen.decided, seen.faults), JSON.stringify(seen)).toBeGreaterThan(100);
  });
});

describe('finding the files', () => {
  const LIVE = { 'c.aag': COUNTER, 'c.ctl': 'AF n=3;' };

  test("files with the model's stem follow its own properties, and a chosen file replaces them", async () => {
    const builder = counter();
    builder.bad.push(0);
    const folder = scratch({
      'c.aag': writeAiger(builder.build().circuit, 'ascii'),
      'c.ltl': 'F go;',
      'c.inv': 'go; go;',
      'x.ctl': 'AF go;',
    });
    const names = async (options) =>
      (await loadModelFile({ path: join(folder, 'c.aag'), ...options })).properties.map(({ name }) => name);
    expect(await names()).toEqual(['b0', 'c.inv#0', 'c.inv#1', 'c.ltl#0']);
    expect(await names({ properties: join(folder, 'x.ctl') })).toEqual(['x.ctl#0']);
  });

  test('a top module that is named for a circuit gets a warning', async () => {
    const path = join(scratch({ 'c.aag': COUNTER }), 'c.aag');
    expect((await loadModelFile({ path })).warnings).toEqual([]);
    expect((await loadModelFile({ path, top: 'cpu' })).warnings).toEqual([expect.stringContaining('"cpu" is ignored')]);
  });

  test.each([
    ['by the stem', { 'c.fair': 'go=1;', 'other.fair': 'go=0;' }, 'holds'],
    ['as the only file that fits', { 'a.fair': 'go=1;', 'b.fair': 'absent=1;' }, 'holds'],
    ['not among several that fit', { 'a.fair': 'go=1;', 'b.fair': 'go=1;' }, 'fails'],
    ["not in another model's file", { 'd.fair': 'go=1;', 'd.aag': COUNTER }, 'fails'],
  ])('fairness is found %s', async (_, others, verdict) => {
    const model = await load({ ...LIVE, ...others });
    expect(verdicts(model)).toEqual([verdict]);
    expect(model.warnings.some((warning) => warning.startsWith('fairness comes from'))).toBe(verdict === 'holds');
  });

  test('fairness does not hide a broken invariant', async () => {
    const model = await load({ 'c.aag': COUNTER, 'c.ctl': 'AG n=0;', 'c.inv': 'n=0;', 'c.fair': 'FALSE;' });
    expect(verdicts(model)).toEqual(['holds', 'fails']);
  });

  test('a fault in the fairness file stops everything', async () => {
    expect(await refusal({ ...LIVE, 'c.fair': 'go=1;\nAF go=1;' })).toMatch(/^c.fair:2:1: AF is temporal/);
  });

  test('a .ctl formula without a temporal operator is pointed out', async () => {
    const model = await load({ 'c.aag': COUNTER, 'c.ctl': 'AG n=0; n=0;' });
    expect(verdicts(model)).toEqual(['fails', 'holds']);
    expect(model.warnings.map(withoutFolder)).toEqual([
      expect.stringMatching(/^c.ctl: .*only the initial states are checked \(#1\)/),
    ]);
  });
});
