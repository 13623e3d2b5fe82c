/** What the harness knows of an instance's algebra without the model, and even if the engine never answers. */

import type { Algebra, Element } from '../../../model/multivalued/algebra.js';
import { isMvProblem } from '../../../model/multivalued/problem.js';
import type { AnyProblem } from '../../../model/problem.js';

export interface AlgebraSummary extends Pick<Algebra, 'name' | 'names' | 'size' | 'bottom' | 'top'> {
  readonly covers: readonly (readonly [Element, Element])[];
  /** The kinds of property under which the question has a value in it. */
  readonly kinds: readonly string[];
}

export function summariseAlgebra(forms: readonly AnyProblem[]): AlgebraSummary | undefined {
  const valued = forms.filter(isMvProblem);
  if (valued.length === 0) return undefined;
  const [{ algebra }] = valued;
  const { name, names, size, bottom, top } = algebra;
  return {
    name,
    names,
    size,
    bottom,
    top,
    covers: algebra.covers(),
    kinds: valued.map(({ property }) => property.kind),
  };
}

/** The names of the elements that are at least the one and at most the other. */
export function elementsBetween({ names, covers }: AlgebraSummary, atLeast: string, atMost: string): string[] {
  const reachedFrom = (name: string, side: 0 | 1): Set<Element> => {
    const reached = new Set([names.indexOf(name)]);
    for (const element of reached) for (const pair of covers) if (pair[side] === element) reached.add(pair[1 - side]);
    return reached;
  };
  const [above, below] = [reachedFrom(atLeast, 0), reachedFrom(atMost, 1)];
  return names.filter((_, element) => above.has(element) && below.has(element));
}
