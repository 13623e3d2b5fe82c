/** Games by listing every state and move. */
import { CircuitBuilder } from '../../model/builder.js';
import { latchLiteral } from '../../model/circuit.js';
import { Random } from '../../model/random.js';
import { Simulator } from '../../model/simulator.js';
import { randomCircuit, vectors } from './support.js';

export function randomGame(seed) {
  const random = new Random(seed);
  const [inputs, latches] = [2 + random.below(3), 2 + random.below(4)];
  const plain = randomCircuit(random, {
    inputs,
    latches,
    gates: 6 + random.below(14),
    outputs: 2,
    free: seed % 5 ? 0 : 0.4,
  });
  // A target that needs some latches set takes some rounds to reach, and one with disjuncts has several duties.
  const builder = CircuitBuilder.from(plain);
  const latch = () => latchLiteral(plain, latches - 1 - random.below(2));
  const any = () => 2 + random.below(2 * (inputs + latches + plain.gateCount));
  const way = () => builder.all([latch(), random.chance(0.5) ? latch() : 1, random.chance(0.6) ? any() : 1]);
  const target = builder.any(Array.from({ length: 1 + random.below(3) }, way));
  const attacker = random.pick(['system', 'environment']);
  const stay = attacker === 'system' && random.chance(0.6) ? builder.or(plain.outputs[1], any()) : 1;
  const owners = Array.from({ length: inputs }, () => random.pick(['system', 'environment']));
  const first = random.pick(['system', 'environment']);
  return { circuit: builder.build().circuit, property: { kind: 'game', owners, first, attacker, target, stay } };
}

export function enumerate({ circuit, property: { owners, first, attacker, target, stay } }) {
  const simulator = new Simulator(circuit);
  const states = vectors(circuit.latchCount);
  const movesOf = (isOwn) => vectors(owners.length).filter((move) => move.every((bit, i) => !bit || isOwn(owners[i])));
  const [attacks, replies] = [movesOf((owner) => owner === attacker), movesOf((owner) => owner !== attacker)];
  const initial = states.filter((state) => state.every((bit, i) => circuit.reset[i] > 1 || bit === circuit.reset[i]));
  let won = new Set();
  for (let bound = 0; ; bound++) {
    const wins = (state, attack, reply) => {
      simulator.evaluate(
        state,
        attack.map((bit, i) => bit | reply[i]),
      );
      return simulator.value(target) || (simulator.value(stay) && won.has(String(simulator.nextState())));
    };
    const forces = (state) =>
      first === attacker
        ? attacks.some((attack) => replies.every((reply) => wins(state, attack, reply)))
        : replies.every((reply) => attacks.some((attack) => wins(state, attack, reply)));
    const ring = new Set(states.filter(forces).map(String));
    if (initial[attacker === 'system' ? 'every' : 'some']((state) => ring.has(String(state))))
      return { winner: attacker, bound };
    if (ring.size === won.size) return { winner: attacker === 'system' ? 'environment' : 'system', bound: null };
    won = ring;
  }
}

/** Whether a strategy wins, by playing it against every move from every state that it meets. */
export function playsToWin({ circuit, property: { owners, attacker, target, stay } }, strategy, winner, bound) {
  const base = 1 + circuit.inputCount + circuit.latchCount + circuit.gateCount;
  const step = (state, loserMove) => {
    const inputs = loserMove.slice();
    const value = (literal) => {
      const [variable, latches] = [literal >> 1, 1 + circuit.inputCount];
      const [gates, own] = [latches + circuit.latchCount, base + strategy.next.length];
      const and = ({ left, right }, gate) => value(left[gate]) & value(right[gate]);
      if (variable === 0) return literal;
      if (variable < latches) return inputs[variable - 1] ^ (literal & 1);
      if (variable < gates) return state[variable - latches] ^ (literal & 1);
      if (variable < base) return and(circuit, variable - gates) ^ (literal & 1);
      if (variable < own) return state[circuit.latchCount + variable - base] ^ (literal & 1);
      return and(strategy, variable - own) ^ (literal & 1);
    };
    for (const move of strategy.moves) inputs[move.input] = value(move.value);
    return { hit: value(target), stays: value(stay), next: [...circuit.next, ...strategy.next].map(value) };
  };
  const moves = vectors(owners.length).filter((move) => move.every((bit, i) => !bit || owners[i] !== winner));
  const mayStart = (bit, i) =>
    circuit.reset[i] > 1 ? winner === 'system' || bit === (strategy.initial?.[i] ?? 0) : bit === circuit.reset[i];
  let states = vectors(circuit.latchCount)
    .filter((state) => state.every(mayStart))
    .map((state) => [...state, ...strategy.next.map(() => 0)]);
  const seen = new Set();
  for (let round = 0; states.length > 0; round++) {
    const ends = states.flatMap((state) => moves.map((move) => step(state, move)));
    if (
      winner === attacker
        ? ends.some(({ hit, stays }) => !hit && (!stays || round === bound))
        : ends.some(({ hit }) => hit)
    )
      return false;
    if (winner === attacker) seen.clear();
    const going = ends.filter(({ hit, stays }) => !hit && stays).map(({ next }) => next);
    states = going.filter((next) => !seen.has(String(next)) && seen.add(String(next)));
  }
  return true;
}
