import { ENGINES } from '../../../engines/registry.js';
import { checkEvidence, evidenceOf } from '../../../harness/judge/check.js';
import { MV_CHECKERS } from '../../../harness/problems/multivalued/checkers.js';
import { createSolver, runEngine } from '../../support/fixpoints.js';

export const BACKENDS = ['bdd', 'mdd', 'add', 'mbtdd'];

/** Every way of running `mv`, and `mv-cuts` over the engines that take all of CTL. */
export const SETTINGS = [
  ...BACKENDS.flatMap((backend) => [false, true].map((uniform) => ['mv', { backend, uniform }])),
  ['mv-cuts', {}],
  ['mv-cuts', { inner: 'mv', backend: 'mdd', order: 'rising' }],
];

export function run(name, problem, options = {}, maxBound = undefined) {
  return runEngine(
    ENGINES.find((engine) => engine.name === name),
    problem,
    options,
    maxBound,
  );
}

export function judge(problem, answer) {
  const evidence = evidenceOf(answer);
  return evidence ? checkEvidence(MV_CHECKERS, problem, evidence, { answer, createSolver }) : { status: 'no-evidence' };
}
