import type { Circuit } from '../circuit.js';
import { Simulator } from '../simulator.js';
import type { Trace } from '../trace.js';
import { binaryDigits } from './constants.js';
import type { FreeCells, Values } from './replay-arrays.js';
import { isArray } from './syntax.js';
import type { Variable } from './variables.js';

/** The values of each step, which last until the next is asked for. */
export function* stepsOf(circuit: Circuit, trace: Trace): Generator<Values> {
  const simulator = new Simulator(circuit);
  const values: Values = (word) =>
    BigInt(
      `0b0${word
        .map((bit) => Number(simulator.value(bit)))
        .reverse()
        .join('')}`,
    );
  let state = trace.initial;
  for (const inputs of trace.inputs) {
    simulator.evaluate(state, inputs);
    yield values;
    state = simulator.nextState();
  }
}

/** Yosys finds a value's wire by the name at the end of its line, which must carry the step. */
export function writeBtor2Witness(
  variables: readonly Variable[],
  label: string,
  steps: Iterable<Values>,
  freeCells: FreeCells = [],
): string {
  const lines = ['sat', label];
  let step = 0;
  for (const values of steps) {
    for (const [mark, members] of partsOf(variables)) {
      const assignments = members.flatMap(({ node, name, cells, hasInit, hasNext }, position) => {
        if (step === 0 ? hasInit : hasNext) return [];
        const { width, indexWidth } = node.sort;
        const words = cells?.map((word, address) => [BigInt(address), values(word)]) ?? freeCells[step].get(node) ?? [];
        return Array.from(words, ([address, word]) => {
          const index = isArray(node.sort) ? ` [${binaryDigits(address, indexWidth)}]` : '';
          return `${position}${index} ${binaryDigits(word, width)} ${name}${mark}${step}`;
        });
      });
      if (mark === '@' || step === 0 || assignments.length > 0)
        lines.push([`${mark}${step}`, ...assignments].join('\n'));
    }
    step++;
  }
  return `${lines.join('\n')}\n.\n`;
}

/** Positions count within these lists. */
function partsOf(variables: readonly Variable[]): Map<string, Variable[]> {
  const those = (op: string): Variable[] => variables.filter(({ node }) => node.op === op);
  return new Map([
    ['#', those('state')],
    ['@', those('input')],
  ]);
}
