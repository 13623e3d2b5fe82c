/** Reads a strategy that may be anything, and sees that it knows no more than its player does. */
import { CircuitBuilder } from '../../../model/builder.js';
import { type Circuit, firstGate, isUninitialised, latchLiteral, variableCount } from '../../../model/circuit.js';
import type { Game, Move, Player, Rules, Strategy } from '../../../model/game/game.js';
import { type Lit, mapLiteral } from '../../../model/literal.js';
import { inputNames } from '../../../model/signals.js';
import { demand } from '../rejection.js';

/** The game's circuit with the strategy's latches and gates beside it, and the moves not yet plugged in. */
export interface Wiring {
  readonly circuit: Circuit;
  readonly rules: Rules;
  readonly winner: Player;
  readonly moves: readonly Move[];
  /** Sets of states: an attacker's rings, or a defender's one invariant. */
  readonly sets: readonly Lit[];
}

export function wire({ circuit, property: rules }: Game, strategy: Strategy, winner: Player): Wiring {
  demand(typeof strategy === 'object' && strategy !== null, 'the strategy is not an object');
  const { next, left, right, moves, initial, invariant, rings = [] } = strategy;
  const areArrays = [next, left, right].every((array) => array instanceof Int32Array) && left.length === right.length;
  demand(areArrays, '"next", "left" and "right" are not Int32Arrays, the last two of one length');
  demand(Array.isArray(moves) && Array.isArray(rings), '"moves" or "rings" is not a list');

  const builder = CircuitBuilder.from(circuit);
  const images = Array.from({ length: variableCount(circuit) }, (_, variable) => 2 * variable);
  const image = (literal: Lit | undefined): Lit => {
    const isDefined = literal !== undefined && Number.isInteger(literal) && literal >= 0 && literal < 2 * images.length;
    demand(isDefined, `it reads literal ${String(literal)}, which is not defined at that point`);
    return mapLiteral(images, literal);
  };
  const latches = Array.from(next, () => builder.latch());
  for (const latch of latches) images.push(latch);
  for (let gate = 0; gate < left.length; gate++) images.push(builder.and(image(left[gate]), image(right[gate])));
  for (const [index, latch] of latches.entries()) builder.setNext(latch, image(next[index]));
  for (const latch of winner === 'environment' ? circuit.next.keys() : [])
    if (isUninitialised(circuit, latch)) builder.setReset(latchLiteral(circuit, latch), initial?.[latch] === 1);

  const { circuit: wired, translate } = builder.build();
  const wiring: Wiring = {
    circuit: wired,
    rules: { ...rules, target: translate(rules.target), stay: translate(rules.stay) },
    winner,
    moves: Array.from(moves, (move) => ({ input: move?.input, value: translate(image(move?.value)) })),
    sets: Array.from(winner === rules.attacker ? rings : [invariant], (set) => translate(image(set))),
  };
  checkKnowledge(wiring);
  return wiring;
}

const NEVER = 2 ** 30;

/** Each signal is known from some moment of the round: the latches at 0, and every input once it has been set. */
function checkKnowledge({ circuit, rules, winner, moves, sets }: Wiring): void {
  const names = inputNames(circuit);
  const known = new Int32Array(variableCount(circuit));
  for (const [input, owner] of rules.owners.entries())
    known[1 + input] = owner !== winner && owner === rules.first ? 1 : NEVER;
  for (const [index, { input }] of moves.entries()) {
    const isOpen = Number.isInteger(input) && rules.owners[input] === winner && known[1 + input] === NEVER;
    demand(isOpen, `it sets input ${String(input)} twice, or that is not the ${winner}'s`);
    known[1 + input] = 2 + index;
  }
  const unset = rules.owners.findIndex((owner, input) => owner === winner && known[1 + input] === NEVER);
  demand(unset < 0, `it has no move for ${names[unset]}`);
  for (let gate = 0; gate < circuit.gateCount; gate++)
    known[firstGate(circuit) + gate] = Math.max(known[circuit.left[gate] >> 1], known[circuit.right[gate] >> 1]);
  for (const { input, value } of moves)
    demand(known[value >> 1] < known[1 + input], `its move for ${names[input]} reads an input that is set only later`);
  demand(
    sets.every((set) => known[set >> 1] === 0),
    'a set of states reads an input',
  );
}
