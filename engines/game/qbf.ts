/** The game as a quantified formula with one pair of quantifiers a round (Madhusudan, Nam, Alur 2003). */

import { z } from 'zod';
import type { Game, Strategy } from '../../model/game/game.js';
import { cpuSeconds } from '../clock.js';
import { defineEngine, type EngineContext } from '../engine.js';
import { arenaOf, canListReplies, refusalOf, undecided, winOf } from './arena.js';
import { Expansion } from './expansion.js';
import { graphStrategy } from './graph-strategy.js';
import { type Bits, Plays, type Position } from './position.js';
import { qdimacsOf } from './qdimacs.js';

const options = z.strictObject({
  strategyMoves: z
    .number()
    .int()
    .min(0)
    .default(2000)
    .describe('after a win, play against every reply to get a strategy, unless that takes more moves than this'),
});

export const gameQbf = defineEngine<typeof options, Game>({
  name: 'game-qbf',
  summary: 'a game as a quantified formula over k+1 rounds, solved by counterexample-guided expansion',
  kinds: ['game'],
  proves: false,
  options,
  run(game: Game, { strategyMoves }, context: EngineContext) {
    const arena = arenaOf(game);
    const refusal = refusalOf(arena, false);
    if (refusal) return refusal;
    const plays = new Plays(arena);
    const expansion = new Expansion(plays, context.createSolver);
    const { maxBound, singleBound } = context;
    for (let bound = singleBound ? maxBound : 0; bound <= maxBound; bound++) {
      context.exportDimacs?.(qdimacsOf(plays, bound));
      const [before, started] = [{ ...expansion.totals }, cpuSeconds()];
      const start = plays.start(bound + 1);
      const winner = expansion.winnerAt(start);
      const added = (key: keyof typeof before): number => expansion.totals[key] - before[key];
      context.report({
        bound,
        variables: added('variables'),
        clauses: added('clauses'),
        solveSeconds: cpuSeconds() - started,
        counters: { satCalls: added('satCalls'), refinements: added('refinements') },
      });
      if (winner !== arena.rules.attacker) continue;
      const strategy = canListReplies(arena) ? playOut(plays, expansion, start, strategyMoves) : null;
      return winOf(winner, bound, strategy, !singleBound);
    }
    return undecided(arena, maxBound, true);
  },
});

const TOO_MANY_MOVES = new Error('the strategy is too large to list');

function playOut(plays: Plays, expansion: Expansion, start: Position, mostMoves: number): Strategy | null {
  const { attacker, first } = plays.arena.rules;
  const replies = plays.replies();
  let moves = 0;
  const move = (_: null, position: Position, reply: number): Bits => {
    if (++moves > mostMoves) throw TOO_MANY_MOVES;
    return expansion.winningMove(first === attacker ? position : { ...position, opening: replies[reply] }) as Bits;
  };
  try {
    return graphStrategy(plays, start, { start: null, move, next: () => null }).strategy;
  } catch (error) {
    if (error === TOO_MANY_MOVES) return null;
    throw error;
  }
}
