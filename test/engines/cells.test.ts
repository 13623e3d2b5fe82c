import { expect, test } from 'vitest';
import { ALL_ROWS, CELL_INPUTS, coverOf, mapToCells } from '../../engines/sat/cells.js';
import { CircuitBuilder } from '../../model/builder.js';
import { firstGate, variableCount } from '../../model/circuit.js';
import { Random } from '../../model/random.js';
import { Simulator } from '../../model/simulator.js';
import { randomCircuit } from '../../suites/random/problems.js';

const satisfies = (row, product) =>
  [0, 1, 2, 3].every((leaf) => !((product >> (2 * leaf)) & ((row >> leaf) & 1 ? 2 : 1)));

test('a cover is true on exactly the rows of its table', () => {
  for (let table = 0; table <= ALL_ROWS; table += 51) {
    let covered = 0;
    for (let row = 0; row < 16; row++)
      if (coverOf(table).some((product) => satisfies(row, product))) covered |= 1 << row;
    expect(covered).toBe(table);
  }
});

test('each cell computes its gate', () => {
  for (let seed = 0; seed < 100; seed++) {
    const random = new Random(seed);
    const circuit = randomCircuit(random, { gates: 40, latches: 6 });
    const { sizes, leaves, tables } = mapToCells(circuit, [...circuit.next]);
    const simulator = new Simulator(circuit);
    const bits = (length) => Uint8Array.from({ length }, () => random.below(2));
    for (let trial = 0; trial < 8; trial++) {
      simulator.evaluate(bits(circuit.latchCount), bits(circuit.inputCount));
      for (let variable = firstGate(circuit); variable < variableCount(circuit); variable++) {
        let row = 0;
        for (let i = 0; i < sizes[variable]; i++) {
          row |= Number(simulator.value(2 * leaves[CELL_INPUTS * variable + i])) << i;
        }
        expect((tables[variable] >> row) & 1).toBe(Number(simulator.value(2 * variable)));
      }
    }
  }
});

test('a multiplexer is one cell', () => {
  const builder = new CircuitBuilder();
  const root = builder.ite(builder.input(), builder.input(), builder.input());
  const { sizes, leaves } = mapToCells(builder.build().circuit, [root]);
  const at = CELL_INPUTS * (root >> 1);
  expect([...leaves.subarray(at, at + sizes[root >> 1])]).toEqual([1, 2, 3]);
});
