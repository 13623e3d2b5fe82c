import { expect, test } from 'vitest';
import { compileFormula } from '../../../model/formula/compile.js';
import { Random } from '../../../model/random.js';
import { countStates, decide, read, shortestBound, verdicts } from './check.js';
import { interpret } from './interpreter.js';
import { literalOf, randomProgram } from './random-program.js';

const PROGRAMS = Number(process.env.BMCBENCH_SMV_PROGRAMS ?? 250);

test('random programs have the states, verdicts and shortest counterexamples that an interpreter finds', async () => {
  const seen = { refused: 0, deadEnds: 0, empty: 0, holds: 0, fails: 0 };
  for (let seed = 0; seed < PROGRAMS; seed++) {
    const program = randomProgram(new Random(seed));
    const expected = interpret(program);
    const label = `seed ${seed}:\n${program.text}\n`;
    const model = await read(program.text).catch((error) => {
      expect(error.message, label).toMatch(/not exhaustive|outside its range/);
      expect(expected.hasFault(), label + error.message).toBe(true);
      seen.refused++;
    });
    if (!model) continue;
    expect(expected.meetsFault, label).toBe(false);
    expect(verdicts(model), label).toEqual(expected.verdicts);

    // As many states as expected, and none but the expected ones.
    const { reachable, firstBadDepth, hasDeadEnd } = expected;
    const [, always, , invariant] = model.properties.map(({ problem }) => problem);
    expect(countStates(model), label).toBe(reachable.length);
    expect(countStates({ circuit: invariant.circuit }), label).toBe(reachable.length);
    const cubes = reachable.map((state) =>
      Object.entries(state).map(([name, value]) => `${name} = ${literalOf(value)}`),
    );
    const onlyThose = `AG (${['FALSE', ...cubes.map((cube) => cube.join(' & '))].join(' | ')})`;
    expect(decide(compileFormula(model, onlyThose, 'ctl')).verdict, label).toBe('holds');

    expect(shortestBound(invariant, 8), label).toBe(firstBadDepth);
    const boundOfAlways = shortestBound(always, 8);
    if (expected.verdicts[1] === 'holds') expect(boundOfAlways, label).toBeNull();
    else if (model.circuit.fairness.length + program.compassion.length === 0) {
      expect(boundOfAlways, label).toBe(firstBadDepth);
    }
    expect(model.warnings.join().includes('no initial state'), label).toBe(reachable.length === 0);
    seen.deadEnds += Number(hasDeadEnd);
    seen.empty += Number(reachable.length === 0);
    for (const verdict of expected.verdicts) seen[verdict]++;
  }
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(5);
});
