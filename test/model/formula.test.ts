import { describe, expect, test } from 'vitest';
import { CircuitBuilder } from '../../model/builder.js';
import { InputError } from '../../model/errors.js';
import { compileFormula } from '../../model/formula/compile.js';
import { operandsOf } from '../../model/formula/formula.js';
import { modelOf } from '../../model/model.js';
import { Random } from '../../model/random.js';
import { Simulator } from '../../model/simulator.js';

function modelWith(fill) {
  const builder = new CircuitBuilder();
  fill(builder);
  return modelOf(builder.build().circuit);
}

const NAMES = ['p', 'q', 'r', 'x', 'X', 'S', 'A', 'e-1.ack', 'odd name', 'request'];
const letters = modelWith((builder) => {
  for (const name of NAMES) builder.input(name);
  builder.output(builder.latch());
});

function show(node) {
  if (node.op === 'atom') return NAMES[node.literal / 2 - 1] ?? `#${node.literal}`;
  return `${node.op}(${operandsOf(node).map(show)})`;
}

describe('structure', () => {
  test.each([
    ['!G(r -> (p U q))', 'not(globally(implies(r,until(p,q))))'],
    ['p & q U r | x', 'or(and(p,until(q,r)),x)'],
    ['G p U q', 'until(globally(p),q)'],
    ['p -> q -> r', 'implies(p,implies(q,r))'],
    ['p <-> q -> r', 'implies(iff(p,q),r)'],
    ['p U q U r', 'until(until(p,q),r)'],
    ['p R q V r', 'release(release(p,q),r)'],
    ['p W q', 'release(q,or(p,q))'],
    ['p xor q', 'not(iff(p,q))'],
    ['Y p S Z q T O H r', 'trigger(since(yesterday(p),weakYesterday(q)),once(historically(r)))'],
    ['GF p', 'globally(finally(p))'],
    ['X X', 'next(X)'],
    ['X U S', 'until(X,S)'],
    ['X S U A', 'until(next(S),A)'],
    ['F [1,2] p', 'next(or(p,next(p)))'],
    ['H [0,1] p', 'and(p,weakYesterday(p))'],
    ['e-1.ack->"odd name" -- a comment', 'implies(e-1.ack,odd name)'],
    ['i0 & l0 & o0', 'and(and(p,#22),#22)'],
  ])('LTL %s', (text, tree) => {
    const { circuit, property } = compileFormula(letters, text, 'ltl');
    expect(show(property.formula)).toBe(tree);
    expect(circuit).toBe(letters.circuit);
  });

  test.each([
    ['AG (p -> AF q)', 'AG(implies(p,AF(q)))'],
    ['E[p & q U r | x]', 'EU(and(p,q),or(r,x))'],
    ['A [A U !EX A]', 'AU(A,not(EX(A)))'],
    ['AGEF p & q', 'and(AG(EF(p)),q)'],
    ['ABF 0..1 p', 'or(p,AX(p))'],
    ['E[p BU 1..1 q]', 'and(p,EX(q))'],
  ])('CTL %s', (text, tree) => {
    expect(show(compileFormula(letters, text, 'ctl').property.formula)).toBe(tree);
  });

  test('a chain of 20,000 conjuncts is within the limit on nesting', () => {
    const text = Array.from({ length: 20_000 }, (_, i) => `F ${NAMES[i % 4]}`).join(' & ');
    expect(compileFormula(letters, text, 'ltl').property.formula.op).toBe('and');
  });
});

describe('values', () => {
  const data = modelWith((builder) => {
    const bits = Array.from({ length: 8 }, () => builder.input());
    const add = (name, from, to, type) =>
      builder.signals.push({ name, bits: bits.slice(from, to), type, role: 'wire' });
    add('n', 0, 4, { kind: 'range', low: -7 });
    add('m', 4, 7, { kind: 'range', low: 2 });
    add('w', 0, 4, { kind: 'word', signed: false });
    add('s', 0, 4, { kind: 'word', signed: true });
    add('v', 4, 8, { kind: 'word', signed: false, indices: [1, 4] });
    add('a.mem[0]', 0, 2, { kind: 'word', signed: false });
    add('a.mem[1]', 2, 4, { kind: 'word', signed: false });
    add('state', 6, 8, { kind: 'enum', names: new Map(['idle', 'busy', 'done', 'dead'].entries()) });
  });

  function truthTable(text) {
    const { circuit, property } = compileFormula(data, text, 'ltl');
    const simulator = new Simulator(circuit);
    return Array.from({ length: 256 }, (_, code) => {
      const inputs = Uint8Array.from({ length: 8 }, (_, bit) => (code >> bit) & 1);
      simulator.evaluate(new Uint8Array(), inputs);
      return simulator.value(property.formula.literal);
    });
  }

  const expectedTable = (holds) =>
    Array.from({ length: 256 }, (_, code) => {
      const w = code & 15;
      return holds({ w, n: w - 7, m: ((code >> 4) & 7) + 2, s: w > 7 ? w - 16 : w, v: code >> 4, state: code >> 6 });
    });

  test.each([
    ['w + 1 = 0', ({ w }) => w === 15],
    ['w-1 = v', ({ w, v }) => (w + 15) % 16 === v],
    ['w < 16', () => true],
    ['s < v', ({ s, v }) => s < v],
    ['s / 0sd4_3 = -2', ({ s }) => Math.trunc(s / 3) === -2],
    ['s >> 1 = -1', ({ s }) => s >> 1 === -1],
    ['w << m = 8', ({ w, m }) => ((w << m) & 15) === 8],
    ['(w & !v) = 0ub4_0101', ({ w, v }) => (w & ~v) === 5],
    ['w[3:2] :: w[0] = 5', ({ w }) => (w & 13) === 9],
    ['v[1]', ({ v }) => v >= 8],
    ['v[3:4] = 1', ({ v }) => (v & 3) === 1],
    ['a.mem[1][0]', ({ w }) => (w & 4) !== 0],
    ['a.mem[v[1]] = 2', ({ w, v }) => (v >= 8 ? w >> 2 : w & 3) === 2],
    ['state in {busy, dead}', ({ state }) => state % 2 === 1],
    ['n in -2..3', ({ n }) => n >= -2 && n <= 3],
    ['count(w[0], w[1], w[2]) = 2', ({ w }) => [3, 5, 6].includes(w & 7)],
    ['toint(resize(s, 2)) = -1', ({ w }) => (w & 9) === 9],
    ['n != 0 -> m / n = 1', ({ n, m }) => n === 0 || Math.trunc(m / n) === 1],
  ])('%s', (text, holds) => {
    expect(truthTable(text)).toEqual(expectedTable(holds));
  });

  test('random integer expressions have the values that JavaScript gives them', () => {
    const random = new Random(1);
    const term = (depth) => {
      if (depth === 0) {
        const constant = random.below(13) - 6;
        return random.pick([
          ['n', ({ n }) => n],
          ['m', ({ m }) => m],
          ['toint(s)', ({ s }) => s],
          [`(${constant})`, () => constant],
        ]);
      }
      const [[a, f], [b, g]] = [term(depth - 1), term(random.below(depth))];
      return random.pick([
        [`(${a} + ${b})`, (at) => f(at) + g(at)],
        [`(${a} - ${b})`, (at) => f(at) - g(at)],
        [`(${a} * ${b})`, (at) => f(at) * g(at)],
        [`(${b} = 0 ? 1 : ${a} / ${b})`, (at) => (g(at) === 0 ? 1 : Math.trunc(f(at) / g(at)))],
        [`(${b} = 0 ? 1 : ${a} mod ${b})`, (at) => (g(at) === 0 ? 1 : f(at) % g(at))],
        [`min(${a}, ${b})`, (at) => Math.min(f(at), g(at))],
        [`abs(${a})`, (at) => Math.abs(f(at))],
      ]);
    };
    for (let round = 0; round < 300; round++) {
      const [[a, f], [b, g]] = [term(1 + random.below(3)), term(1)];
      expect(truthTable(`${a} = ${b}`), `${a} = ${b}`).toEqual(expectedTable((at) => f(at) === g(at)));
      expect(truthTable(`${a} < ${b}`), `${a} < ${b}`).toEqual(expectedTable((at) => f(at) < g(at)));
    }
  });

  test.each([
    ['G w', 'expected a Boolean, but this is an unsigned word[4]'],
    ['w[4]', 'the index 4 is outside 0..3'],
    ['w + 16 = 0', 'does not fit'],
    ['m / n = 1', 'the divisor can be 0'],
    ['state = bussy', 'did you mean "busy"?'],
  ])('%s is refused', (text, message) => {
    expect(() => compileFormula(data, text, 'ltl')).toThrow(message);
  });
});

describe('errors', () => {
  test('quote the formula with a caret', () => {
    expect(() => compileFormula(letters, 'G (reqest -> F p)', 'ltl')).toThrow(
      'LTL formula:1:4: unknown signal "reqest"; did you mean "request"?\n    G (reqest -> F p)\n       ^',
    );
  });

  test.each([
    ['expected an expression, but found the end', ''],
    [':1:5: expected ")"', 'G (p'],
    ['expected an operator', 'p q'],
    ['did you mean "G p"?', 'Gp'],
    ['write &', 'p && q'],
    ['AG is a CTL operator', 'AG p'],
    ['cannot stand here', '(F p) = q'],
    ['never ends', '"p'],
    ['limit of 500', `${'X '.repeat(501)}p`],
    ['nested deeper', '('.repeat(100_000)],
    ['limit of 500', 'F [0,999999999] p'],
  ])('say %s', (message, text) => {
    expect(() => compileFormula(letters, text, 'ltl')).toThrow(message);
  });

  test('a mutated formula compiles or fails at a column', () => {
    const random = new Random(2);
    const pieces = 'G ( ) [ ] , .. { } p U X E A ! -> ? : 1 0ub2_10 + / mod in :: case esac ; . " next count'.split(
      ' ',
    );
    const seen = { compiled: 0, refused: 0 };
    for (let round = 0; round < 3000; round++) {
      const parts = 'G ( p + q = 1 -> F [ 0 , 2 ] ( r U x in { 0 , 1 } ) )'.split(' ');
      for (let n = 0; n < 2; n++) parts.splice(random.below(parts.length), random.below(2), random.pick(pieces));
      try {
        compileFormula(letters, parts.join(' '), 'ltl');
        seen.compiled++;
      } catch (error) {
        expect(error, parts.join(' ')).toBeInstanceOf(InputError);
        expect(error.place.column).toBeGreaterThan(0);
        seen.refused++;
      }
    }
    expect(seen.refused).toBeGreaterThan(2000);
    expect(seen.compiled).toBeGreaterThan(5);
  });
});

describe('a guard', () => {
  const words = modelWith((builder) => {
    for (const [name, width] of Object.entries({ n: 16, d: 16, i: 3, a: 5 })) builder.inputWord(width, name);
  });

  test.each(['G (d > 0 -> n / d < 4)', 'G (d = 0 | n mod d = 0)', 'G (i < 5 -> a[i])', 'G (i < 5 & a[i] & X a[0])'])(
    'makes %s safe',
    (text) => expect(compileFormula(words, text, 'ltl').property.kind).toBe('ltl'),
  );

  test.each(['G (n > 0 -> n / d < 4)', 'G (d < 9 -> n / d < 4)', 'G (i < 6 -> a[i])', 'G (i < 5 & X a[i] & a[0])'])(
    'is too weak in %s',
    (text) => expect(() => compileFormula(words, text, 'ltl')).toThrow(/divisor|index/),
  );
});
