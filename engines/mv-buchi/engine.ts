import { z } from 'zod';
import { firstLatch } from '../../model/circuit.js';
import { pastDepth } from '../../model/formula/evaluate.js';
import { type Ltl, subformulas } from '../../model/formula/formula.js';
import type { MvProblem } from '../../model/multivalued/problem.js';
import { supportOf } from '../../model/support.js';
import { cpuSeconds } from '../clock.js';
import { type Answer, defineEngine, type Engine, type EngineContext, OutOfMemory } from '../engine.js';
import { Refutations } from '../multivalued/refutations.js';
import { buildAutomaton } from './automaton.js';
import { acceptedRun } from './emptiness.js';
import { Product } from './product.js';

const options = z.strictObject({
  stateLimit: z.number().int().min(1).default(2_000_000).describe('the most pairs of a state and an automaton node'),
});

/** The automaton is the formula's alone, so a low limit on states should not stop a small one. */
const LEAST_BRANCH_LIMIT = 100_000;

export const mvBuchi: Engine<typeof options, MvProblem> = defineEngine<typeof options, MvProblem>({
  name: 'mv-buchi',
  summary: 'multi-valued LTL by a Büchi automaton, on infinite or maximal paths (Vijzelaar, Fokkink 2017)',
  kinds: ['mv-ltl', 'mv-ltl-maximal'],
  proves: true,
  options,
  run(problem, { stateLimit }, context): Answer {
    const { property } = problem;
    if (property.kind !== 'mv-ltl' && property.kind !== 'mv-ltl-maximal') throw new Error('mv-buchi takes LTL only');
    const message = whyUnsupported(problem, property.formula);
    if (message) return { verdict: 'unknown', reason: 'unsupported', message };

    const runsMayEnd = property.kind === 'mv-ltl-maximal';
    const automaton = buildAutomaton(property.formula, runsMayEnd, Math.max(stateLimit, LEAST_BRANCH_LIMIT));
    const product = new Product(problem, automaton, stateLimit);
    const answer = examineCuts(problem, product, context);
    const details = {
      ...answer.details,
      automatonStates: automaton.transitions.length,
      automatonTransitions: automaton.transitions.flat().length,
      productStates: product.size,
    };
    return { ...answer, details };
  },
});

function whyUnsupported({ circuit, atoms, property }: MvProblem, formula: Ltl): string | null {
  if (pastDepth(subformulas(formula)) > 0)
    return 'mv-buchi takes no past operators; on infinite paths, use mv-cuts or mv-direct';
  if (property.kind !== 'mv-ltl-maximal') return null;
  const readsInputs = [...supportOf(circuit, atoms.flat())].some((read) => read > 0 && read < firstLatch(circuit));
  return readsInputs ? 'a maximal path may end in a state, so its formula can read no input and no next()' : null;
}

/** The higher cuts come first, since a refuted one settles all below it. */
function examineCuts({ algebra }: MvProblem, product: Product, context: EngineContext): Answer {
  const found = new Refutations(algebra);
  let untried = [...algebra.irreducibles];
  const soFar = (reason: 'bound' | 'memout'): Answer => found.answer(algebra.joinAll([found.join, ...untried]), reason);
  for (let step = 0; untried.length > 0; step++) {
    const cut = untried[untried.length - 1];
    const started = cpuSeconds();
    try {
      const trace = acceptedRun(product, (value) => algebra.isAtMost(cut, value));
      if (trace) found.add({ trace, gives: cut });
    } catch (error) {
      if (!(error instanceof OutOfMemory)) throw error;
      const answer = soFar('memout');
      return answer.verdict === 'unknown'
        ? { ...answer, message: error.message }
        : { ...answer, details: { stoppedBy: 'memout' } };
    }
    untried = untried.filter((other) => other !== cut && !algebra.isAtMost(other, found.join));
    const counters = { productStates: product.size };
    context.report({ bound: step, solveSeconds: cpuSeconds() - started, counters }, { answer: soFar('bound') });
  }
  return soFar('bound');
}
