import { variableCount } from '../../model/circuit.js';
import { inputsOf, type Move, type Player, type Strategy } from '../../model/game/game.js';
import { Gates, trivialAnd } from '../../model/gates.js';
import { FALSE, type Lit } from '../../model/literal.js';
import { PairTable } from '../../model/pair-table.js';
import type { Arena } from './arena.js';

/** Collects a strategy's gates. They may read any literal of the game's circuit. */
export class StrategyBuilder extends Gates {
  /** By latch of its own. */
  readonly next: Int32Array;
  private readonly left: Lit[] = [];
  private readonly right: Lit[] = [];
  private readonly hashed = new PairTable();

  constructor(
    private readonly arena: Arena,
    latchCount: number,
  ) {
    super();
    this.next = new Int32Array(latchCount);
  }

  latch(index: number): Lit {
    return 2 * (variableCount(this.arena.circuit) + index);
  }

  and(a: Lit, b: Lit): Lit {
    const trivial = trivialAnd(a, b);
    if (trivial >= 0) return trivial;
    const [left, right] = [Math.max(a, b), Math.min(a, b)];
    const known = this.hashed.get(left, right);
    if (known) return known;
    const gate = this.latch(this.next.length + this.left.length);
    this.left.push(left);
    this.right.push(right);
    this.hashed.set(left, right, gate);
    return gate;
  }

  /** The winner's inputs that have no move do not matter, and are set to 0. */
  build(winner: Player, moves: readonly Move[]): Strategy {
    const moved = new Set(moves.map(({ input }) => input));
    const idle = inputsOf(this.arena.rules, winner).filter((input) => !moved.has(input));
    return {
      next: this.next,
      left: Int32Array.from(this.left),
      right: Int32Array.from(this.right),
      moves: [...idle.map((input) => ({ input, value: FALSE })), ...moves],
    };
  }
}
