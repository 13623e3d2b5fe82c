import { ENGINES } from '../../engines/registry.js';
import { checkEvidence, evidenceOf } from '../../harness/judge/check.js';
import { formFor, kindOf } from '../../harness/problems/kinds.js';
import { cadical } from './bounded.js';

const createSolver = (settings) => cadical.createSolver(settings);

export const INVARIANT_ENGINES = ENGINES.filter(({ kinds }) => kinds.includes('invariant'));

export function judged(problem, answer) {
  const evidence = evidenceOf(answer);
  if (!evidence) return { status: 'no-evidence' };
  return checkEvidence(kindOf(problem).checkers, problem, evidence, { answer, createSolver });
}

/** Runs an engine in this process on a problem of any kind, as a job would: translated, restored, judged and shown. */
export async function solved(name, problem, { options = {}, ...context } = {}) {
  const engine = ENGINES.find((candidate) => candidate.name === name);
  const form = formFor(engine.kinds, problem);
  const reports = [];
  const returned = await engine.run(form.problem, engine.options.parse(options), {
    maxBound: Infinity,
    singleBound: false,
    seed: 0,
    createSolver,
    report: (step, soFar) => reports.push({ step, soFar }),
    ...context,
  });
  const answer = form.restore(returned);
  const check = judged(problem, answer);
  cadical.disposeAll();
  const shown = check.status === 'accepted' && kindOf(problem).display(problem, evidenceOf(answer), null, 0, answer);
  return { ...answer, answer, check, reports, shown, bound: shown ? shown.waveform.length - 1 : answer.bound };
}
