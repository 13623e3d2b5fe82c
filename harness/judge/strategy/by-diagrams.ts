/**
 * Proves a strategy round by round with BDDs. One that came from BDDs is a mass of multiplexers, on which a SAT solver
 * can take far longer than finding it took. In the order that it came with, it costs about one more pass.
 *
 * A defender's invariant holds initially, and from it no round hits the target, nor leaves it with the play still open.
 * An attacker's last ring holds initially, and from a state whose lowest ring is j, each round hits the target or stays
 * and ends in ring j-1.
 */

import { CircuitBuilder } from '../../../model/builder.js';
import { firstGate, firstLatch } from '../../../model/circuit.js';
import { conjunctsOf } from '../../../model/cones.js';
import type { Move } from '../../../model/game/game.js';
import { FALSE, type Lit, not, TRUE } from '../../../model/literal.js';
import { Copier } from '../copy.js';
import { type Diagram, Diagrams, TooLarge } from './diagrams.js';
import type { Wiring } from './wiring.js';

/** Past this many nodes the next ring starts afresh, since most of them belong to earlier ones. */
const FRESH_START_NODES = 2 ** 22;

/** False says nothing: the sets may be wrong, or the diagrams too large. */
export function isProvedByDiagrams(wiring: Wiring, order: Int32Array): boolean {
  try {
    return prove(wiring, order);
  } catch (error) {
    if (error instanceof TooLarge || error instanceof RangeError) return false;
    throw error;
  }
}

function prove(wiring: Wiring, order: Int32Array): boolean {
  const { circuit, rules, winner, moves, sets } = wiring;
  const builder = CircuitBuilder.from(circuit);
  const withLatches = (values: Int32Array): Copier =>
    new Copier(circuit, builder, (latch) => values[(latch >> 1) - firstLatch(circuit)]);
  const [initially, later] = [withLatches(circuit.reset), withLatches(circuit.next)];
  const progress = (set: Lit): Lit => builder.or(rules.target, builder.and(rules.stay, set));
  const levels = levelsOf(order, firstGate(circuit));
  let functions = new Functions(builder, levels);

  if (functions.of(initially.of(sets.at(-1) ?? FALSE)) !== TRUE) return false;
  if (winner !== rules.attacker) {
    const ways = [
      ...conjunctsOf(builder, [not(rules.target)]).map(not),
      builder.and(rules.stay, not(later.of(sets[0]))),
    ];
    return !canHappen(
      functions,
      wiring,
      ways.map((way) => builder.and(sets[0], way)),
      moves,
    );
  }
  let lower = FALSE;
  for (const [j, ring] of sets.entries()) {
    if (functions.diagrams.size > FRESH_START_NODES) functions = new Functions(builder, levels);
    // With what is known of these states, the moves for all other rings fall away.
    const here = new Copier(circuit, builder, (leaf) => leaf);
    for (let i = 0; i <= j; i++) here.set(sets[i], i === j ? TRUE : FALSE);
    const own = moves.map(({ input, value }) => ({ input, value: here.of(value) }));
    const miss = builder.and(builder.and(ring, not(lower)), not(progress(later.of(sets[j - 1] ?? FALSE))));
    if (canHappen(functions, wiring, [miss], own)) return false;
    lower = builder.or(lower, ring);
  }
  return true;
}

/**
 * Whether one of the events can. Each move reads only earlier ones, so they are put in from the last. Events stay apart
 * until they read the same move, since the diagram of all together may be huge.
 */
function canHappen(
  functions: Functions,
  { rules, winner }: Wiring,
  events: readonly Lit[],
  moves: readonly Move[],
): boolean {
  const { diagrams, levels } = functions;
  const or = (f: Diagram, g: Diagram): Diagram => diagrams.ite(f, TRUE, g);
  const fix = (f: Diagram, input: number, value: number): Diagram => diagrams.fix(f, levels[1 + input], value);
  let rest = events.map((event) => functions.of(event));
  for (const [input, owner] of rules.owners.entries())
    if (owner !== winner && winner === rules.first) rest = rest.map((f) => or(fix(f, input, 0), fix(f, input, 1)));
  for (const { input, value } of moves.toReversed()) {
    const readers = rest.filter((f) => fix(f, input, 0) !== f);
    if (readers.length === 0) continue;
    const joined = readers.reduce(or);
    const played = diagrams.ite(functions.of(value), fix(joined, input, 1), fix(joined, input, 0));
    rest = [...rest.filter((f) => !readers.includes(f)), played];
  }
  return rest.some((f) => f !== FALSE);
}

/** By variable. Whatever the hint holds, each gets a level of its own. */
function levelsOf(order: Int32Array, count: number): Int32Array {
  const levels = Int32Array.from({ length: count }, (_, variable) => order.length + variable);
  for (const [level, variable] of order.entries()) if (variable > 0 && variable < count) levels[variable] = level;
  return levels;
}

/** The diagrams of a builder's literals. */
class Functions {
  readonly diagrams = new Diagrams();
  private readonly known = new Map<number, Diagram>([[0, FALSE]]);

  constructor(
    private readonly builder: CircuitBuilder,
    readonly levels: Int32Array,
  ) {}

  of(literal: Lit): Diagram {
    const { known, diagrams } = this;
    const value = (part: Lit): Diagram => (known.get(part >> 1) as Diagram) ^ (part & 1);
    for (const pending = [literal >> 1]; pending.length > 0; ) {
      const variable = pending[pending.length - 1];
      if (known.has(variable)) pending.pop();
      else if (variable < this.levels.length) known.set(variable, diagrams.variable(this.levels[variable]));
      else {
        const parts = this.asChoice(2 * variable);
        const missing = parts.find((part) => !known.has(part >> 1));
        if (missing !== undefined) pending.push(missing >> 1);
        else known.set(variable, diagrams.ite(value(parts[0]), value(parts[1]), value(parts[2])));
      }
    }
    return value(literal);
  }

  /** A gate as "if, then, else". The three gates of a multiplexer make one. */
  private asChoice(gate: Lit): [Lit, Lit, Lit] {
    const [a, b] = this.builder.operandsOf(gate);
    const [one, other]: Lit[][] = a & b & 1 ? [this.builder.operandsOf(a), this.builder.operandsOf(b)] : [[], []];
    for (const [at, test] of one.entries()) {
      const opposite = other.indexOf(not(test));
      if (opposite >= 0) return [test, not(one[1 - at]), not(other[1 - opposite])];
    }
    return [a, b, FALSE];
  }
}
