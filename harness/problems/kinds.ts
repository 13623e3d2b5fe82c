/** The kinds of problem. A new one takes one entry here. */

import type { AnyProblem, Problem } from '../../model/problem.js';
import { circuitKind } from './circuit/kind.js';
import { deadlockKind } from './deadlock/kind.js';
import { equivalenceKind } from './equivalence/kind.js';
import { gameKind } from './game/kind.js';
import type { ProblemKind, Translation } from './kind.js';
import { latencyKind } from './latency/kind.js';
import { mvKind } from './multivalued/kind.js';

const PROBLEM_KINDS: readonly ProblemKind[] = [
  entry(circuitKind),
  entry(deadlockKind),
  entry(latencyKind),
  entry(mvKind),
  entry(gameKind),
  entry(equivalenceKind),
];

export const PROPERTY_KINDS: readonly string[] = PROBLEM_KINDS.flatMap(({ propertyKinds }) => propertyKinds);

/** The word by which users know a kind of property: LTL is `ltl`, whatever its values. */
export function shownKind(kind: string): string {
  return PROBLEM_KINDS.find(({ propertyKinds }) => propertyKinds.includes(kind))?.shownAs?.[kind] ?? kind;
}

export const SHOWN_KINDS: readonly string[] = [...new Set(PROPERTY_KINDS.map(shownKind))];

export const FURTHER_PORTFOLIO_MEMBERS: readonly string[] = PROBLEM_KINDS.flatMap(
  (kind) => kind.portfolioMembers ?? [],
);

/** Of a portfolio's members that can take a property of this kind, those that are to. */
export function membersFor<Member extends { readonly kinds: readonly string[] }>(
  kind: string,
  able: readonly Member[],
): readonly Member[] {
  const owner = PROBLEM_KINDS.find(({ propertyKinds }) => propertyKinds.includes(kind));
  const direct = able.filter(({ kinds }) => kinds.includes(kind));
  return owner?.portfolioSkipsTranslations && direct.length > 0 ? direct : able;
}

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

/** The problem as a circuit with a property, if it is one or compiles to one. */
export function circuitFormOf(problem: AnyProblem): Problem | undefined {
  return formFor(circuitKind.propertyKinds, problem)?.problem as Problem | undefined;
}

/** The form that evidence of this kind is about: the first that has a checker for it. */
export function formChecking(evidence: string, problem: AnyProblem): AnyProblem {
  const canCheck = (form: AnyProblem): boolean => Object.hasOwn(kindOf(form).checkers, evidence);
  return canCheck(problem) ? problem : (formsOf(problem).find((form) => canCheck(form.problem))?.problem ?? problem);
}

/** Safe, since `kindOf` hands each kind only problems with its own kinds of property. */
function entry<Asked extends AnyProblem>(kind: ProblemKind<Asked>): ProblemKind {
  return kind as unknown as ProblemKind;
}
