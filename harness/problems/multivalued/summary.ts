/** What a job's record says of its algebra, even if the engine never answers. */

import { isBuiltInName } from '../../../model/multivalued/built-in.js';
import { isMvProblem } from '../../../model/multivalued/problem.js';
import type { AnyProblem } from '../../../model/problem.js';

export interface AlgebraSummary {
  readonly name: string;
  readonly size: number;
  readonly bottom: string;
  readonly top: string;
  /** For one that is not built in: its Hasse diagram, as in `no<maybe maybe<yes`. */
  readonly order?: string;
  /** The kinds of property under which the question has a value in it. */
  readonly kinds: readonly string[];
}

export function summariseAlgebra(forms: readonly AnyProblem[]): AlgebraSummary | undefined {
  const valued = forms.filter(isMvProblem);
  if (valued.length === 0) return undefined;
  const [{ algebra }] = valued;
  const { name, size, names } = algebra;
  const edges = isBuiltInName(name) ? undefined : algebra.covers();
  return {
    name,
    size,
    bottom: names[algebra.bottom],
    top: names[algebra.top],
    order: edges?.map(([lower, higher]) => `${names[lower]}<${names[higher]}`).join(' '),
    kinds: valued.map(({ property }) => property.kind),
  };
}
