/** One play of a checked strategy, to look at. */
import { firstGate, firstLatch, variableCount } from '../../../model/circuit.js';
import type { Lit } from '../../../model/literal.js';
import { Random } from '../../../model/random.js';
import type { Trace } from '../../../model/trace.js';
import type { Wiring } from '../../judge/strategy/wiring.js';

/** Of a play that the defender wins by going on for ever. */
const SHOWN_ROUNDS = 16;

/** The loser tries 32 random moves a round, one in each bit of a number, and takes the one that holds out longest. */
export function samplePlay(wiring: Wiring, latchCount: number, bound: number): Trace {
  const { circuit, rules, winner, moves, sets } = wiring;
  const isAttacker = winner === rules.attacker;
  const random = new Random(1);
  const values = new Int32Array(variableCount(circuit));
  const value = (literal: Lit): number => values[literal >> 1] ^ -(literal & 1);
  const setState = (words: ArrayLike<number>): void => values.set(words, firstLatch(circuit));
  const schedule = gatesByMove(wiring);
  const evaluate = (gates: readonly number[]): void => {
    for (const gate of gates)
      values[firstGate(circuit) + gate] = value(circuit.left[gate]) & value(circuit.right[gate]);
  };

  const initial = Uint8Array.from(circuit.reset, (reset) => Number(reset === 1));
  const inputs: Uint8Array[] = [];
  setState(Array.from(initial, (bit) => -bit));
  for (let isOver = false; !isOver && inputs.length < (isAttacker ? bound + 1 : SHOWN_ROUNDS); ) {
    for (const input of rules.owners.keys()) values[1 + input] = random.bits();
    evaluate(schedule.ofState);
    for (const [index, gates] of schedule.beforeMove.entries()) {
      evaluate(gates);
      if (index < moves.length) values[1 + moves[index].input] = value(moves[index].value);
    }
    const [tried, next] = [values.slice(1, firstLatch(circuit)), circuit.next.map(value)];
    const goesOn = value(rules.stay) & ~value(rules.target);
    setState(next);
    evaluate(schedule.ofState);
    let best = goesOn || -1;
    for (const ring of isAttacker ? sets : []) best = best & ~value(ring) || best;
    const lane = 31 - Math.clz32(best);
    inputs.push(Uint8Array.from(tried, (word) => (word >>> lane) & 1));
    setState(next.map((word) => -((word >>> lane) & 1)));
    isOver = goesOn === 0;
  }
  return { initial: initial.slice(0, latchCount), inputs, loop: null };
}

/** The gates that read only latches, and the others by the first move that can use them, the rest coming last. */
function gatesByMove({ circuit, moves }: Wiring): { ofState: number[]; beforeMove: number[][] } {
  const stages = new Int32Array(variableCount(circuit)).fill(1, 1, firstLatch(circuit));
  for (const [index, { input }] of moves.entries()) stages[1 + input] = 2 + index;
  const [ofState, ...beforeMove] = Array.from({ length: moves.length + 2 }, (): number[] => []);
  for (let gate = 0; gate < circuit.gateCount; gate++) {
    const stage = Math.max(stages[circuit.left[gate] >> 1], stages[circuit.right[gate] >> 1]);
    stages[firstGate(circuit) + gate] = stage;
    (stage === 0 ? ofState : beforeMove[stage - 1]).push(gate);
  }
  return { ofState, beforeMove };
}
