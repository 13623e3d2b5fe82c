import { expect, test } from 'vitest';
import { InputError } from '../../../model/errors.js';
import { Random } from '../../../model/random.js';
import { read } from './check.js';
import { randomProgram } from './random-program.js';

const HEAD = 'MODULE main VAR b : boolean; c : 0..3; s : {idle, busy}; w : word[4]; IVAR i : boolean;\n';

test.each([
  ['ASSIGN next(b) := s = bussy;', '2:23: undefined name "bussy"; did you mean "busy"?'],
  ['DEFINE unused := c-1;', '2:18: undefined name "c-1"; a name may hold "-", so write "c - 1" to subtract'],
  ['ASSIGN init(z) := 0;', '2:13: undefined name "z"'],
  ['INVARSPEC b & s', '2:13: type clash: expected a Boolean, but this is a value in {idle, busy}'],
  ['INVARSPEC s = 1', '2:13: type clash: a value in {idle, busy} is compared with the number 1'],
  ['INVARSPEC w = 3', 'expected an unsigned word[4], but this is the number 3; word constants read 0ud4_1'],
  ['INVARSPEC w = 0ud5_3', 'type clash'],
  ['ASSIGN next(c) := TRUE;', '2:19: type clash: a Boolean is used as a number'],
  ['INVARSPEC c = {1, 2}', 'a set can only be assigned, or follow "in"'],
  ['DEFINE p := q; q := !p;', '2:8: circular definition: p -> q -> p'],
  ['ASSIGN next(b) := next(c) = 0; next(c) := toint(next(b));', 'circular definition: next(b) -> next(c) -> next(b)'],
  ['ASSIGN init(b) := c = 0; init(c) := toint(b);', 'circular definition: init(b) -> init(c) -> init(b)'],
  ['ASSIGN b := !b;', 'circular definition: b -> b'],
  ['ASSIGN init(c) := 0;\ninit(c) := 1;', '3:6: init(c) is assigned twice, first on line 2'],
  ['ASSIGN next(c) := 0; c := 1;', '2:22: "c" is assigned twice'],
  ['VAR x : m(c); y : m(c); MODULE m(v) ASSIGN next(v) := 0;', 'next(c) is assigned twice, first on line 2 in x'],
  ['ASSIGN init(c) := 4;', '2:19: "c" is assigned 4, which is outside its range 0..3'],
  ['ASSIGN init(c) := 2..5;', '"c" is assigned 5, which is outside'],
  ['ASSIGN init(b) := 2;', '"b" is assigned 2, which is outside'],
  ['CONSTANTS gone; ASSIGN next(s) := {idle, gone};', '"s" is assigned gone, which is outside its range {idle, busy}'],
  ['ASSIGN next(c) := c + 1;', '2:21: "c" is assigned a value outside its range 0..3 when c = 3'],
  [
    'ASSIGN next(b) := case c < 3 : b; s = idle : i; esac;',
    '2:19: this case is not exhaustive: no condition holds when c = 3, s = busy',
  ],
  ['DEFINE d := case b : 1; esac; INVARSPEC d = 1', '2:13: this case is not exhaustive'],
  ['VAR a : array 0..2 of boolean; INVARSPEC a[c]', 'the index can be outside 0..2 when c = 3'],
  ['VAR x : m; MODULE m VAR y : n; MODULE n VAR z : m;', '2:49: module m is recursive: m -> n -> m'],
  ['ISA main', 'module main is recursive'],
  ['VAR x : m(b); MODULE m', '2:9: module m has 0 parameters, but is given 1'],
  ['VAR x : bool3an;', 'did you mean "boolean"?'],
  ['VAR x : integer;', 'the type integer is infinite'],
  ['VAR t : clock;', '2:9: the type clock is infinite'],
  ['IVAR t : real;', '2:10: the type real is infinite'],
  ['@TIME_DOMAIN continuous', '2:1: @TIME_DOMAIN makes this a timed nuXmv model'],
  ['VAR x : 0..c;', 'the variable "c" cannot stand in a type'],
  ['VAR x : 3..1;', 'is empty'],
  ['DEFINE c := 1;', '"c" is already declared'],
  ['MODULE main', 'module main is already declared on line 1'],
  ['ASSIGN next(i) := b;', '"i" is an input'],
  ['FROZENVAR f : boolean; ASSIGN next(f) := b;', '"f" is frozen'],
  ['INVAR b = i', '2:11: the input "i" belongs to a transition, so it cannot be used in INVAR'],
  ['DEFINE d := next(b); INIT d', 'next() belongs to a transition, so it cannot be used in INIT'],
  ['TRANS next(next(b))', 'cannot stand inside next()'],
  ['INVARSPEC G b', 'the temporal operator G cannot stand here'],
  ['SPEC G b', 'G is an LTL operator'],
  ['ASIGN next(b) := b;', 'did you mean "ASSIGN"?'],
  ['ASSIGN next(b) := b SPEC b', '2:21: expected ";", but found "SPEC"'],
  ['ASSIGN next(b) := case b : b;', 'expected another condition or "esac", but found the end of the file'],
  ['VAR x boolean;', 'expected ":" after the variable'],
  ['#define N 4', 'C preprocessor'],
  ['VAR m : array 0..99999 of array 0..99999 of boolean;', 'limit of 1000000'],
  [
    `DEFINE a0 := b; ${Array.from({ length: 40 }, (_, k) => `a${k + 1} := [a${k}, a${k}];`).join('')}`,
    'at most 1000000',
  ],
  ['VAR x : word[999999999];', 'a number of bits from 1 to 65536'],
  [`DEFINE n0 := 99; ${Array.from({ length: 60 }, (_, k) => `n${k + 1} := n${k} * n${k};`).join('')}`, 'limited to'],
])('%s', async (text, message) => {
  const error = await read(HEAD + text).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/^m\.smv:\d+:\d+: /);
  expect(error.message).toContain(message);
});

test('a mutated program loads or fails at a line and column', async () => {
  const random = new Random(3);
  const seen = { loaded: 0, refused: 0 };
  for (let round = 0; round < 600; round++) {
    const tokens = randomProgram(random).text.split(/\s+|(?=[(),;{}])|(?<=[(),;{}])/);
    const spare = [
      random.pick(tokens),
      random.pick(['self', '[0]', '.v0', 'array 0..1 of', '..', '::', '/', '<<', '[1,2]']),
    ];
    tokens.splice(random.below(tokens.length), random.below(2), random.pick(spare));
    const error = await read(tokens.join(' ')).then(
      () => null,
      (thrown) => thrown,
    );
    seen[error === null ? 'loaded' : 'refused']++;
    if (error === null) continue;
    expect(error, tokens.join(' ')).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/^m\.smv:[1-9]\d*:[1-9]\d*: /);
    expect(error.place.column).toBeGreaterThan(0);
  }
  expect(seen.refused).toBeGreaterThan(400);
  expect(seen.loaded).toBeGreaterThan(3);
});
