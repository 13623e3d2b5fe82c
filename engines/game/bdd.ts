/** The states from which the attacker wins, as a least fixpoint over BDDs (Madhusudan, Nam, Alur 2003). */

import { z } from 'zod';
import type { Game } from '../../model/game/game.js';
import { FALSE } from '../../model/literal.js';
import type { Bdd } from '../bdd/package/node.js';
import { MOST_NODES } from '../bdd/package/node-table.js';
import { cpuSeconds } from '../clock.js';
import { type Answer, defineEngine, type EngineContext } from '../engine.js';
import { arenaOf, undecided, winOf } from './arena.js';
import { type Round, SymbolicGame } from './symbolic.js';
import { attackerStrategy, defenderStrategy } from './symbolic-strategy.js';
import { widen } from './widening.js';

const options = z.strictObject({
  early: z.boolean().default(true).describe('stop once the winner is known, which may be long before the fixpoint'),
  reorder: z.boolean().default(true).describe('sift the variables as the BDDs grow'),
  strategy: z.boolean().default(true).describe("compute the winner's strategy; without it the answer has no evidence"),
  nodeLimit: z
    .number()
    .int()
    .positive()
    .max(MOST_NODES)
    .default(MOST_NODES)
    .describe('give up with "memout" past this many nodes'),
});

export const gameBdd = defineEngine<typeof options, Game>({
  name: 'game-bdd',
  summary: "a game's winner and its strategy, by a fixpoint over binary decision diagrams",
  kinds: ['game'],
  proves: true,
  options,
  run: (game: Game, settings, context: EngineContext) => solve(game, settings, context),
});

/** Guessing starts where a fixpoint is suspiciously long, and is tried again each time that it has doubled. */
const FIRST_WIDENING = 1024;

function solve(given: Game, settings: z.output<typeof options>, context: EngineContext): Answer {
  const { early, strategy } = settings;
  const arena = arenaOf(given);
  let clock = cpuSeconds();
  const game = new SymbolicGame(arena, settings);
  const { bdd } = game;
  const scope = bdd.roots.open();
  const defence = (lost: Bdd, bound: number, round?: Round): Answer =>
    winOf(arena.defender, bound, strategy ? defenderStrategy(game, lost, (round ?? game.round(lost)).duties) : null);
  /** Up to the first that decides the game. */
  const rings: Bdd[] = [];
  let wonAt: number | null = null;
  let details: Answer['details'];
  for (let bound = 0, won = FALSE, widenAt = FIRST_WIDENING; bound <= context.maxBound; bound++) {
    const round = game.round(won);
    const ring = round.forced;
    const now = cpuSeconds();
    context.report({
      bound,
      solveSeconds: now - clock,
      nodes: bdd.housekeeping.liveNodes(bdd.work),
      counters: { winningNodes: bdd.inspect.size(ring) },
    });
    clock = now;
    // Each ring holds the one before, so it adds nothing just if the two are equal.
    if (ring === won) {
      details = { fixpointAt: bound };
      if (wonAt !== null) break;
      return { ...defence(won, bound, round), details };
    }
    if (wonAt === null && strategy) rings.push(bdd.roots.pin(ring));
    if (wonAt === null && game.decides(ring)) wonAt = bound;
    if (early && wonAt !== null) break;
    if (early && bound === widenAt) {
      widenAt *= 2;
      const lost = bdd.within(bdd.work, () => widen(game, ring));
      if (lost !== null) return { ...defence(lost, bound), details: { closedBy: 'widening' } };
    }
    won = ring;
    // With the largest BDDs of an iteration still there, sifting finds an order that suits them too.
    scope.keepOnly(
      won,
      round.duties.map(({ good }) => good),
    );
  }
  if (wonAt === null) return undecided(arena, context.maxBound, true);
  return { ...winOf(arena.rules.attacker, wonAt, strategy ? attackerStrategy(game, rings) : null, true), details };
}
