/** A network of labelled transition systems, which should have no deadlock. */
import { createHash } from 'node:crypto';
import type { Answer } from '../../../engines/engine.js';
import { interleave } from '../../../model/lts/interleaving.js';
import type { DeadlockProblem } from '../../../model/lts/network.js';
import { rulingFor, viaCircuit } from '../compiled.js';
import type { ProblemKind } from '../kind.js';
import { displayMoves } from './display.js';
import { checkMoves, checkSteps } from './replay.js';

const { translations, checkers } = viaCircuit(({ network }: DeadlockProblem) => {
  const { problem, movesOf } = interleave(network);
  return { problem, explain: (trace) => ({ evidence: { kind: 'moves', moves: movesOf(trace) } }) };
});

export const deadlockKind: ProblemKind<DeadlockProblem> = {
  propertyKinds: ['deadlock'],
  hash({ network: { actions, components } }): string {
    const hash = createHash('sha256').update(JSON.stringify(['deadlock', actions]));
    for (const { initial, alphabet, outgoing } of components) {
      const transitions = outgoing.map((own) => own.flatMap(({ action, to }) => [action, to]));
      hash.update(JSON.stringify([initial, alphabet, transitions]));
    }
    return hash.digest('hex').slice(0, 32);
  },
  statistics: ({ network: { actions, components } }) => ({
    components: components.length,
    actions: actions.length,
    states: components.reduce((total, { outgoing }) => total + outgoing.length, 0),
    transitions: components.flatMap(({ outgoing }) => outgoing).reduce((total, { length }) => total + length, 0),
  }),
  translations,
  portfolioMembers: ['lts-step'],
  checkers: {
    ...checkers,
    moves: ({ network }, { moves }, { answer }) =>
      rulingFor(checkMoves(network, moves) ?? (countsSteps(answer) ? checkSteps(moves) : null)),
  },
  display: ({ network }, evidence, _model, _index, answer) =>
    evidence.kind === 'moves' ? displayMoves(network, evidence.moves, countsSteps(answer)) : undefined,
};

function countsSteps({ details }: Answer): boolean {
  return details?.boundUnit === 'steps';
}
