/** The search over bounds of the engines that solve one SAT problem for each. */

import type { Game } from '../../model/game/game.js';
import type { Lit } from '../../model/literal.js';
import { cpuSeconds } from '../clock.js';
import type { Answer, EngineContext } from '../engine.js';
import { ClauseWriter } from '../sat/clause-writer.js';
import { DimacsRecorder } from '../sat/dimacs.js';
import { arenaOf, refusalOf, undecided, winOf } from './arena.js';
import { type Advice, graphStrategy } from './graph-strategy.js';
import { type Bits, Plays } from './position.js';

export interface GameEncoding<Hint> {
  /** Whether the problem at k has a solution exactly if the attacker wins within k+1 rounds. */
  readonly isExact: boolean;
  /** Asserts that the attacker wins. The result is asked only once that is solved, when `read` gives the values. */
  encode(plays: Plays, writer: ClauseWriter, bound: number, read: (bits: Bits) => Bits): Advice<Hint>;
}

export function searchBounds<Hint>(game: Game, encoding: GameEncoding<Hint>, context: EngineContext): Answer {
  const arena = arenaOf(game);
  const refusal = refusalOf(arena, true);
  if (refusal) return refusal;
  const plays = new Plays(arena);
  const { maxBound, singleBound } = context;
  for (let bound = singleBound ? maxBound : 0; bound <= maxBound; bound++) {
    const solver = context.createSolver();
    const recorder = context.exportDimacs && new DimacsRecorder(solver);
    const writer = new ClauseWriter(recorder ?? solver);
    const started = cpuSeconds();
    const advice = encoding.encode(plays, writer, bound, (bits) => bits.map((bit): Lit => Number(solver.value(bit))));
    writer.flush();
    const encoded = cpuSeconds();
    if (recorder) context.exportDimacs?.(recorder.text([`a win of the ${arena.rules.attacker} at bound ${bound}`], []));
    const isWon = solver.solve() === 'sat';
    context.report({
      bound,
      variables: solver.variables,
      clauses: solver.clauses,
      encodeSeconds: encoded - started,
      solveSeconds: cpuSeconds() - encoded,
      conflicts: solver.conflicts(),
    });
    const win = isWon ? graphStrategy(plays, plays.start(bound + 1), advice) : null;
    solver.dispose();
    if (win) return winOf(arena.rules.attacker, win.bound, win.strategy, encoding.isExact && !singleBound);
  }
  return undecided(arena, maxBound, encoding.isExact);
}
