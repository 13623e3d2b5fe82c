/** A checked strategy as one play for people, and as a controller for other tools. */
import type { Answer } from '../../../engines/engine.js';
import { writeWitness } from '../../../model/aiger/witness.js';
import { writeAiger } from '../../../model/aiger/write.js';
import { createSymbols, type Signal } from '../../../model/circuit.js';
import { type Game, opponentOf, type Player, type Strategy } from '../../../model/game/game.js';
import { type Lit, TRUE } from '../../../model/literal.js';
import { inputVariables } from '../../../model/ports.js';
import { namedSignals } from '../../../model/signals.js';
import type { Trace } from '../../../model/trace.js';
import { withoutDeadGates } from '../../../model/transform/dead-gates.js';
import type { Display } from '../../../results/records/display.js';
import type { StoredTrace, Waveform } from '../../../results/records/records.js';
import { withoutWaveform } from '../../../results/records/stored-trace.js';
import { plug } from '../../judge/strategy/plug.js';
import { type Wiring, wire } from '../../judge/strategy/wiring.js';
import { waveformOfSignals } from '../circuit/waveform.js';
import { samplePlay } from './play.js';

export function displayWinner(winner: string): StoredTrace {
  return withoutWaveform({ headline: `the ${winner} wins`, panels: [] });
}

export function displayStrategy(game: Game, strategy: Strategy, { verdict, bound = 0 }: Answer): StoredTrace {
  const winner = verdict === 'holds' ? 'system' : 'environment';
  const isAttacker = winner === game.property.attacker;
  const wiring = wire(game, strategy, winner);
  const play = samplePlay(wiring, game.circuit.latchCount, bound);
  const aim = game.property.attacker === 'system' ? 'the goal' : 'the bad state';
  const [witness, witnessFormat]: [string, Display['witnessFormat']] = isAttacker
    ? [writeWitness({ verdict: 'fails', properties: ['b0'], trace: play }), { name: 'Play', ending: 'wit' }]
    : [controllerOf(wiring), { name: 'Controller', ending: 'aag' }];
  return {
    witness,
    waveform: waveformOfPlay(game, play),
    display: {
      headline: `the ${winner} ${isAttacker ? `forces ${aim} by round ${bound}` : `avoids ${aim} for ever`}`,
      waveformTitle: 'A play',
      witnessFormat,
      panels: [],
    },
  };
}

/** The circuit with the strategy plugged in. Its one output is never true, as any model checker can prove. */
function controllerOf(wiring: Wiring): string {
  const { circuit, wins } = plug(wiring);
  const symbols = createSymbols(circuit.symbols);
  symbols.outputs.set(0, wiring.winner === 'system' ? 'bad' : 'goal');
  return writeAiger(withoutDeadGates({ ...circuit, outputs: [wins], symbols }, []).circuit, 'ascii').toString();
}

/** What decides the game, then the players' inputs in the order in which they are set, then the state. */
function waveformOfPlay({ circuit, property: rules }: Game, play: Trace): Waveform {
  const { owners, first, attacker, target, stay } = rules;
  const bit = (name: string, literal: Lit): Signal => ({
    name,
    bits: [literal],
    type: { kind: 'boolean' },
    role: 'wire',
  });
  const deciding = [
    bit(attacker === 'system' ? '(goal)' : '(bad)', target),
    ...(stay === TRUE ? [] : [bit('(safe)', stay)]),
  ];
  const named = namedSignals(circuit);
  const variables = inputVariables(circuit);
  const ownerOf = (signal: Signal): Player | undefined => {
    if (signal.role !== 'input') return undefined;
    const declared = owners.filter((_, input) => variables[input] === signal);
    const [owner, ...others] = new Set(
      declared.length > 0 ? declared : signal.bits.map((bit) => owners[(bit >> 1) - 1]),
    );
    return others.length === 0 ? owner : undefined;
  };
  const moves = [first, opponentOf(first)].flatMap((player) =>
    named
      .filter((signal) => ownerOf(signal) === player)
      .map((signal) => ({ ...signal, name: `${player}.${signal.name}` })),
  );
  const rest = (['input', 'state', 'wire'] as const).flatMap((role) =>
    named.filter((signal) => signal.role === role && !ownerOf(signal)),
  );
  return waveformOfSignals(circuit, play, [
    ...deciding.map((signal) => ({ signal, role: 'property' as const })),
    ...[...moves, ...rest].map((signal) => ({ signal, role: signal.role })),
  ]);
}
