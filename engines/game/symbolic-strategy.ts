/** From the sets of winning states to gates that play them. */
import { firstLatch } from '../../model/circuit.js';
import type { Player, Strategy } from '../../model/game/game.js';
import { FALSE, type Lit, not, TRUE } from '../../model/literal.js';
import type { Bdd } from '../bdd/package/node.js';
import { leavesOf, type Split } from './next-state.js';
import { StrategyBuilder } from './strategy-builder.js';
import type { Duty, SymbolicGame } from './symbolic.js';

/** The attacker cannot force its way into `lost`, as long as the defender does these duties. */
export function defenderStrategy(game: SymbolicGame, lost: Bdd, duties: readonly Duty[]): Strategy {
  const split = game.next.split(lost);
  const ordered = duties.map(({ variables, good }) => ({ variables: fromTheTop(game, variables), good }));
  const moves = ordered.flatMap((duty) => choose(game, duty, not(lost)));
  const writer = new Writer(game, game.arena.defender);
  const invariant = not(writer.literalOf(split));
  const values = moves.map((move) => writer.literalOf(move));
  return {
    ...writer.finish(
      ordered.flatMap(({ variables }) => variables),
      values,
      not(lost),
    ),
    invariant,
  };
}

/** In a state of ring j and of no lower one, the attacker moves to ring j-1. */
export function attackerStrategy(game: SymbolicGame, rings: readonly Bdd[]): Strategy {
  const { bdd, arena, inputs } = game;
  const { attacker, first } = arena.rules;
  const variables = fromTheTop(game, inputs[attacker].variables);
  const last = rings[rings.length - 1];
  const splits: Split[] = [];
  const movesByRing = rings.map((ring, j) => {
    const scope = bdd.roots.open();
    const progress = game.progress(splits[j - 1] ?? FALSE);
    const good = first === attacker ? not(bdd.exists(not(progress), inputs[arena.defender])) : progress;
    const moves = choose(game, { variables, good }, bdd.and(ring, not(rings[j - 1] ?? FALSE)));
    splits.push(ring === last ? ring : game.next.split(ring));
    scope.keepOnly(moves, leavesOf(splits[j]));
    return moves;
  });
  const writer = new Writer(game, attacker);
  const literals = splits.map((split) => writer.literalOf(split));
  const values = variables.map((_, i) =>
    movesByRing
      .map((moves) => writer.literalOf(moves[i]))
      .reduceRight((higher, move, j) => writer.gates.ite(literals[j], move, higher)),
  );
  return { ...writer.finish(variables, values, last), rings: literals };
}

function fromTheTop({ bdd }: SymbolicGame, variables: readonly number[]): number[] {
  const wanted = new Set(variables);
  return bdd.order.filter((variable) => wanted.has(variable));
}

/**
 * Fixes one input at a time to a value that keeps a good move possible, from each state of `care`. An input's function
 * reads the earlier inputs and not their functions, so nothing is substituted. Where both values or neither will do,
 * it is free to be whatever makes it small.
 */
function choose(game: SymbolicGame, { variables, good }: Duty, care: Bdd): Bdd[] {
  const { bdd } = game;
  const scope = bdd.roots.open();
  let possible = bdd.and(care, good);
  const moves: Bdd[] = [];
  for (const variable of variables.toReversed()) {
    const [input, alone] = [bdd.variable(variable), game.setOf([variable])];
    const [high, low] = [bdd.andExists(possible, input, alone), bdd.andExists(possible, not(input), alone)];
    moves.unshift(bdd.simplify(high, bdd.choice(high, not(low), low)));
    possible = bdd.or(high, low);
    scope.keepOnly(moves, possible);
  }
  scope.keepOnly(moves);
  return moves;
}

/** It is made once all BDDs are there, so that all gates follow one order of the variables. */
class Writer {
  readonly gates: StrategyBuilder;

  constructor(
    private readonly game: SymbolicGame,
    private readonly winner: Player,
  ) {
    this.gates = new StrategyBuilder(game.arena, 0);
  }

  /** The gates keep the shape of a split, so that whoever checks them has the same easy way through. */
  literalOf(f: Split): Lit {
    const literal = (variable: number): Lit => 2 * this.game.origins[variable];
    if (typeof f === 'number') return this.game.bdd.inspect.toGates(f, this.gates, literal);
    const [test, high, low] = [literal(f.variable), this.literalOf(f.high), this.literalOf(f.low)];
    if (high === TRUE) return this.gates.or(test, low);
    return low === TRUE ? this.gates.implies(test, high) : this.gates.ite(test, high, low);
  }

  finish(inputs: readonly number[], values: readonly Lit[], winning: Bdd): Strategy {
    const { bdd, origins, arena, variables, initial } = this.game;
    const moves = inputs.map((variable, i) => ({ input: origins[variable] - 1, value: values[i] }));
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
