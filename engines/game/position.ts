/** A play, move by move. With a solver's gates its literals are formulas, and with `CONSTANTS` they are values. */
import { firstGate, firstLatch, variableCount } from '../../model/circuit.js';
import { opponentOf, type Player } from '../../model/game/game.js';
import { Gates } from '../../model/gates.js';
import { FALSE, type Lit, mapLiteral, not, TRUE } from '../../model/literal.js';
import type { Arena } from './arena.js';

/** By the arena's inputs of one player. */
export type Bits = readonly Lit[];

export interface Position {
  /** By the arena's latches. */
  readonly state: Bits;
  /** The first player's move, between the two moves of a round. */
  readonly opening: Bits | null;
  /** Those that are left, the current one included. */
  readonly rounds: number;
  /** Whether the attacker has won, and whether it has yet to win and still may. */
  readonly won: Lit;
  readonly open: Lit;
}

class Constants extends Gates {
  and(a: Lit, b: Lit): Lit {
    return a & b;
  }
}

export const CONSTANTS: Gates = new Constants();

export class Plays {
  private readonly values: Int32Array;

  constructor(readonly arena: Arena) {
    this.values = new Int32Array(variableCount(arena.circuit));
  }

  start(rounds: number, state: Bits = this.arena.latches.map((latch) => this.arena.circuit.reset[latch])): Position {
    return { state, opening: null, rounds, won: FALSE, open: TRUE };
  }

  moverAt({ opening }: Position): Player {
    const { first } = this.arena.rules;
    return opening === null ? first : opponentOf(first);
  }

  /** A move of the player whose turn it is. */
  moveAt(position: Position, bit: () => Lit): Bits {
    return this.arena.inputs[this.moverAt(position)].map(bit);
  }

  /** All moves of the defender. Number n has the bits of n. */
  replies(): Bits[] {
    const inputs = this.arena.inputs[this.arena.defender];
    return Array.from({ length: 2 ** inputs.length }, (_, number) => inputs.map((_, bit) => (number >> bit) & 1));
  }

  /** A whole round, whoever is first. */
  afterRound(gates: Gates, position: Position, attack: Bits, reply: Bits): Position {
    const { first, attacker } = this.arena.rules;
    const [opening, answer] = first === attacker ? [attack, reply] : [reply, attack];
    return this.after(gates, { ...position, opening }, answer);
  }

  after(gates: Gates, position: Position, move: Bits): Position {
    if (position.opening === null) return { ...position, opening: move };
    const { values, arena } = this;
    const { circuit, rules, inputs } = arena;
    const value = (literal: Lit): Lit => mapLiteral(values, literal);
    for (const [bit, input] of inputs[rules.first].entries()) values[1 + input] = position.opening[bit];
    for (const [bit, input] of inputs[opponentOf(rules.first)].entries()) values[1 + input] = move[bit];
    for (const [bit, latch] of arena.latches.entries()) values[firstLatch(circuit) + latch] = position.state[bit];
    const gateStart = firstGate(circuit);
    for (const gate of arena.gates)
      values[gateStart + gate] = gates.and(value(circuit.left[gate]), value(circuit.right[gate]));
    const [target, rounds] = [value(rules.target), position.rounds - 1];
    return {
      state: arena.latches.map((latch) => value(circuit.next[latch])),
      opening: null,
      rounds,
      won: gates.or(position.won, gates.and(position.open, target)),
      open: rounds === 0 ? FALSE : gates.all([position.open, value(rules.stay), not(target)]),
    };
  }
}
