import { expect, test } from 'vitest';
import { bmc } from '../../../engines/bmc/bmc.js';
import { readBtor2 } from '../../../model/btor2/read.js';
import { writeBtor2 } from '../../../model/btor2/write.js';
import { checkTrace } from '../../../model/check-trace.js';
import { Random } from '../../../model/random.js';
import { boundOf } from '../../../model/trace.js';
import { shortestCounterexample } from '../../../suites/random/oracle.js';
import { randomProblem } from '../../../suites/random/problems.js';
import { search } from '../../support/bounded.js';
import { randomModel, shortestBound, witnessFails } from './reference.js';

const SEEDS = 40;
const MAX_BOUND = 4;

/** For each seed: the bound by enumeration, and what bounded search finds in our circuit. */
function trials(indexWidth, comparesArrays, arrayBound) {
  const all = Array.from({ length: SEEDS }, (_, seed) => {
    const reference = randomModel(new Random(seed), indexWidth, comparesArrays);
    const model = readBtor2(reference.text, 'random.btor2', arrayBound);
    const { trace } = search(bmc, model.properties[0].problem, MAX_BOUND);
    const shortest = shortestBound(reference);
    const expected = shortest !== null && shortest <= MAX_BOUND ? shortest : Infinity;
    return { reference, model, trace, expected, found: trace ? boundOf(trace) : Infinity };
  });
  for (const bound of [0, 1, 2, Infinity]) expect(all.map(({ expected }) => expected)).toContain(bound);
  return all;
}

test('small arrays: the shortest counterexample is that of enumeration, and its witness replays and reads back', () => {
  for (const { reference, model, trace, expected, found } of trials(1, true)) {
    expect(found, reference.text).toBe(expected);
    if (!trace) continue;
    const witness = model.btor2.writeWitness('b0', trace);
    expect(witnessFails(reference, witness), reference.text).toBe(true);
    const { problem } = model.properties[0];
    // Where `init` goes in a circle, a witness cannot say which of its solutions is meant.
    if ([...reference.init.values()].every((value) => Math.abs(value) < 6))
      expect(checkTrace(problem, model.btor2.parseWitness(witness, 'w')), reference.text).toBeNull();
  }
});

test('large arrays are exact up to their bound', () => {
  for (const { reference, model, trace, expected, found } of trials(7, false, MAX_BOUND)) {
    expect(found, reference.text).toBe(expected);
    const startsPlainly = [...reference.init.values()].every((value) => Math.abs(value) < 6);
    if (trace && startsPlainly) expect(model.approximation.isRunOfDesign(trace), reference.text).toBe(true);
  }
});

test('past that bound, and where they are compared, no counterexample is lost and no false one is accepted', () => {
  const accepted = [];
  for (const { reference, model, trace, expected, found } of [...trials(7, true, 0), ...trials(7, true, MAX_BOUND)]) {
    expect(found, reference.text).toBeLessThanOrEqual(expected);
    if (!trace) continue;
    accepted.push(model.approximation.isRunOfDesign(trace));
    if (accepted.at(-1))
      expect(witnessFails(reference, model.btor2.writeWitness('b0', trace)), reference.text).toBe(true);
  }
  expect(accepted).toContain(false);
  expect(accepted.filter(Boolean).length).toBeGreaterThan(accepted.length / 2);
});

test.each(['invariant', 'justice'])(
  'a circuit written as BTOR2 keeps its %s property, and witnesses read back',
  (kind) => {
    let failures = 0;
    for (let seed = 0; seed < 40; seed++) {
      const { circuit, property } = randomProblem(seed, kind);
      const asked =
        kind === 'invariant' ? { bad: [property.bad], justice: [] } : { bad: [], justice: [property.literals] };
      const model = readBtor2(writeBtor2({ ...circuit, ...asked }));
      const { problem } = model.properties[0];
      const expected = shortestCounterexample({ circuit, property });
      const { trace } = search(bmc, problem, (expected ?? 4) + 2);
      expect(Boolean(trace), `seed ${seed}`).toBe(expected !== null);
      if (!trace) continue;
      const witness = model.btor2.writeWitness(kind === 'invariant' ? 'b0' : 'j0', trace);
      expect(checkTrace(problem, model.btor2.parseWitness(witness, 'w')), `seed ${seed}`).toBeNull();
      failures++;
    }
    expect(failures).toBeGreaterThan(5);
  },
);
