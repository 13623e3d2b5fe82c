import { InputError } from '../../model/errors.js';
import { toLinearProblem } from '../../model/formula/ctl-to-ltl.js';
import { TRUE } from '../../model/literal.js';
import type { Model } from '../../model/model.js';
import type { Problem, PropertyKind } from '../../model/problem.js';
import type { ModelSource } from '../../suites/suite.js';
import { hashProblem } from './circuit/hash.js';

/** One property of one model, as the harness names it to a worker. */
export interface Question {
  readonly source: ModelSource;
  readonly index: number;
  /** What the property hashed to when the run was planned. */
  readonly hash: string;
}

export function problemOf(model: Model, { source, index, hash }: Question): Problem {
  const property = model.properties[index];
  if (property && 'problem' in property && hashProblem(property.problem) === hash) return property.problem;
  const file = source.kind === 'file' ? source.path : source.family;
  throw new InputError('the model changed while the run was going on; run it again', { file });
}

/** The problem as an engine for these kinds takes it: CTL becomes its LTL equivalent where it must. */
export function translatedFor(kinds: readonly PropertyKind[], problem: Problem): Problem {
  return kinds.includes(problem.property.kind) ? problem : (toLinearProblem(problem) ?? problem);
}

/** Whether a prefix could refute the property although it only leads into a dead end. */
export function mayDeadEnd({ circuit, property }: Problem): boolean {
  return (
    property.kind === 'ltl' && circuit.fairness.length === 0 && circuit.constraints.some((literal) => literal !== TRUE)
  );
}

/** With any fairness constraint, only lassos are counterexamples. */
export function overInfinitePaths(problem: Problem): Problem {
  return { ...problem, circuit: { ...problem.circuit, fairness: [TRUE] } };
}
