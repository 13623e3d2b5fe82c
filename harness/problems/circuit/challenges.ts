/** The judge's side of vacuity: it builds every challenge itself, so an engine's evidence is about the right formula. */
import { inputsRead } from '../../../engines/ctl/state-inputs.js';
import { parseWitnesses } from '../../../model/aiger/witness.js';
import { checkTrace } from '../../../model/check-trace.js';
import { toLinearProblem } from '../../../model/formula/ctl-to-ltl.js';
import { atomsOf } from '../../../model/formula/formula.js';
import { type Problem, propertyLiterals } from '../../../model/problem.js';
import type { Trace } from '../../../model/trace.js';
import { challengeOf, type WrittenProperty } from '../../../model/vacuity/written.js';
import { mayDeadEnd, overInfinitePaths } from './dead-ends.js';

export interface Challenge {
  readonly set: readonly number[];
  /** The property's own verdict. */
  readonly holds: boolean;
  /** Unless that verdict rests on a prefix that may lead into a dead end, no challenge's may. */
  readonly infinitePathsOnly: boolean;
}

/** A counterexample as it is stored. */
export interface KnownTrace {
  readonly witness: string;
  readonly loop: number | null;
}

export function challengeProblem(written: WrittenProperty, { set, holds, infinitePathsOnly }: Challenge): Problem {
  const problem = challengeOf(written, set, holds);
  return infinitePathsOnly && mayDeadEnd(problem) ? overInfinitePaths(problem) : problem;
}

/** The first of the traces that is a counterexample to this problem too. All must be of its inputs and latches. */
export function refutation(asked: Problem, traces: readonly KnownTrace[]): Trace | undefined {
  const problem = toLinearProblem(asked);
  if (!problem) return undefined;
  for (const { witness, loop } of traces) {
    const [parsed] = parseWitnesses(witness, problem.circuit);
    const trace = parsed.verdict === 'fails' ? { ...parsed.trace, loop } : undefined;
    if (trace && checkTrace(problem, trace) === null) return trace;
  }
  return undefined;
}

/** A reader that folds `i | !i` away leaves CTL with other states than the formula as written has. */
export function hasOtherStates(problem: Problem, { template }: WrittenProperty): boolean {
  if (!template || toLinearProblem(problem)) return false;
  const read = inputsRead(problem.circuit, propertyLiterals(problem.property));
  return read.length !== inputsRead(template.circuit, template.meanings.flatMap(atomsOf)).length;
}
