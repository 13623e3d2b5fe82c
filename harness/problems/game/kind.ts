/** A circuit as a game between a system and its environment. */
import { createHash } from 'node:crypto';
import { type Game, inputsOf } from '../../../model/game/game.js';
import type { Ruling } from '../../judge/check.js';
import { checkStrategy } from '../../judge/strategy/check.js';
import { hashProblem } from '../circuit/hash.js';
import type { ProblemKind } from '../kind.js';
import { displayStrategy, displayWinner } from './display.js';

export const gameKind: ProblemKind<Game> = {
  propertyKinds: ['game'],
  hash({ circuit, property: { owners, first, attacker, target, stay } }): string {
    const played = hashProblem({ circuit, property: { kind: 'invariant', bad: target } });
    const rules = JSON.stringify(['game', played, owners, first, attacker, stay]);
    return createHash('sha256').update(rules).digest('hex').slice(0, 32);
  },
  statistics: ({ circuit, property }) => ({
    inputs: circuit.inputCount,
    controllable: inputsOf(property, 'system').length,
    latches: circuit.latchCount,
    gates: circuit.gateCount,
  }),
  portfolioMembers: ['game-bdd', 'game-qbf'],
  checkers: {
    strategy(game, { strategy }, { answer: { verdict, value, bound }, createSolver }): Ruling {
      const winner = verdict === 'holds' ? 'system' : 'environment';
      const why =
        value === winner
          ? checkStrategy(game, strategy, { winner, bound }, createSolver)
          : `"${verdict}" means that the ${winner} wins, but the value is ${value ?? 'missing'}`;
      return why ? { status: 'rejected', why } : { status: 'accepted' };
    },
  },
  display: (game, evidence, _model, _index, answer) =>
    evidence.kind === 'strategy' ? displayStrategy(game, evidence.strategy, answer) : undefined,
  displayValue: (_game, winner) => displayWinner(winner),
};
