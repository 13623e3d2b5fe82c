/**
 * A counter makes the fixpoint take as many iterations as it has values. Any set that the attacker cannot force its way
 * into from outside serves the defender as well as the least one, so a larger set is guessed: the latches that changed
 * from one frontier to the next are forgotten, which frees one more bit of a counter in each step. This is widening, as
 * in Cousot and Cousot 1977. A wrong guess swallows the initial state, and costs only its time.
 */
import { not } from '../../model/literal.js';
import type { Bdd } from '../bdd/package/node.js';
import type { SymbolicGame } from './symbolic.js';

const STEPS_PER_LATCH = 4;

/** A closed set above `ring` that leaves the defender its start, or null if this guess gives none. */
export function widen(game: SymbolicGame, ring: Bdd): Bdd | null {
  const { bdd } = game;
  const scope = bdd.roots.open();
  let [lost, earlier]: [Bdd, Uint8Array | null] = [ring, null];
  for (let step = 0; step < STEPS_PER_LATCH * game.arena.latches.length && !game.decides(lost); step++) {
    const grown = bdd.or(lost, game.round(lost).forced);
    if (grown === lost) return lost;
    const sample = bdd.inspect.pick(bdd.and(grown, not(lost)));
    const before = earlier ?? sample;
    lost = bdd.exists(grown, bdd.variableSet(bdd.order.filter((variable) => sample[variable] !== before[variable])));
    earlier = sample;
    scope.keepOnly(lost);
  }
  return null;
}
