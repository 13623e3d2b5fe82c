import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { compileFormula } from '../../../model/formula/compile.js';
import { loadModelFile } from '../../../model/load.js';
import { formatValue } from '../../../model/signals.js';
import { scratch } from '../../support/cli.js';
import { countStates, decide, read, shortestBound, verdicts } from './check.js';

const COUNTER = 'MODULE main VAR c : 0..4; ASSIGN init(c) := 0; next(c) := (c + 1) mod 5;';

describe('every specification holds, and the states are as many as stated', () => {
  test.each([
    [
      'parameters by reference, self and a definition from outside',
      2,
      `MODULE main VAR x : boolean; a : flip(self, x); DEFINE a.seen := !x; ASSIGN init(x) := FALSE;
       MODULE flip(owner, bit) ASSIGN next(bit) := seen; SPEC AG (owner.x <-> AX !bit)`,
    ],
    [
      'ISA, odd names and comments',
      3,
      `MODULE base VAR a-1$# : {on, off, 7}; /-- a block
       comment --/ MODULE main ISA base VAR "two words" : 1..1; INVARSPEC a-1$# in {on, off, 7} & "two words" = 1--end`,
    ],
    [
      'types from definitions and parameters',
      3 * 16,
      `MODULE main DEFINE n := 2; VAR a : box(n * 2);
       MODULE box(size) VAR i : -1..size - 3; w : unsigned word[size]; INVARSPEC i < 2 & sizeof(w) = 4`,
    ],
    [
      'nested arrays with a moving index',
      4,
      `MODULE main VAR m : array 1..2 of array 0..1 of 0..9; i : 1..2; j : 0..1;
       ASSIGN init(m) := [[2, 3], [4, 5]]; next(m) := m; INVARSPEC m[i][j] = 2 * i + j`,
    ],
    [
      'an index that a condition guards',
      3 * 4,
      'MODULE main VAR a : array 0..1 of boolean; i : 0..2; INVARSPEC i = 2 | a[i] | !a[i] LTLSPEC G (i < 2 -> a[i] = a[i])',
    ],
    [
      'an array as a parameter, and an array of modules',
      4,
      `MODULE main VAR a : array 0..1 of boolean; k : keep(a, 1); u : array 0..1 of unit;
       INVARSPEC a[1] & u[0].one = 1 MODULE keep(row, i) ASSIGN row[i] := TRUE; VAR free : boolean;
       MODULE unit DEFINE one := 1;`,
    ],
    [
      'an array indexed by a word',
      8,
      `MODULE main VAR m : array word[1] of boolean; at : word[1]; ASSIGN next(m) := WRITE(m, at, TRUE);
       DEFINE none := CONSTARRAY(typeof(m), FALSE); LTLSPEC X m != none
       LTLSPEC G (at = 0ub1_1 -> X G READ(m, 0ub1_1))`,
    ],
    [
      'signed words',
      8,
      `MODULE main VAR s : signed word[3]; ASSIGN init(s) := -0sd3_4; next(s) := s + 0sb3_001;
       LTLSPEC G -5 < toint(s) & s < 0sd3_0 & G (s = 0sd3_3 -> X toint(s) = -4) INVARSPEC bool(s[2:2]) = (extend(s, 2) < swconst(0, 5))`,
    ],
    [
      'the old syntax',
      4,
      `MODULE main VAR a : boolean; n : 0..2; ASSIGN init(a) := 0; next(a) := case a : 0; 1 : !a & {0, 1}; esac;
       n := a + {0, 1}; SPEC AG (a = 1 -> n >= 1)`,
    ],
    [
      'variables named like operators and constants named like keywords',
      2 * 2 * 2,
      'MODULE main VAR X : boolean; A : array 0..0 of boolean; s : {running, S}; LTLSPEC G (X -> X (A[0] | !A[0]) & s in {running, S})',
    ],
    [
      'inputs and next() in specifications',
      2,
      `MODULE main IVAR i : boolean; VAR x : boolean; ASSIGN next(x) := i;
       INVARSPEC next(x) = i LTLSPEC G (i -> X x)`,
    ],
    ['a specification in an instance', 1, 'MODULE main VAR a : m; INVARSPEC yes IN a MODULE m DEFINE yes := TRUE;'],
    ['past operators', 5, `${COUNTER} LTLSPEC G (c = 3 -> Y c = 2 & (c != 0 S c = 1) & O [3,3] c = 0) & Z FALSE`],
    ['compassion', 4, 'MODULE main VAR ask : boolean; get : boolean; COMPASSION (ask, get) LTLSPEC G F ask -> F get'],
  ])('%s', async (_, states, text) => {
    const model = await read(text);
    expect(new Set(verdicts(model))).toEqual(new Set(['holds']));
    expect(countStates(model)).toBe(states);
  });
});

test('properties are numbered by kind, with each instance expanded where it is declared', async () => {
  const model = await read(`
    MODULE main INVARSPEC NAME safe := TRUE
    PSLSPEC always {a; b[*2]} |-> c && d;
    SPEC NAME first := TRUE VAR a : m; LTLSPEC FALSE COMPUTE MIN [TRUE, TRUE] CTLSPEC AG -- why
 TRUE
    MODULE m SPEC NAME inner := FALSE LTLSPEC TRUE`);
  expect(model.properties.map(({ name }) => name)).toEqual([
    'first',
    'a.inner',
    'AG TRUE',
    'COMPUTE MIN [TRUE, TRUE]',
    'TRUE IN a',
    'FALSE',
    'PSLSPEC always {a; b[*2]} |-> c && d;',
    'safe',
  ]);
  expect(verdicts(model).join()).toBe('holds,fails,holds,unsupported,holds,fails,unsupported,holds');
});

test('functional assignments need no input and no constraint, and a constant INIT becomes a reset value', async () => {
  const { circuit } = await read(
    `${COUNTER} VAR b : boolean; twice : 0..8; INIT b ASSIGN next(b) := next(c) = 1; twice := 2 * c;`,
  );
  expect(circuit).toMatchObject({ inputCount: 0, latchCount: 4, constraints: [], initialConstraints: [] });
  expect([...circuit.reset]).toEqual([0, 0, 0, 1]);
});

test('a state without a successor can violate an invariant, but lies on no path for LTL or CTL', async () => {
  const model = await read(`MODULE main VAR c : 0..3; INIT c = 0 TRANS next(c) = c + 1 | c = 0 & next(c) = 0
    SPEC AG c < 3 LTLSPEC G c < 3 INVARSPEC c < 3`);
  expect(verdicts(model)).toEqual(['holds', 'holds', 'fails']);
  expect(model.properties.slice(1).map(({ problem }) => shortestBound(problem, 6))).toEqual([null, 3]);
});

test('constraints that never block leave counterexamples as short as they can be', async () => {
  const model = await read('MODULE main VAR c : 0..9; INIT c = 0 TRANS next(c) = (c + 1) mod 10 LTLSPEC G c < 2');
  expect(shortestBound(model.properties[0].problem, 20)).toBe(2);
});

test('a guard on a wide range is proved, and one that is off by one is refuted', async () => {
  const counter = (limit) => `MODULE main VAR n : 0..99999; ASSIGN next(n) := n < ${limit} ? n + 1 : 0;`;
  expect((await read(counter(99_999))).warnings).toEqual([]);
  await expect(read(counter(100_000))).rejects.toThrow('outside its range 0..99999 when n = 99999');
});

test('signals carry the names and values of the model', async () => {
  const { circuit } = await read(
    'MODULE main VAR p : process m; MODULE m VAR s : {idle, busy}; n : -3..0; DEFINE up := n + 10;',
  );
  expect(circuit.signals.map((signal) => `${signal.name} = ${formatValue(signal, 1n)}`)).toEqual([
    'p.s = busy',
    'p.n = -2',
    '_process_selector_ = p',
    'p.up = 8',
  ]);
});

test('a formula from outside is read in the top module, and one that fails spoils nothing', async () => {
  const model = await read(`${COUNTER} DEFINE small := {0, 1};`);
  expect(() => compileFormula(model, 'G 4 / c > 0', 'ltl')).toThrow('the divisor can be 0 when c = 0');
  expect(() => compileFormula(model, 'G c in smal', 'ltl')).toThrow('did you mean "small"?');
  expect(decide(compileFormula(model, 'G F c in small', 'ltl')).verdict).toBe('holds');
  expect(decide(compileFormula(model, 'AG c * c < 16', 'ctl')).verdict).toBe('fails');
});

test('a model that makes sense only by the rules of CMU SMV is read that way', async () => {
  const model = await read(`MODULE main VAR v : boolean; s : {a, b};
    ASSIGN init(v) := 0; next(v) := 1 + v mod 2; SPEC AG (v -> AX !v) & AG (!s = a -> s = b) & AG case v : v; esac & case v : 0; 1 : 1; esac`);
  expect(verdicts(model)).toEqual(['holds']);
  expect(model.warnings).toEqual([expect.stringContaining('rules of CMU SMV')]);
});

test('a file may have Latin-1 comments, CR LF or a byte-order mark, and another top module', async () => {
  const text = `-- J\u00fcrgen\r\n${COUNTER.replace('main', 'top')}\r\n`;
  const folder = scratch({ 'latin.smv': Buffer.from(text, 'latin1'), 'marked.smv': `\ufeff${text}` });
  for (const file of ['latin.smv', 'marked.smv']) {
    expect(countStates(await loadModelFile({ path: join(folder, file), top: 'top' }))).toBe(5);
  }
});

describe('size', () => {
  const count = (length, line) => Array.from({ length }, (_, i) => line(i)).join('\n');

  test('a chain of 20,000 definitions, last first, does not overflow the stack', async () => {
    const chain = count(20_000, (i) => `d${i} := !d${i + 1};`);
    const model = await read(`MODULE main VAR x : boolean; DEFINE ${chain} d20000 := x; INVARSPEC d0 = x`);
    expect(verdicts(model)).toEqual(['holds']);
  });

  test('nor does a parameter handed along 5,000 instances', async () => {
    const chain = count(5000, (i) => `u${i} : m(u${i + 1}.p);`);
    const text = `MODULE m(p) MODULE main VAR x : boolean; ${chain} u5000 : m(x); ASSIGN u0.p := TRUE; INVARSPEC u0.p`;
    expect(verdicts(await read(text))).toEqual(['holds']);
  });

  test('nor do definitions that each nest as deep as allowed', async () => {
    const nested = (inner, depth) => `${'case x : '.repeat(depth)}${inner}${'; TRUE : x; esac'.repeat(depth)}`;
    const text = `MODULE main VAR x : boolean; DEFINE a := ${nested('b', 140)}; b := ${nested('x', 595)}; INVARSPEC a = x`;
    expect(verdicts(await read(text))).toEqual(['holds']);
  });
});

test("a process with the top module's name runs like any other", async () => {
  const model = await read(`MODULE cell VAR x : boolean; ASSIGN init(x) := FALSE; next(x) := TRUE;
    MODULE main VAR main : process cell; INVARSPEC !main.x`);
  expect(verdicts(model)).toEqual(['fails']);
});

test('a typed CTL formula is warned of compassion too', async () => {
  const model = await read('MODULE main VAR p : boolean; q : boolean; COMPASSION (p, q)');
  expect(model.warnings).toEqual([]);
  compileFormula(model, 'AG p', 'ctl');
  expect(model.warnings).toEqual([expect.stringContaining('COMPASSION applies to LTL only')]);
});

test('a constant past 2^53 is shown exactly', async () => {
  const { circuit } = await read('MODULE main VAR x : boolean; DEFINE mask := 18446744073709551615;');
  expect([...circuit.signals.find(({ name }) => name === 'mask').type.names.values()]).toEqual([
    '18446744073709551615',
  ]);
});

test('a module may be called clock, a model may say that it has no time, and properties know their line', async () => {
  const model = await read(`@TIME_DOMAIN none
    MODULE main VAR c : clock;
    INVARSPEC !c.tick
    MODULE clock VAR tick : boolean;`);
  expect([verdicts(model), model.properties[0].origin.line]).toEqual([['fails'], 3]);
});
