import { checkLatticeTraces } from '../../../harness/judge/lattice-trace.js';
import { cadical } from '../../support/bounded.js';

/** Runs an engine in this process, and has the judge replay its paths. */
export function solve(engine, problem, options = {}, context = {}) {
  const steps = [];
  const answer = engine.run(problem, engine.options.parse(options), {
    maxBound: engine.proves ? Infinity : 8,
    singleBound: false,
    seed: 0,
    createSolver: (settings) => cadical.createSolver(settings),
    report: (step) => steps.push(step),
    ...context,
  });
  cadical.disposeAll();
  const traces = answer.evidence?.kind === 'trace' ? [answer.evidence.trace, ...answer.evidence.further] : [];
  const ruling = traces.length > 0 ? checkLatticeTraces(problem, traces, answer) : null;
  return { ...answer, steps, traces, ruling: ruling?.why ?? ruling?.status ?? null };
}
