import { join } from 'node:path';
import { expect, it } from 'vitest';
import { algebraCalled } from '../../../model/multivalued/algebras.js';
import { describeAlgebra, lawfulTables } from '../../../model/multivalued/laws.js';
import { scratch } from '../../support/cli.js';

it.each([
  ['2', 'F T', 'T F', 'T'],
  ['Kleene', 'F M T', 'T M F', 'M T'],
  ['4', 'F M1 M2 T', 'T M2 M1 F', 'M1 M2 T'],
  ['Belnap', 'F N B T', 'T N B F', 'N B'],
  ['6C', 'F N DK DC S T', 'T S DK DC N F', 'N DK DC T'],
  ['2x3', 'FF FM FT TF TM TT', 'TT TM TF FT FM FF', 'FM TF FT'],
  ['2^3', 'FFF FFT FTF FTT TFF TFT TTF TTT', 'TTT TTF TFT TFF FTT FTF FFT FFF', 'FFT FTF TFF'],
  ['steering', 'Ff f Ftf N tf A t Ttf Tt', 'Tt t Ttf N tf A f Ftf Ff', 'f Ftf N A'],
])('%s has the elements %s, the negations %s and the cuts %s', (name, ...lists) => {
  const algebra = algebraCalled(name);
  const { elements, irreducibles } = algebra;
  const named = (list) => list.map((element) => algebra.names[element]).join(' ');
  expect([elements, elements.map((x) => algebra.not(x)), irreducibles].map(named)).toEqual(lists);
  expect(lawfulTables(describeAlgebra(algebra))).toEqual(algebra.tables);
  for (const x of elements) {
    expect(algebra.fromCuts((cut) => !algebra.hasCut(x, algebra.dualCuts[cut]))).toBe(algebra.not(x));
  }
});

it.each([
  ['1', /2 to 256 elements/],
  ['257', /2 to 256 elements/],
  ['2^99999999999', /2 to 256 elements/],
  ['belnap', /did you mean "Belnap"/],
  ['none.json', /no algebra file none.json/],
])('refuses the name %s', (name, message) => expect(() => algebraCalled(name)).toThrow(message));

const pairs = (text) => (text === '' ? [] : text.split(', ').map((pair) => pair.split(' ')));

function read(elements, order, negation) {
  const json = JSON.stringify(
    { elements: elements.split(' '), order: pairs(order), negation: pairs(negation) },
    null,
    1,
  );
  return algebraCalled(join(scratch({ 'mine.json': json }), 'mine.json'));
}

it("closes one's own order, whichever way the elements are listed", () => {
  const algebra = read('yes no maybe', 'maybe yes, no maybe', 'no yes, maybe maybe');
  expect([algebra.bottom, algebra.top, algebra.isAtMost(1, 0)]).toEqual([1, 0, true]);
});

it.each([
  ['a', '', 'a a', /mine.json:2: .*2 to 256/],
  ['a b a', '', '', /mine.json:5: the element "a" is listed twice/],
  ['a b-c', '', '', /"b-c" is no identifier/],
  ['a b', 'a zzz', '', /unknown element "zzz"/],
  ['a b c', 'a b, b c, c a', '', /cycle through "a", "b", "c"/],
  ['a b c', 'a c, b c', '', /"a" and "b" have no meet/],
  ['a b c', 'a b, a c', '', /"b" and "c" have no join/],
  ['o a b c i', 'o a, o b, o c, a i, b i, c i', '', /"a", "b" and "c" do not distribute/],
  ['o a b c i', 'o a, a b, b i, o c, c i', '', /"b", "a" and "c" do not distribute/],
  ['a b c', 'a b, b c', 'a c', /"b" has no negation/],
  ['a b c', 'a b, b c', 'a c, b b, b c', /"b" has two negations, "b" and "c"/],
  ['a b c', 'a b, b c', 'a b, c c', /does not reverse the order: "a" is below "c"/],
])('refuses %s with the order %s and the negation %s', (elements, order, negation, message) =>
  expect(() => read(elements, order, negation)).toThrow(message),
);
