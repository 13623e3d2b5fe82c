import { describe, expect, it } from 'vitest';
import { bmc } from '../../engines/bmc/bmc.js';
import { defineEncoding } from '../../engines/bounded/encoding.js';
import { fixpoint, fixpointForm } from '../../engines/bounded/fixpoint.js';
import { linear } from '../../engines/bounded/linear.js';
import { original } from '../../engines/bounded/original.js';
import { separatedNormalForm } from '../../engines/bounded/rules.js';
import { encodeRules, snf } from '../../engines/bounded/snf.js';
import { witnessOf } from '../../engines/bounded/witness.js';
import { CircuitBuilder } from '../../model/builder.js';
import { Random } from '../../model/random.js';
import { shortestCounterexample } from '../../suites/random/oracle.js';
import { randomLtl, randomProblem } from '../../suites/random/problems.js';
import { exploreStates } from '../../suites/random/state-graph.js';
import { cadical, expectedOutcomes, outcomes, search, solveAt } from '../support/bounded.js';

const ENGINES = [original, linear, snf, fixpoint, bmc];
// Raise this for a longer hunt.
const SEEDS = Number(process.env.BMCBENCH_TEST_SEEDS ?? 100);

function randomOptions(engine, random) {
  const choices = {
    coi: ['none', 'classic', 'bounded'],
    clauseForm: ['tseitin', 'polarity', 'compact'],
    badState: ['anywhere', 'last'],
    stepSize: [1, 2, 3, 7],
    stepRule: ['fixed', 'predicted'],
  };
  return Object.fromEntries(
    Object.keys(engine.options.shape).map((name) => [name, random.pick(choices[name] ?? [false, true])]),
  );
}

/** A circuit with one path and a latch for each of its states. */
function lasso(length, loop) {
  const builder = new CircuitBuilder();
  const states = Array.from({ length }, (_, i) => builder.latch(i === 0));
  for (const [i, state] of states.entries()) {
    builder.setNext(state, builder.any([...states.slice(0, i).slice(-1), ...(i === loop ? states.slice(-1) : [])]));
  }
  return { circuit: builder.build().circuit, states };
}

describe('bounded engines against enumeration', () => {
  it.each(['invariant', 'justice', 'ltl'])('are satisfiable at exactly the same bounds: %s', (kind) => {
    for (let seed = 0; seed < (kind === 'ltl' ? SEEDS : SEEDS / 3); seed++) {
      const problem = randomProblem(seed, kind);
      const expected = expectedOutcomes(problem, 4);
      for (const engine of ENGINES)
        expect(outcomes(engine, problem, 4), `${engine.name}, seed ${seed}`).toEqual(expected);
    }
  });

  it.each(['invariant', 'justice', 'ltl'])('find the shortest counterexample under any options: %s', (kind) => {
    const maxBound = kind === 'ltl' ? 5 : 12;
    for (let seed = 1000; seed < 1000 + SEEDS; seed++) {
      const problem = randomProblem(seed, kind);
      const shortest = shortestCounterexample(problem, maxBound) ?? Number.POSITIVE_INFINITY;
      const expected =
        shortest <= maxBound ? { bound: shortest, shortest: true, fault: null } : { bound: null, exhaustive: true };
      const random = new Random(seed);
      for (const engine of ENGINES) {
        const options = randomOptions(engine, random);
        const label = `${engine.name}, seed ${seed}, ${JSON.stringify(options)}`;
        expect(search(engine, problem, maxBound, options), label).toMatchObject(expected);
      }
    }
  });

  it.each(['invariant', 'justice', 'ltl'])('lose nothing when bmc simplifies the circuit midway: %s', (kind) => {
    let restarts = 0;
    for (let seed = 0; seed < SEEDS; seed++) {
      const problem = randomProblem(seed, kind, { gates: 14 });
      const shortest = shortestCounterexample(problem, 5) ?? Number.POSITIVE_INFINITY;
      let easyCalls = seed % 4;
      // The real solver, except that one call runs into its limit on conflicts.
      const createSolver = (settings) => {
        const solver = cadical.createSolver(settings);
        const solve = solver.solve.bind(solver);
        solver.solve = (assumptions, limits) =>
          limits.conflicts && easyCalls-- === 0 ? 'unknown' : solve(assumptions);
        return solver;
      };
      const found = search(bmc, problem, 5, { stepSize: 1 + (seed % 3) }, { createSolver });
      expect(found, `seed ${seed}`).toMatchObject({ bound: shortest <= 5 ? shortest : null, fault: null });
      if (easyCalls < 0) restarts++;
    }
    expect(restarts).toBeGreaterThan(SEEDS / 4);
  });

  it('unroll past operators virtually, and so need no longer lassos than direct evaluation', () => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const problem = randomProblem(seed, 'ltl', { past: true, operators: 7, latches: 3 });
      const expected = expectedOutcomes(problem, 3);
      for (const engine of [original, linear, bmc]) {
        // On its own, a bound with `badState: 'last'` is another question.
        const { badState: _, ...options } = randomOptions(engine, new Random(seed));
        expect(outcomes(engine, problem, 3, options), `${engine.name}, seed ${seed}`).toEqual(expected);
      }
    }
  });

  it('follow past operators through the later laps of a given lasso', () => {
    const verdicts = new Set();
    for (let seed = 0; seed < 2 * SEEDS; seed++) {
      const random = new Random(seed);
      const length = 2 + random.below(4);
      const { circuit, states } = lasso(length, random.below(length));
      const inner = randomLtl(random, () => random.pick(states) ^ random.below(2), 3 + random.below(6), true);
      // F and G carry the inner formula beyond the first lap.
      const formula = [1, 2].reduce(
        (operand) => ({ op: random.pick(['finally', 'globally', 'next']), operand }),
        inner,
      );
      const problem = { circuit, property: { kind: 'ltl', formula } };
      const bound = shortestCounterexample(problem, length);
      verdicts.add(bound === null);
      for (const engine of ENGINES) {
        const hasHistoryBits = engine === snf || engine === fixpoint;
        const found = hasHistoryBits
          ? solveAt(engine, problem, length * (witnessOf(problem).pastDepth + 2))
          : search(engine, problem, length, randomOptions(engine, random));
        const expected = hasHistoryBits ? { verdict: bound === null ? 'unknown' : 'fails' } : { bound };
        expect(found, `${engine.name}, seed ${seed}`).toMatchObject({ ...expected, fault: null });
      }
    }
    expect(verdicts.size).toBe(2);
  });

  it('find with history bits the same counterexamples, after more laps, and claim no shortest one', () => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const problem = randomProblem(seed, 'ltl', { past: true, operators: 7, latches: 3 });
      const shortest = shortestCounterexample(problem, 3);
      const { pastDepth } = witnessOf(problem);
      for (const engine of [snf, fixpoint]) {
        const maxBound = shortest === null ? 3 : (shortest + 1) * (pastDepth + 2);
        const found = search(engine, problem, maxBound, randomOptions(engine, new Random(seed)));
        const expected = shortest === null ? { bound: null } : { verdict: 'fails', shortest: pastDepth === 0 };
        expect(found, `${engine.name}, seed ${seed}`).toMatchObject({ ...expected, fault: null });
      }
    }
  });
});

describe('an encoding with one rule broken on purpose', () => {
  const withRules = (form, change) => (path, witness) => {
    const { start, rules } = form(witness);
    encodeRules(path, { start, rules: rules.flatMap(change) });
  };
  const broken = {
    'eventualities that need never come true': withRules(separatedNormalForm, (rule) =>
      rule.op === 'finally' ? [] : rule,
    ),
    'no eventuality met after going round the loop, as published': withRules(fixpointForm, (rule) =>
      rule.op === 'atLoopStart' ? { ...rule, term: { op: 'atom', literal: 0 } } : rule,
    ),
    'X read as now': withRules(fixpointForm, (rule) => (rule.op === 'next' ? { ...rule, op: 'now' } : rule)),
    'a loop that closes on the wrong state': (path, witness) => {
      const shifted = Object.assign(Object.create(path), { loop: (start) => path.loop(Math.max(0, start - 1)) });
      encodeRules(shifted, fixpointForm(witness));
    },
  };

  it.each(Object.keys(broken))('is noticed: %s', (name) => {
    const engine = defineEncoding({ name, summary: name, encode: broken[name] });
    const disagrees = (seed) => {
      const problem = randomProblem(seed, 'ltl');
      return JSON.stringify(outcomes(engine, problem, 4)) !== JSON.stringify(expectedOutcomes(problem, 4));
    };
    expect(Array.from({ length: SEEDS }).some((_, seed) => disagrees(seed))).toBe(true);
  });
});

it('asks for a bad state in exactly frame K under a single bound with badState=last', () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const problem = randomProblem(seed, 'invariant');
    const { bad } = problem.property;
    const graph = exploreStates(problem.circuit, [bad]);
    const random = new Random(seed);
    let states = graph.initial;
    for (let bound = 0; bound <= 4; bound++) {
      const moves = states.flatMap((state) => graph.moves[state]);
      const engine = random.pick([original, linear, snf, fixpoint]);
      const { verdict, fault } = solveAt(engine, problem, bound, {
        ...randomOptions(engine, random),
        badState: 'last',
      });
      const expected = moves.some(({ high }) => high.has(bad)) ? 'fails' : 'unknown';
      expect([verdict, fault], `${engine.name}, seed ${seed}, bound ${bound}`).toEqual([expected, null]);
      states = [...new Set(moves.map(({ to }) => to))];
    }
  }
});
