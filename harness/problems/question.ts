import { InputError } from '../../model/errors.js';
import type { AnyModel } from '../../model/model.js';
import type { AnyProblem } from '../../model/problem.js';
import { sourceName } from '../../suites/load.js';
import type { ModelSource } from '../../suites/suite.js';
import type { Translation } from './kind.js';
import { formFor, kindOf } from './kinds.js';

/** One property of one model, as the harness names it to a worker. */
export interface Question {
  readonly source: ModelSource;
  readonly index: number;
  /** What the property hashed to when the run was planned. */
  readonly hash: string;
  /** A problem that the judge has derived from the property, such as a challenge. It is asked in the property's place. */
  readonly stated?: AnyProblem;
}

export function problemOf<Asked extends AnyProblem>(
  model: AnyModel<Asked>,
  { source, index, hash, stated }: Question,
): Asked {
  if (stated) return stated as Asked;
  const entry = model.properties[index];
  if (entry && 'problem' in entry && kindOf(entry.problem).hash(entry.problem) === hash) return entry.problem;
  throw new InputError('the model changed while the run was going on; run it again', { file: sourceName(source) });
}

/** The question in a form that the plan has found this technique to take. */
export function translationFor(kinds: readonly string[], problem: AnyProblem): Translation {
  const form = formFor(kinds, problem);
  if (form) return form;
  throw new Error(`the property has no form among ${kinds.join(', ')}`);
}
