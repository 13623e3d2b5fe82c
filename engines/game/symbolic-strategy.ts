/** From the sets of winning states to gates that play them. */
import { firstLatch } from '../../model/circuit.js';
import { opponentOf, type Player, type Strategy } from '../../model/game/game.js';
import { FALSE, type Lit, not } from '../../model/literal.js';
import type { Bdd } from '../bdd/package/node.js';
import { StrategyBuilder } from './strategy-builder.js';
import type { SymbolicGame } from './symbolic.js';

/** `lost` is the fixpoint, and `progress` the attacker's towards it. */
export function defenderStrategy(game: SymbolicGame, lost: Bdd, progress: Bdd): Strategy {
  const { defender } = game.arena;
  const writer = new Writer(game, defender);
  const moves = writer.choose(not(progress), not(lost));
  const invariant = not(writer.literalOf(lost));
  return {
    ...writer.finish(
      moves.map((move) => writer.literalOf(move)),
      not(lost),
    ),
    invariant,
  };
}

/** In a state of ring j and of no lower one, the attacker moves to ring j-1. */
export function attackerStrategy(game: SymbolicGame, rings: readonly Bdd[]): Strategy {
  const { bdd, arena } = game;
  const writer = new Writer(game, arena.rules.attacker);
  const last = rings[rings.length - 1];
  const movesByRing = rings.map((ring, j) => {
    const scope = bdd.roots.open();
    const lower = rings[j - 1] ?? FALSE;
    const moves = writer.choose(game.progress(lower), bdd.and(ring, not(lower)));
    scope.keepOnly(moves);
    return moves;
  });
  const { gates } = writer;
  const literals = rings.map((ring) => writer.literalOf(ring));
  const values = writer.variables.map((_, i) =>
    movesByRing
      .map((moves) => writer.literalOf(moves[i]))
      .reduceRight((higher, move, j) => gates.ite(literals[j], move, higher)),
  );
  return { ...writer.finish(values, last), rings: literals };
}

class Writer {
  readonly gates: StrategyBuilder;
  /** The winner's inputs, in the order in which they are fixed. */
  readonly variables: readonly number[];

  constructor(
    private readonly game: SymbolicGame,
    private readonly winner: Player,
  ) {
    this.gates = new StrategyBuilder(game.arena, 0);
    const { members } = game.inputs[winner];
    this.variables = game.bdd.order.filter((variable) => members[variable] === 1);
  }

  /**
   * Fixes one input at a time to a value that keeps a move in `good` possible, from each state of `care`. An input's
   * function reads the earlier inputs and not their functions, so nothing is substituted. Where both values or neither
   * will do, it is free to be whatever makes it small.
   */
  choose(good: Bdd, care: Bdd): Bdd[] {
    const { game, winner } = this;
    const { bdd } = game;
    const scope = bdd.roots.open();
    const isFirst = winner === game.arena.rules.first;
    let possible = bdd.and(care, isFirst ? not(bdd.exists(not(good), game.inputs[opponentOf(winner)])) : good);
    const moves: Bdd[] = [];
    for (const variable of this.variables.toReversed()) {
      const [input, alone] = [bdd.variable(variable), bdd.variableSet([variable])];
      const [high, low] = [bdd.andExists(possible, input, alone), bdd.andExists(possible, not(input), alone)];
      moves.unshift(bdd.simplify(high, bdd.xor(high, low)));
      possible = bdd.or(high, low);
      scope.keepOnly(moves, possible);
    }
    return moves;
  }

  literalOf(f: Bdd): Lit {
    return this.game.bdd.inspect.toGates(f, this.gates, (variable) => 2 * this.game.origins[variable]);
  }

  finish(values: readonly Lit[], winning: Bdd): Strategy {
    const { bdd, origins, arena, variables, initial } = this.game;
    const moves = this.variables.map((variable, i) => ({ input: origins[variable] - 1, value: values[i] }));
    const order = Int32Array.from(bdd.order, (variable) => origins[variable]);
    const strategy = { ...this.gates.build(this.winner, moves), order };
    if (this.winner === 'system') return strategy;
    const start = bdd.inspect.pick(bdd.and(initial, winning));
    const { circuit } = arena;
    return {
      ...strategy,
      initial: Uint8Array.from(circuit.next, (_, latch) => start[variables[firstLatch(circuit) + latch]]),
    };
  }
}
