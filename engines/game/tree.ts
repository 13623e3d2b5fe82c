/** The game as one SAT problem over the tree of the defender's moves (Madhusudan, Nam, Alur 2003). */

import { z } from 'zod';
import type { Game } from '../../model/game/game.js';
import { FALSE, not } from '../../model/literal.js';
import { defineEngine, type EngineContext } from '../engine.js';
import { type GameEncoding, searchBounds } from './bounds.js';
import type { Advice } from './graph-strategy.js';
import type { Bits, Position } from './position.js';

/** By the defender's move: the attacker's, and the history that the two lead to. */
type History = { readonly move: Bits; readonly next: History }[];

const TREE: GameEncoding<History> = {
  isExact: true,
  encode(plays, writer, bound, read): Advice<History> {
    const { attacker, first } = plays.arena.rules;
    const freshMove = (): Bits => plays.arena.inputs[attacker].map(() => writer.variable());
    const replies = plays.replies();
    const root: History = [];
    const pending: [History, Position][] = [[root, plays.start(bound + 1)]];
    for (let entry = pending.pop(); entry; entry = pending.pop()) {
      const [history, position] = entry;
      const blind = first === attacker ? freshMove() : null;
      // Replies that lead to the very same gates, as when it is not the defender's turn to act, share their subtree.
      const subtrees = new Map<string, History>();
      for (const reply of replies) {
        const move = blind ?? freshMove();
        const reached = plays.afterRound(writer, position, move, reply);
        writer.assert(writer.or(not(position.open), writer.or(reached.won, reached.open)));
        const key = `${reached.open} ${reached.state}`;
        const next = subtrees.get(key) ?? [];
        if (!subtrees.has(key) && reached.open !== FALSE) pending.push([next, { ...reached, won: FALSE }]);
        subtrees.set(key, next);
        history.push({ move, next });
      }
    }
    return {
      start: root,
      move: (history, _, reply) => read(history[reply].move),
      next: (history, reply) => history[reply].next,
    };
  },
};

export const gameTree = defineEngine<z.ZodObject, Game>({
  name: 'game-tree',
  summary: "a game as one SAT problem, with a copy of the round for every sequence of the defender's moves",
  kinds: ['game'],
  proves: false,
  options: z.strictObject({}),
  run: (game: Game, _options, context: EngineContext) => searchBounds(game, TREE, context),
});
