/** All that the harness knows of one kind of problem. */

import type { Answer } from '../../engines/engine.js';
import type { Evidence } from '../../model/evidence.js';
import type { AnyModel } from '../../model/model.js';
import type { AnyProblem } from '../../model/problem.js';
import type { StoredTrace } from '../../results/records/records.js';
import type { Checkers } from '../judge/check.js';

export interface ProblemKind<Asked extends AnyProblem = AnyProblem> {
  /** The kinds of property that it has, which no other kind of problem may have. */
  readonly propertyKinds: readonly Asked['property']['kind'][];
  /** For those that users know under another kind's word. */
  readonly shownAs?: Readonly<Record<string, string>>;
  /** Identifies what is asked, whatever the file's name and layout. Stored runs are compared by it. */
  hash(problem: Asked): string;
  statistics(problem: Asked): Record<string, number>;
  /** Other forms of the same question, for engines that do not take it as it is; the best first. */
  translations?(problem: Asked): readonly Translation[];
  /** For a bounded member of a portfolio, whose verdict must be the one that the provers would give. */
  overInfinitePaths?(problem: Asked): Asked;
  /** Its own engines that join the default portfolio. */
  readonly portfolioMembers?: readonly string[];
  /** Where one of those takes the problem as it is, the members that would need a translation stay out. */
  readonly portfolioSkipsTranslations?: boolean;
  readonly checkers: Checkers<Asked>;
  /** Accepted evidence, as it is stored and shown. The problem is property `index` of the model. */
  display?(problem: Asked, evidence: Evidence, model: AnyModel, index: number, answer: Answer): StoredTrace | undefined;
  /** The same for an answer that has a value, but no evidence that could be checked. */
  displayValue?(problem: Asked, value: string): StoredTrace;
  /** Adds to whatever is shown the range in which an answer puts its value, even one that leaves the verdict open. */
  displayRange?(shown: StoredTrace | undefined, problem: Asked, answer: Answer): StoredTrace | undefined;
}

export interface Translation {
  readonly problem: AnyProblem;
  /** The way back: the answer, with its evidence, to the question that was asked. */
  restore(answer: Answer): Answer;
}
