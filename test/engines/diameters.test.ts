import { expect, test } from 'vitest';
import { depthOf, recurrenceDiameterOf } from '../../engines/diameters.js';
import { Random } from '../../model/random.js';
import { randomCircuit } from '../../suites/random/problems.js';
import { exploreStates } from '../../suites/random/state-graph.js';
import { createSolver } from '../support/fixpoints.js';

const longest = (lengths) => (lengths.length === 0 ? null : Math.max(...lengths));

test('both diameters agree with enumeration, and no step overstates them', () => {
  let different = 0;
  for (let seed = 0; seed < 200; seed++) {
    const circuit = randomCircuit(new Random(seed), { latches: 3 });
    const { initial, moves, depth } = exploreStates(circuit);
    const isOnAPath = (state) => moves[state].length > 0;
    const loopFreeLengths = (path) => [
      path.length - 1,
      ...[...new Set(moves[path.at(-1)].map(({ to }) => to))]
        .filter((state) => isOnAPath(state) && !path.includes(state))
        .flatMap((state) => loopFreeLengths([...path, state])),
    ];
    const expected = [
      longest(depth.filter((_, state) => isOnAPath(state))),
      longest(initial.filter(isOnAPath).map((state) => longest(loopFreeLengths([state])))),
    ];
    for (const [index, measure] of [depthOf, recurrenceDiameterOf].entries()) {
      const report = ({ bound }) => expect(bound).toBeLessThanOrEqual(expected[index] ?? -1);
      expect(measure(circuit, { createSolver, report }).transitions, `seed ${seed}`).toBe(expected[index]);
    }
    different += Number(expected[0] !== expected[1]);
  }
  expect(different).toBeGreaterThan(10);
});
