import { expect, test } from 'vitest';
import { CircuitBuilder } from '../../model/builder.js';
import { not } from '../../model/literal.js';
import { Simulator } from '../../model/simulator.js';
import { add, equal, equalsConstant, lessThan, multiply, subtract } from '../../model/words.js';

const signed = (value) => (value << 29) >> 29;

test.each([
  ['add', add, (a, b) => (a + b) & 7],
  ['subtract', subtract, (a, b) => (a - b) & 7],
  ['multiply', multiply, (a, b) => (a * b) & 7],
  ['equal', (gates, a, b) => [equal(gates, a, b)], (a, b) => Number(a === b)],
  ['a constant that does not fit', (gates, a) => [equalsConstant(gates, a, 9)], () => 0],
  ['less', (gates, a, b) => [lessThan(gates, a, b)], (a, b) => Number(a < b)],
  ['signed less', (gates, a, b) => [lessThan(gates, a, b, true)], (a, b) => Number(signed(a) < signed(b))],
])('%s agrees with arithmetic on all 3-bit operands', (_, build, reference) => {
  const builder = new CircuitBuilder();
  // A latch before the inputs, so that building has to renumber.
  const result = build(builder, builder.latchWord(3, 'free', 'a'), builder.inputWord(3, 'b'));
  const { circuit, translate } = builder.build();
  const simulator = new Simulator(circuit);
  const bitsOf = (value) => Uint8Array.of(value & 1, (value >> 1) & 1, value >> 2);
  for (let pair = 0; pair < 64; pair++) {
    simulator.evaluate(bitsOf(pair & 7), bitsOf(pair >> 3));
    const value = result.reduce((sum, bit, i) => sum + (Number(simulator.value(translate(bit))) << i), 0);
    expect(value).toBe(reference(pair & 7, pair >> 3));
  }
});

test('equal gates are shared, and trivial ones are never made', () => {
  const builder = new CircuitBuilder();
  const [a, b] = [builder.input(), builder.input()];
  expect(builder.and(a, b)).toBe(builder.and(b, a));
  expect([builder.and(a, not(a)), builder.and(a, a), builder.or(a, 1)]).toEqual([0, a, 1]);
  expect(builder.build().circuit.gateCount).toBe(1);
});
