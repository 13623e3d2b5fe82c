/** The two kinds of evidence that bear on a value from both sides: a listing of the states, and proofs of the cuts. */
import type { Answer } from '../../../engines/engine.js';
import type { CutEvidence } from '../../../model/evidence.js';
import type { Algebra, Element } from '../../../model/multivalued/algebra.js';
import type { MvProblem } from '../../../model/multivalued/problem.js';
import type { CheckContext, Checkers, Ruling } from '../../judge/check.js';
import { twoValuedCut } from '../../judge/cuts.js';
import { invariantValue, Labelling } from '../../judge/explicit/labelling.js';
import { TooLarge } from '../../judge/explicit/outcomes.js';
import { CIRCUIT_CHECKERS } from '../circuit/checkers.js';

const ACCEPTED: Ruling = { status: 'accepted' };

const rejected = (why: string): Ruling => ({ status: 'rejected', why });

export const VALUE_CHECKERS: Checkers<MvProblem> = {
  explicit(problem, _evidence, { answer, approximation }): Ruling {
    const { algebra } = problem;
    const claim = claimOf(algebra, answer);
    if (typeof claim === 'string') return rejected(claim);
    const value = listedValue(problem);
    if (typeof value === 'string') return { status: 'not-checkable', why: value };
    const isInRange = algebra.isAtMost(claim.atLeast, value) && algebra.isAtMost(value, claim.atMost);
    if (!isInRange) return rejected(`the value is ${algebra.names[value]}`);
    return approximation && value !== algebra.top ? { status: 'not-checkable', why: approximation.limit } : ACCEPTED;
  },

  cuts(problem, { cuts }, context): Ruling {
    const { algebra } = problem;
    const claim = claimOf(algebra, context.answer);
    if (typeof claim === 'string') return rejected(claim);
    if (!Array.isArray(cuts)) return rejected('"cuts" is not a list');
    const { irreducibles } = algebra;
    const under = irreducibles.filter((j) => algebra.isAtMost(j, claim.atLeast));
    const outside = irreducibles.filter((j) => !algebra.isAtMost(j, claim.atMost));
    const greatest = under.filter((j) => under.every((other) => other === j || !algebra.isAtMost(j, other)));
    const least = outside.filter((j) => outside.every((other) => other === j || !algebra.isAtMost(other, j)));
    for (const j of [...least, ...greatest]) {
      const offered = cuts.find((entry) => entry?.cut === algebra.names[j]);
      const ruling = checkCut(problem, irreducibles.indexOf(j), greatest.includes(j), offered, context);
      if (ruling.status !== 'accepted') return { ...ruling, why: `at the cut ${algebra.names[j]}, ${ruling.why}` };
    }
    return cuts.length === least.length + greatest.length ? ACCEPTED : rejected('it has a cut that decides nothing');
  },
};

/** The value by the judge's own evaluation, or why there is none. */
export function listedValue(problem: MvProblem): Element | string {
  const { property } = problem;
  try {
    if (property.kind === 'mv-ctl') return new Labelling(problem, property.formula).value;
    if (property.kind === 'mv-invariant') return invariantValue(problem, property.takesLastStep);
    return 'only CTL and invariants are evaluated state by state';
  } catch (error) {
    if (error instanceof TooLarge) return error.message;
    throw error;
  }
}

function checkCut(
  problem: MvProblem,
  cut: number,
  holds: boolean,
  offered: CutEvidence | undefined,
  context: CheckContext,
): Ruling {
  const twoValued = twoValuedCut(problem, cut);
  if (!twoValued) return { status: 'not-checkable', why: 'this CTL formula is no two-valued one on the same circuit' };
  const { certificate, trace } = offered ?? {};
  const ruling = holds
    ? certificate && CIRCUIT_CHECKERS.invariant?.(twoValued, { kind: 'invariant', certificate }, context)
    : trace && CIRCUIT_CHECKERS.trace?.(twoValued, { kind: 'trace', trace }, context);
  return ruling ?? rejected(`there is no ${holds ? 'certificate' : 'trace'}`);
}

/** The range in which the answer puts the value, or what is amiss with it. A bare verdict speaks of top and bottom. */
function claimOf(algebra: Algebra, answer: Answer): { atLeast: Element; atMost: Element } | string {
  const { names, top, bottom } = algebra;
  const { verdict, value = answer.atMost === undefined ? names[verdict === 'holds' ? top : bottom] : undefined } =
    answer;
  const given = [answer.atLeast ?? value ?? names[bottom], answer.atMost ?? value ?? names[top]];
  const [atLeast, atMost] = given.map((name) => algebra.elementCalled(name));
  if (atLeast === undefined || atMost === undefined)
    return `"${given[Number(atLeast !== undefined)]}" is no element of the algebra`;
  if (value !== undefined && given.some((name) => name !== value)) return `its value ${value} is not its whole range`;
  if (!algebra.isAtMost(atLeast, atMost)) return `nothing is at least ${given[0]} and at most ${given[1]}`;
  if (verdict === 'holds' ? atLeast !== top : atMost === top) return `its value does not give the verdict "${verdict}"`;
  return { atLeast, atMost };
}
