import { describe, expect, it } from 'vitest';
import { subformulas } from '../../model/formula/formula.js';
import { DESIGNS, findDesign } from '../../suites/families/registry.js';
import { countReachableStates, shortestCounterexample, verdictOf } from '../../suites/random/oracle.js';

/** Sizes at which the oracles can enumerate. */
const SMALL = {
  shift: [2, 3, 5],
  counter: [2, 3],
  multiplier: [2, 3, 4],
  barrel: [2, 3],
  arbiter: [2, 3, 4],
  'past-counter': [2, 5, 8, 16],
  srg: [2, 3, 4],
  dme: [2],
  msi: [2, 3],
  ifetch: [1, 2, 3],
  syncarb: [2, 3, 4],
  served: [1, 2, 3],
  random: [],
};

const build = (name, size) => findDesign(name).family.build(size, findDesign(name).variant);
const cases = [...DESIGNS]
  .filter(([, { family }]) => !('algebra' in family || 'kind' in family))
  .flatMap(([name, design]) => SMALL[design.family.name].map((size) => [name, size, design]));

describe('the known answers are those of the oracles', () => {
  it.each(cases)('%s:%i', (_name, size, { family, variant }) => {
    const { properties } = family.build(size, variant);
    for (const [index, { name, expected }] of family.claims(size, variant).entries()) {
      if (expected === null) continue;
      const { problem } = properties[index];
      const verdict = verdictOf(problem);
      const bound = verdict === 'fails' ? shortestCounterexample(problem, expected.bound ?? 3) : null;
      expect({ verdict, bound }, name).toEqual(expected);
    }
  });
});

it('has the published numbers of reachable states', () => {
  // NuSMV's dme1.smv has 6,579. Its syncarb5.smv has 5,120, since there the five requests are state too.
  expect(countReachableStates(build('dme', 3).circuit)).toBe(6579);
  expect(countReachableStates(build('syncarb', 5).circuit) * 2 ** 5).toBe(5120);
});

it('does not make the DME ring live by leaving it without fair paths', () => {
  const { circuit } = build('dme', 2);
  const acks = [...circuit.symbols.latches].filter(([, name]) => name.endsWith('.ack'));
  const literals = acks.map(([latch]) => 2 * (1 + circuit.inputCount + latch));
  expect(verdictOf({ circuit, property: { kind: 'justice', literals } })).toBe('fails');
});

it('draws the same random formulas every time, of the size asked for, some true and some false', () => {
  const { circuit, properties } = build('random', 5);
  const dataOf = ({ name, text, problem }) => ({ name, text, problem });
  expect(build('random', 5).properties.map(dataOf)).toEqual(properties.map(dataOf));
  expect(countReachableStates(circuit)).toBe(30);
  expect(new Set(properties.map(({ problem }) => subformulas(problem.property.formula).length))).toEqual(new Set([5]));
  expect(new Set(properties.map(({ problem }) => verdictOf(problem)))).toEqual(new Set(['holds', 'fails']));
});
