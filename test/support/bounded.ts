import { CadicalModule } from '../../engines/sat/cadical.js';
import { checkTrace } from '../../model/check-trace.js';
import { boundOf } from '../../model/trace.js';
import { hasWitnessAt, shortestCounterexample } from '../../suites/random/oracle.js';

export const cadical = await CadicalModule.load();

/** Runs a bounded engine in this process. `bound` is that of its trace, or null. */
export function search(engine, problem, maxBound, options = {}, context = {}) {
  const steps = [];
  const answer = engine.run(problem, engine.options.parse(options), {
    maxBound,
    singleBound: false,
    seed: 0,
    createSolver: (settings) => cadical.createSolver(settings),
    report: (step) => steps.push(step),
    ...context,
  });
  cadical.disposeAll();
  return {
    ...answer,
    steps,
    bound: answer.trace ? boundOf(answer.trace) : null,
    fault: answer.trace ? checkTrace(problem, answer.trace) : null,
  };
}

export function solveAt(engine, problem, bound, options = {}, context = {}) {
  return search(engine, problem, bound, options, { singleBound: true, ...context });
}

/** What enumeration says, in the form of `outcomes`. */
export function expectedOutcomes(problem, maxBound) {
  const found = shortestCounterexample(problem, maxBound);
  const shortest = found !== null && found <= maxBound ? found : null;
  // A bad state counts even where the path cannot go on to the bound.
  const satisfiable = (bound) =>
    problem.property.kind === 'invariant' ? shortest !== null && shortest <= bound : hasWitnessAt(problem, bound);
  return { shortest, satisfiable: Array.from({ length: maxBound + 1 }, (_, bound) => satisfiable(bound)), faults: [] };
}

/** The result of a search, and of each bound on its own. */
export function outcomes(engine, problem, maxBound, options = {}) {
  const whole = search(engine, problem, maxBound, options);
  const singles = Array.from({ length: maxBound + 1 }, (_, bound) => solveAt(engine, problem, bound, options));
  return {
    shortest: whole.bound,
    satisfiable: singles.map(({ verdict }) => verdict === 'fails'),
    faults: [whole, ...singles].flatMap(({ fault }) => fault ?? []),
  };
}
