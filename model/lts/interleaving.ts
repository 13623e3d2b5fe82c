/**
 * A network as a circuit that makes one move a step. Each component keeps its state in a binary word. One input word
 * selects the move: a visible action, or the component that makes an invisible one. Where a state has several
 * transitions for that, a word of the component's own chooses among them. A constraint demands that the move is
 * possible. Constraints hold in the last step too, so one more code means "stay", and is allowed only in a deadlock.
 */
import { CircuitBuilder } from '../builder.js';
import { FALSE, type Lit, not, TRUE } from '../literal.js';
import type { Problem } from '../problem.js';
import { Simulator } from '../simulator.js';
import type { Trace } from '../trace.js';
import { type Word, widthFor } from '../words.js';
import { type Component, type Move, type Network, participantsOf, TAU } from './network.js';

export interface Interleaving {
  readonly problem: Problem;
  /** The moves of a path of the circuit, up to its first deadlock. */
  movesOf(trace: Trace): Move[];
}

interface Wiring {
  readonly state: Word;
  /** Whether the state has a transition with this action. */
  offers(action: number): Lit;
  /** The selected move leaves it alone, or it has the chosen transition. */
  readonly agrees: Lit;
}

export function interleave(network: Network): Interleaving {
  const { actions, components } = network;
  const participants = participantsOf(network);
  const builder = new CircuitBuilder();
  const invisibleMovers = [...components.keys()].filter((index) =>
    components[index].outgoing.some((transitions) => transitions.some(({ action }) => action === TAU)),
  );
  const stay = actions.length + invisibleMovers.length;
  const move = builder.inputWord(widthFor(stay), 'move');
  const selects = Array.from({ length: stay + 1 }, (_, code) => decode(builder, move, code));

  const wirings = components.map((component, index) => {
    const position = invisibleMovers.indexOf(index);
    const invisible = position < 0 ? FALSE : selects[actions.length + position];
    return wire(builder, component, (action) => (action === TAU ? invisible : selects[action]));
  });
  // A state with a move that needs nobody else is never part of a deadlock, which leaves only the shared actions to ask about.
  const isShared = (action: number): boolean => action !== TAU && participants[action].length > 1;
  const waiting = components.map(({ outgoing }, index) => {
    const states = [...outgoing.keys()].filter((state) => outgoing[state].every(({ action }) => isShared(action)));
    return anyOf(
      builder,
      states.map((state) => decode(builder, wirings[index].state, state)),
    );
  });
  const possible = [...actions.keys()]
    .filter(isShared)
    .map((action) => builder.all(participants[action].map((component) => wirings[component].offers(action))));
  const deadlock = builder.and(builder.all(waiting), not(anyOf(builder, possible)));
  builder.constraints.push(
    builder.or(anyOf(builder, selects.slice(0, stay)), builder.and(selects[stay], deadlock)),
    ...wirings.map(({ agrees }) => agrees),
  );
  builder.symbols.bad.set(builder.bad.push(deadlock) - 1, 'deadlock');
  const { circuit, translate } = builder.build();

  function movesOf(trace: Trace): Move[] {
    const simulator = new Simulator(circuit);
    const read = (word: Word): number =>
      word.reduceRight((value, bit) => 2 * value + Number(simulator.value(translate(bit))), 0);
    const moves: Move[] = [];
    simulator.evaluate(trace.initial, trace.inputs[0]);
    for (const inputs of trace.inputs.slice(1)) {
      const code = read(move);
      if (code === stay) break;
      simulator.evaluate(simulator.nextState(), inputs);
      const isVisible = code < actions.length;
      const movers = isVisible ? participants[code] : [invisibleMovers[code - actions.length]];
      const targets = movers.map((component) => ({ component, state: read(wirings[component].state) }));
      moves.push({ action: isVisible ? code : TAU, targets });
    }
    return moves;
  }
  return { problem: { circuit, property: { kind: 'invariant', bad: circuit.bad[0] } }, movesOf };
}

function wire(builder: CircuitBuilder, component: Component, isSelected: (action: number) => Lit): Wiring {
  const { name, initial, outgoing, alphabet } = component;
  const ranks = outgoing.map((transitions) => {
    let rank = 0;
    return transitions.map(({ action }, at) => (rank = action === transitions[at - 1]?.action ? rank + 1 : 0));
  });
  const highestRank = ranks.flat().reduce((a, b) => Math.max(a, b), 0);
  const choice = highestRank === 0 ? [] : builder.inputWord(widthFor(highestRank), `${name}.choice`);
  const state = builder.latchWord(widthFor(outgoing.length - 1), initial, name);

  const offering = new Map<number, Lit[]>();
  const entering = outgoing.map((): Lit[] => []);
  for (const [from, transitions] of outgoing.entries()) {
    for (const [at, { action, to }] of transitions.entries()) {
      const [isHere, rank] = [decode(builder, state, from), ranks[from][at]];
      if (!offering.has(action)) offering.set(action, []);
      if (rank === 0) offering.get(action)?.push(isHere);
      entering[to].push(builder.and(isHere, builder.and(isSelected(action), decode(builder, choice, rank))));
    }
  }
  const takesPart = anyOf(builder, [TAU, ...alphabet].map(isSelected));
  // For bit j, whether a state is entered in each block of 2^j. The bit is set in every other block.
  let blocks = entering.map((ways) => anyOf(builder, ways));
  for (const latch of state) {
    const [even, odd] = [0, 1].map((parity) => blocks.filter((_, index) => index % 2 === parity));
    builder.setNext(latch, builder.or(anyOf(builder, odd), builder.and(not(takesPart), latch)));
    blocks = even.map((block, index) => builder.or(block, odd[index] ?? FALSE));
  }
  return {
    state,
    offers: (action) => anyOf(builder, offering.get(action) ?? []),
    agrees: builder.implies(takesPart, blocks[0]),
  };
}

/** From the highest bit down, so that neighbouring values share all but their last gates. */
function decode(builder: CircuitBuilder, word: Word, value: number): Lit {
  return word.reduceRight((equal, bit, at) => builder.and(equal, (value >> at) & 1 ? bit : not(bit)), TRUE);
}

/** A balanced tree. In a chain of thousands, each link would have a BDD as large as the whole. */
function anyOf(builder: CircuitBuilder, literals: readonly Lit[], start = 0, end = literals.length): Lit {
  if (end - start <= 1) return end > start ? literals[start] : FALSE;
  const middle = (start + end) >> 1;
  return builder.or(anyOf(builder, literals, start, middle), anyOf(builder, literals, middle, end));
}
