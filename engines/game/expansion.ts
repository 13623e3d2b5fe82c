/**
 * Decides an unrolled game by counterexample-guided expansion (Janota, Klieber, Marques-Silva, Clarke 2012). A player
 * finds a candidate move that beats the replies seen so far, and the opponent is asked in the same way for a reply that
 * beats the candidate. The replies form a tree, with fresh moves of the player below each. Past its leaves the opponent
 * is assumed to help, which is sound and already rules out most bad moves (Narodytska et al. 2014).
 */
import { opponentOf, type Player } from '../../model/game/game.js';
import { FALSE, type Lit, not, TRUE } from '../../model/literal.js';
import { ClauseWriter } from '../sat/clause-writer.js';
import type { Solver, SolverFactory } from '../sat/solver.js';
import { type Bits, CONSTANTS, type Plays, type Position } from './position.js';

/** A turn of the player. */
interface Turn {
  readonly move: Bits;
  readonly moved: Position;
  /** By the opponent's reply. Null where that ends the play. */
  readonly replies: Map<string, Turn | null>;
}

/** The problems are many and small, so nothing that CaDiCaL does once for each pays. */
const LIGHT = { options: { lucky: false, inprocessing: false } };

export class Expansion {
  /** Of all the SAT problems together. */
  readonly totals = { variables: 0, clauses: 0, satCalls: 0, refinements: 0 };
  /** The same position is reached by many plays, and again at the next bound. */
  private readonly known = new Map<string, Bits | null>();

  constructor(
    private readonly plays: Plays,
    private readonly createSolver: SolverFactory,
  ) {}

  /** The winner from a position in which all is known. */
  winnerAt(position: Position): Player {
    const mover = this.plays.moverAt(position);
    return this.winningMove(position) ? mover : opponentOf(mover);
  }

  /** Of the player whose turn it is, in a play that is open. Null if it has none. */
  winningMove(position: Position): Bits | null {
    const key = `${position.rounds} ${position.state.join('')} ${position.opening?.join('')}`;
    if (!this.known.has(key)) this.known.set(key, this.search(position));
    return this.known.get(key) ?? null;
  }

  private search(position: Position): Bits | null {
    const solver = this.createSolver(LIGHT);
    const writer = new ClauseWriter(solver);
    const player = this.plays.moverAt(position);
    const root = this.expand(writer, player, position);
    let found: Bits | null = null;
    while (!found) {
      writer.flush();
      this.totals.satCalls++;
      if (solver.solve() !== 'sat') break;
      const candidate = valuesOf(solver, root.move);
      if (!this.refine(solver, writer, root, position)) found = candidate;
    }
    this.totals.variables += solver.variables;
    this.totals.clauses += solver.clauses;
    solver.dispose();
    return found;
  }

  /** A fresh move, which must win at least with the opponent's help. */
  private expand(writer: ClauseWriter, player: Player, position: Position): Turn {
    const { plays } = this;
    const move = plays.moveAt(position, () => writer.variable());
    const moved = plays.after(writer, position, move);
    let end = moved;
    while (end.open !== FALSE)
      end = plays.after(
        writer,
        end,
        plays.moveAt(end, () => writer.variable()),
      );
    writer.assert(this.hasWon(player, end));
    return { move, moved, replies: new Map() };
  }

  /**
   * False if the candidate wins. Otherwise the opponent's winning replies are followed through the tree until one is
   * new. That must come before the play ends, since the candidate beats every play that is in the tree.
   */
  private refine(solver: Solver, writer: ClauseWriter, root: Turn, start: Position): boolean {
    const { plays } = this;
    const player = plays.moverAt(start);
    for (let turn = root, position = start; ; ) {
      const moved = plays.after(CONSTANTS, position, valuesOf(solver, turn.move));
      const reply = moved.open === TRUE ? this.winningMove(moved) : null;
      if (!reply) return false;
      const known = turn.replies.get(reply.join(''));
      if (known) {
        [turn, position] = [known, plays.after(CONSTANTS, moved, reply)];
        continue;
      }
      const reached = plays.after(writer, turn.moved, reply);
      if (reached.open === FALSE) writer.assert(this.hasWon(player, reached));
      turn.replies.set(reply.join(''), reached.open === FALSE ? null : this.expand(writer, player, reached));
      this.totals.refinements++;
      return true;
    }
  }

  private hasWon(player: Player, { won }: Position): Lit {
    return player === this.plays.arena.rules.attacker ? won : not(won);
  }
}

function valuesOf(solver: Solver, bits: Bits): Bits {
  return bits.map((bit) => Number(solver.value(bit)));
}
