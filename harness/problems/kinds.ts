/** The kinds of problem. A new one takes one entry here. */

import type { AnyProblem } from '../../model/problem.js';
import { circuitKind } from './circuit/kind.js';
import type { ProblemKind, Translation } from './kind.js';

const PROBLEM_KINDS: readonly ProblemKind[] = [entry(circuitKind)];

export const PROPERTY_KINDS: readonly string[] = PROBLEM_KINDS.flatMap(({ propertyKinds }) => propertyKinds);

export const FURTHER_PORTFOLIO_MEMBERS: readonly string[] = PROBLEM_KINDS.flatMap(
  (kind) => kind.portfolioMembers ?? [],
);

export function kindOf({ property }: AnyProblem): ProblemKind {
  const kind = PROBLEM_KINDS.find(({ propertyKinds }) => propertyKinds.includes(property.kind));
  if (kind) return kind;
  throw new Error(`no kind of problem has properties of kind "${property.kind}"`);
}

/** The problem as it is, then its translations. */
export function formsOf(problem: AnyProblem): Translation[] {
  return [{ problem, restore: (answer) => answer }, ...(kindOf(problem).translations?.(problem) ?? [])];
}

/** The first form that an engine for these kinds of property takes. */
export function formFor(kinds: readonly string[], problem: AnyProblem): Translation | undefined {
  if (kinds.includes(problem.property.kind)) return { problem, restore: (answer) => answer };
  return formsOf(problem).find((form) => kinds.includes(form.problem.property.kind));
}

/** Safe, since `kindOf` hands each kind only problems with its own kinds of property. */
function entry<Asked extends AnyProblem>(kind: ProblemKind<Asked>): ProblemKind {
  return kind as unknown as ProblemKind;
}
