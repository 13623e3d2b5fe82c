/** Which method a property gets. */
import { type Outline, unmixed } from '../../../model/vacuity/outline.js';
import type { VacuityMethod } from '../../../results/records/vacuity.js';
import type { PlannedInstance, VacuityPlan } from '../job.js';
import { MOST_FOR_SUBSETS } from './methods.js';

export function methodFor({ method, bdd }: VacuityPlan, instance: PlannedInstance): VacuityMethod {
  return method ?? (bdd && whyNoLattice(instance) === null ? 'lattice' : 'search');
}

/** Why no method can take this property, with the remedy, or null. */
export function outOfScope({ algebra, kinds }: PlannedInstance): string | null {
  if (algebra && algebra.size > 2)
    return `vacuity is for two-valued models, and this one is over the algebra ${algebra.name}; leave out --vacuity`;
  return kinds[0] === 'mv-ltl-maximal' ? 'vacuity is for infinite paths; leave out --paths maximal' : null;
}

/** Why the method cannot take this property, with the remedy, or null. */
export function misfitOf(method: VacuityMethod, instance: PlannedInstance, outline?: Outline): string | null {
  if (method === 'lattice') return whyNoLattice(instance);
  const count = outline ? unmixed(outline).length : 0;
  return method === 'subsets' && count > MOST_FOR_SUBSETS
    ? `the method subsets takes at most ${MOST_FOR_SUBSETS} occurrences, and this property has ${count}; use search`
    : null;
}

function whyNoLattice({ record: { kind }, approximation }: PlannedInstance): string | null {
  if (kind !== 'ctl') return `the method lattice is for CTL, and this property is of kind ${kind}; use search`;
  return approximation === undefined ? null : `the method lattice needs an exact circuit, but ${approximation}`;
}
