import { checkCertificate } from '../../harness/judge/certificate.js';
import { checkTrace } from '../../model/check-trace.js';
import { toLinearProblem } from '../../model/formula/ctl-to-ltl.js';
import { cadical } from './bounded.js';

export const createSolver = (settings) => cadical.createSolver(settings);

export async function runEngine(engine, problem, options = {}, maxBound = Number.POSITIVE_INFINITY) {
  const steps = [];
  const context = { maxBound, singleBound: false, seed: 0, createSolver, report: (step) => steps.push(step) };
  const answer = await engine.run(problem, engine.options.parse(options), context);
  cadical.disposeAll();
  return { ...answer, steps };
}

/** What the judge has against the answer's evidence; null if nothing, or if there is none. */
export function complaintAbout(problem, { trace, certificate }) {
  if (trace) return checkTrace(toLinearProblem(problem), trace);
  return certificate ? checkCertificate(toLinearProblem(problem), certificate, createSolver) : null;
}
