import { expect, test } from 'vitest';
import { parseAiger } from '../../model/aiger/read.js';
import { checkTrace } from '../../model/check-trace.js';
import { hasWitnessAt } from '../../suites/random/oracle.js';
import { randomProblem } from '../../suites/random/problems.js';

function* allTraces({ inputCount, latchCount }, bound) {
  const bitsOf = (number, start, length) => Uint8Array.from({ length }, (_, bit) => (number >> (start + bit)) & 1);
  for (let choice = 0; choice < 2 ** (latchCount + inputCount * (bound + 1)); choice++) {
    const inputs = Array.from({ length: bound + 1 }, (_, step) =>
      bitsOf(choice, latchCount + step * inputCount, inputCount),
    );
    for (const loop of [null, ...inputs.keys()]) yield { initial: bitsOf(choice, 0, latchCount), inputs, loop };
  }
}

test.each(['justice', 'ltl'] as const)(
  'among all traces, some %s trace is accepted exactly where one exists',
  (kind) => {
    const outcomes = [];
    for (let seed = 0; seed < 150; seed++) {
      const problem = randomProblem(seed, kind, { inputs: 1, latches: 2, past: true });
      for (const bound of [0, 1, 3]) {
        const accepted = [...allTraces(problem.circuit, bound)].some((trace) => checkTrace(problem, trace) === null);
        expect(accepted, `seed ${seed}, bound ${bound}`).toBe(hasWitnessAt(problem, bound));
        outcomes.push(accepted);
      }
    }
    expect(new Set(outcomes).size).toBe(2);
  },
);

// The latch copies the first input; the second input must stay 0.
const circuit = parseAiger('aag 3 2 1 0 0 0 1\n2\n4\n6 2\n5\n');
const traceOf = (initial, inputs, loop = null) => ({
  initial: Uint8Array.from(initial),
  inputs: inputs.map((bits) => Uint8Array.from(bits)),
  loop,
});

test.each([
  [
    traceOf(
      [0],
      [
        [1, 0],
        [0, 0],
      ],
    ),
    null,
  ],
  [
    traceOf(
      [0],
      [
        [0, 0],
        [0, 0],
      ],
    ),
    'step 1 is not a bad state',
  ],
  [traceOf([1], [[0, 0]]), 'latch 0 does not start at its reset value'],
  [
    traceOf(
      [0],
      [
        [1, 0],
        [0, 1],
      ],
    ),
    'constraint 0 is false in step 1',
  ],
  [
    traceOf(
      [0],
      [
        [1, 0],
        [1, 0],
      ],
      0,
    ),
    'step 1 does not lead back to step 0',
  ],
  [
    traceOf(
      [0],
      [
        [1, 0],
        [1, 0],
      ],
      2,
    ),
    'there is no step 2 to loop to',
  ],
  [
    traceOf(
      [0],
      [
        [3, 0],
        [0, 0],
      ],
    ),
    'the inputs of step 0 are not 2 bits',
  ],
  [traceOf([], [[1, 0]]), 'the initial state is not 1 bits'],
  [traceOf([0], []), 'the trace has no step'],
])('a trace of a bad state is judged for the right cause (%#)', (trace, finding) => {
  expect(checkTrace({ circuit, property: { kind: 'invariant', bad: 6 } }, trace)).toBe(finding);
});
