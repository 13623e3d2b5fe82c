import { expect, it } from 'vitest';
import { ENGINES } from '../../engines/registry.js';
import { CadicalModule } from '../../engines/sat/cadical.js';
import { toLinearProblem } from '../../model/formula/ctl-to-ltl.js';
import { loadSource } from '../../suites/load.js';
import { resolveSuite } from '../../suites/resolve.js';

const solvers = await CadicalModule.load();

function run(name, problem, maxBound) {
  const engine = ENGINES.find((candidate) => candidate.name === name);
  const context = {
    maxBound,
    singleBound: false,
    seed: 0,
    createSolver: (settings) => solvers.createSolver(settings),
    report() {},
  };
  return engine.run(toLinearProblem(problem), engine.options.parse({}), context);
}

// Past what the oracles can enumerate: BDDs prove what should hold, and bounded search finds each shortest bound.
it.each([
  ...[
    'shift:12',
    'counter:5',
    'multiplier:5',
    'barrel:4',
    'arbiter:7',
    'srg:6',
    'msi:5',
    'ifetch:11',
    'syncarb:6',
  ].flatMap((reference) => [reference, reference.replace(':', '-bug:')]),
  'past-counter:33',
])('%s has its known answers', async (reference) => {
  const [{ source, expected }] = await resolveSuite(reference, import.meta.dirname);
  for (const [index, { name, problem }] of (await loadSource(source)).properties.entries()) {
    const { verdict, trace } = await (expected[index].verdict === 'holds'
      ? run('bdd', problem, Infinity)
      : run('bmc', problem, 40));
    expect({ verdict, bound: trace ? trace.inputs.length - 1 : null }, name).toEqual(expected[index]);
  }
});
