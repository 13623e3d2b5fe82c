/** An attacker's strategy as a graph of the states that its plays meet, with a latch for each node. */
import { inputLiteral } from '../../model/circuit.js';
import type { Strategy } from '../../model/game/game.js';
import { FALSE, type Lit, not, TRUE } from '../../model/literal.js';
import { type Bits, CONSTANTS, type Plays, type Position } from './position.js';
import { StrategyBuilder } from './strategy-builder.js';

/** How an engine that has found a win tells it. `Hint` is its own notion of where the play stands. */
export interface Advice<Hint> {
  readonly start: Hint;
  /** An attacker that is first must give one move for all replies. */
  move(hint: Hint, position: Position, reply: number): Bits;
  next(hint: Hint, reply: number, reached: Position): Hint;
}

interface Node {
  readonly index: number;
  /** By reply. A win leads to no node. */
  readonly edges: { readonly move: Bits; readonly to: Node | null }[];
  /** The rounds that may follow this one. */
  depth: number;
}

/** Plays the advice against every reply. Two plays that reach a state with as many rounds left go on as one. */
export function graphStrategy<Hint>(
  plays: Plays,
  start: Position,
  advice: Advice<Hint>,
): { strategy: Strategy; bound: number } {
  const replies = plays.replies();
  const nodes = new Map<string, Node>();
  const pending: { node: Node; position: Position; hint: Hint }[] = [];
  const nodeAt = (position: Position, hint: Hint): Node => {
    const key = `${position.rounds} ${position.state.join('')}`;
    const node = nodes.get(key) ?? { index: nodes.size, edges: [], depth: 0 };
    if (node.index === nodes.size) pending.push({ node, position, hint });
    nodes.set(key, node);
    return node;
  };
  const root = nodeAt(start, advice.start);
  // The list grows while it is read, round by round.
  for (const { node, position, hint } of pending) {
    for (const [number, reply] of replies.entries()) {
      const move = advice.move(hint, position, number);
      const reached = plays.afterRound(CONSTANTS, position, move, reply);
      node.edges.push({ move, to: reached.open === TRUE ? nodeAt(reached, advice.next(hint, number, reached)) : null });
    }
  }
  for (const { node } of pending.toReversed())
    node.depth = Math.max(...node.edges.map(({ to }) => (to ? to.depth + 1 : 0)));
  return { strategy: circuitOf(plays, [...nodes.values()]), bound: root.depth };
}

function circuitOf(plays: Plays, nodes: readonly Node[]): Strategy {
  const { arena } = plays;
  const { attacker, first } = arena.rules;
  const gates = new StrategyBuilder(arena, nodes.length);
  const isReply = plays
    .replies()
    .map((reply) => gates.all(arena.inputs[arena.defender].map((input, bit) => inputLiteral(input) ^ not(reply[bit]))));
  const values: Lit[] = arena.inputs[attacker].map(() => FALSE);
  // Latches start at 0, so that of the root says that it has been left.
  gates.next[0] = TRUE;
  for (const { index, edges } of nodes) {
    const isHere = index === 0 ? not(gates.latch(0)) : gates.latch(index);
    for (const [number, { move, to }] of edges.entries()) {
      const isTaken = gates.and(isHere, isReply[number]);
      if (to) gates.next[to.index] = gates.or(gates.next[to.index], isTaken);
      if (first === attacker && number > 0) continue;
      for (const [bit, value] of move.entries())
        if (value === TRUE) values[bit] = gates.or(values[bit], first === attacker ? isHere : isTaken);
    }
  }
  const moves = arena.inputs[attacker].map((input, bit) => ({ input, value: values[bit] }));
  return gates.build(attacker, moves);
}
