import { FALSE, TRUE } from '../../model/literal.js';
import type { Bdd } from './package/node.js';
import type { Path } from './path.js';
import type { Progress } from './progress.js';
import { Search } from './search.js';
import { ANY_TRANSITION, type System } from './system.js';

/** The states of `goal`, and those from which a path inside `within` leads there, for as long as `goesOn` says so. */
export function statesReaching(system: System, goal: Bdd, within: Bdd, goesOn = (_ring: Bdd): boolean => true): Bdd {
  const search = new Search(system, 'backward', goal, { within });
  try {
    while (goesOn(search.frontier) && search.advance());
    return search.reached;
  } finally {
    search.dispose();
  }
}

/**
 * The states with a fair path that stays inside `within`: the fixpoint of Emerson and Lei (1986). States without a
 * successor are stripped to the end between rounds, which is much cheaper than a round (Fisler et al. 2001).
 */
export function fairStates(system: System, within: Bdd, progress: Progress): Bdd {
  const scope = system.bdd.roots.open();
  let hull = within;
  // The number of conditions in a row that the hull has met without shrinking.
  for (let met = 0, turn = 0; hull !== FALSE; turn++) {
    for (let previous = FALSE; met === 0 && hull !== previous; scope.keepOnly(hull, previous)) {
      previous = hull;
      hull = system.preimage(hull, hull);
      progress.iteration('fair', hull);
    }
    if (met === system.fairness.length) break;
    const label = system.fairness[turn % system.fairness.length];
    const next = statesReaching(system, system.preimage(hull, hull, label), hull);
    met = next === hull ? met + 1 : 0;
    hull = next;
    scope.keepOnly(hull);
    progress.iteration('fair', hull);
  }
  scope.keepOnly(hull);
  return hull;
}

/**
 * Ends the path, which must have arrived in `hull`, with a fair loop inside it (Clarke, Grumberg, McMillan and Zhao
 * 1995). If the way back is cut off after meeting every condition, the path has left a strongly connected component
 * for good, so trying again from there must end.
 */
export function closeFairLoop(path: Path, hull: Bdd): void {
  const { system } = path;
  const { roots } = system.bdd;
  const labels = system.fairness.length > 0 ? system.fairness : [ANY_TRANSITION];
  const sources = labels.map((label) => (label.relation === TRUE ? hull : system.preimage(hull, hull, label)));
  const scope = roots.open();
  while (!path.isLasso) {
    // Starting where a condition can be met spares a failed try when the path is still far from any loop.
    path.seek(sources[0], hull);
    path.settle();
    const start = { state: roots.hold(path.end), step: path.length };
    for (const [index, label] of labels.entries()) {
      path.seek(sources[index], hull);
      path.step(hull, label);
    }
    if (path.seek(start.state, hull)) path.closeAt(start.step);
    scope.keepOnly();
  }
}
