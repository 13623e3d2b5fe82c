/** A circuit whose inputs belong to two players, and what the winner of that game can show. */
import type { Circuit } from '../circuit.js';
import type { Lit } from '../literal.js';

export const PLAYERS = ['environment', 'system'] as const;
export type Player = (typeof PLAYERS)[number];

/**
 * In each round `first` sets its inputs, the other sees them and sets its own, and the latches advance. The attacker
 * wins in a round where `target` is true, if `stay` was true in all earlier ones. In a safety game the attacker is the
 * environment and the target a bad state; in a reachability game it is the system, and the target its goal.
 */
export interface Rules {
  readonly kind: 'game';
  /** By input. The environment also picks the uninitialised latches. */
  readonly owners: readonly Player[];
  readonly first: Player;
  readonly attacker: Player;
  readonly target: Lit;
  readonly stay: Lit;
}

export interface Game {
  readonly circuit: Circuit;
  readonly property: Rules;
}

/**
 * Latches and gates that compute the winner's inputs. Its literals continue the numbering of the game's circuit: first
 * its latches, which start at 0, then its gates. All of it is plain data, since it travels between processes.
 */
export interface Strategy {
  /** By latch of its own: the next value, which may read anything. */
  readonly next: Int32Array;
  readonly left: Int32Array;
  readonly right: Int32Array;
  /** Each input of the winner once. A move may read the inputs of earlier moves, and the loser's if those are set first. */
  readonly moves: readonly Move[];
  /** By latch of the game: where the environment, if it is the winner, lets the uninitialised ones start. */
  readonly initial?: Uint8Array;
  /** A defender's: a set of states that holds the initial ones, and which no play leaves before it is won. */
  readonly invariant?: Lit;
  /** An attacker may add the sets of states from which it wins in one round, in two, and so on. They speed up the check. */
  readonly rings?: readonly Lit[];
  /** The variables of inputs and latches in an order under which the gates have small BDDs. It too is only a hint. */
  readonly order?: Int32Array;
}

export interface Move {
  readonly input: number;
  readonly value: Lit;
}

export function opponentOf(player: Player): Player {
  return player === 'system' ? 'environment' : 'system';
}

export function inputsOf({ owners }: Rules, player: Player): number[] {
  return [...owners.keys()].filter((input) => owners[input] === player);
}
