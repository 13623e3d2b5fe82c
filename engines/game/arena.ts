/** What all engines for games share: the part of the circuit that matters, and the form of their answers. */
import { type Circuit, firstGate, firstLatch, isUninitialised, variableCount } from '../../model/circuit.js';
import { type Game, inputsOf, opponentOf, type Player, type Rules, type Strategy } from '../../model/game/game.js';
import { variableOf } from '../../model/literal.js';
import type { Answer } from '../engine.js';

export interface Arena {
  readonly circuit: Circuit;
  readonly rules: Rules;
  readonly defender: Player;
  /** The latches, gates and inputs that `target` and `stay` depend on, in any number of rounds. */
  readonly latches: readonly number[];
  readonly gates: readonly number[];
  readonly inputs: Readonly<Record<Player, readonly number[]>>;
}

export function arenaOf({ circuit, property: rules }: Game): Arena {
  const [latchStart, gateStart] = [firstLatch(circuit), firstGate(circuit)];
  const matters = new Uint8Array(variableCount(circuit));
  const pending = [rules.target, rules.stay];
  for (let literal = pending.pop(); literal !== undefined; literal = pending.pop()) {
    const variable = variableOf(literal);
    if (matters[variable]) continue;
    matters[variable] = 1;
    if (variable >= gateStart) pending.push(circuit.left[variable - gateStart], circuit.right[variable - gateStart]);
    else if (variable >= latchStart) pending.push(circuit.next[variable - latchStart]);
  }
  const inputs = (player: Player): number[] => inputsOf(rules, player).filter((input) => matters[1 + input]);
  return {
    circuit,
    rules,
    defender: opponentOf(rules.attacker),
    latches: [...circuit.next.keys()].filter((latch) => matters[latchStart + latch]),
    gates: [...circuit.left.keys()].filter((gate) => matters[gateStart + gate]),
    inputs: { system: inputs('system'), environment: inputs('environment') },
  };
}

/** `isLeast` is given for the attacker alone, since a defender's bound is only where the search ended. */
export function winOf(winner: Player, bound: number, strategy: Strategy | null, isLeast?: boolean): Answer {
  const common = { value: winner, bound, ...(strategy && { evidence: { kind: 'strategy', strategy } as const }) };
  if (winner === 'system') return { ...common, verdict: 'holds', certificate: null, shortest: isLeast };
  return { ...common, verdict: 'fails', trace: null, shortest: isLeast };
}

export function undecided({ rules }: Arena, bound: number, isExhaustive: boolean): Answer {
  return { verdict: 'unknown', reason: 'bound', bound, exhaustive: isExhaustive && rules.attacker === 'environment' };
}

/** Each doubles the moves to list. */
const MOST_LISTED_INPUTS = 8;

export function canListReplies({ rules, defender }: Arena): boolean {
  return inputsOf(rules, defender).length <= MOST_LISTED_INPUTS;
}

/** Null if an engine that starts from one state, and perhaps lists the defender's moves, can take the game. */
export function refusalOf(arena: Arena, listsReplies: boolean): Answer | null {
  const refuse = (why: string): Answer => ({
    verdict: 'unknown',
    reason: 'unsupported',
    message: `${why}; use game-bdd`,
  });
  if (arena.latches.some((latch) => isUninitialised(arena.circuit, latch)))
    return refuse('the game has uninitialised latches');
  if (!listsReplies || canListReplies(arena)) return null;
  const count = inputsOf(arena.rules, arena.defender).length;
  return refuse(
    `this engine lists the moves of the ${arena.defender}, which has ${count} inputs, for at most ${MOST_LISTED_INPUTS}`,
  );
}
