/** The game as one SAT problem over a graph of free states, whose edges all lead forward (Madhusudan, Nam, Alur 2003). */

import { z } from 'zod';
import type { Game } from '../../model/game/game.js';
import { defineEngine, type EngineContext } from '../engine.js';
import { type GameEncoding, searchBounds } from './bounds.js';
import type { Advice } from './graph-strategy.js';
import type { Bits } from './position.js';

const WITNESS: GameEncoding<number> = {
  // A win in few rounds may still take many states.
  isExact: false,
  encode(plays, writer, bound, read): Advice<number> {
    const { latches, inputs, rules } = plays.arena;
    const fresh = (like: readonly number[]): Bits => like.map(() => writer.variable());
    const states = [plays.start(0).state, ...Array.from({ length: bound }, () => fresh(latches))];
    const moves = states.map((state, i) => {
      const blind = rules.first === rules.attacker ? fresh(inputs[rules.attacker]) : null;
      const later = states.slice(i + 1);
      const known = new Set<string>();
      return plays.replies().map((reply) => {
        const move = blind ?? fresh(inputs[rules.attacker]);
        const { won, open, state: next } = plays.afterRound(writer, plays.start(bound + 1 - i, state), move, reply);
        const key = `${won} ${open} ${next}`;
        if (known.has(key)) return move;
        known.add(key);
        const edges = later.map((other) => {
          const edge = writer.variable();
          for (const [bit, value] of next.entries()) writer.assert(writer.iff(value, other[bit]), edge);
          return edge;
        });
        writer.assert(writer.or(won, writer.and(open, writer.any(edges))));
        return move;
      });
    });
    return {
      start: 0,
      move: (i, _, reply) => read(moves[i][reply]),
      // Of several copies of a state, the last has the shortest way to go.
      next: (_, __, { state }) => states.findLastIndex((other) => String(read(other)) === String(state)),
    };
  },
};

export const gameWitness = defineEngine<z.ZodObject, Game>({
  name: 'game-witness',
  summary: 'a game as one SAT problem over k+1 free states, which must form a winning graph',
  kinds: ['game'],
  proves: false,
  options: z.strictObject({}),
  run: (game: Game, _options, context: EngineContext) => searchBounds(game, WITNESS, context),
});
