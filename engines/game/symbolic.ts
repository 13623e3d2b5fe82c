/** A game's rules as BDDs, and the step back over one round. */
import { CircuitBuilder } from '../../model/builder.js';
import { firstGate, firstLatch, isUninitialised } from '../../model/circuit.js';
import { conjunctsOf } from '../../model/cones.js';
import type { Player } from '../../model/game/game.js';
import { not } from '../../model/literal.js';
import { GateFunctions } from '../bdd/gate-functions.js';
import { BddManager, type BddSettings } from '../bdd/package/manager.js';
import type { Bdd } from '../bdd/package/node.js';
import type { VariableSet } from '../bdd/package/operations.js';
import { structuralOrder } from '../bdd/variable-order.js';
import type { Arena } from './arena.js';
import { NextState, type Split } from './next-state.js';

/** Some of the defender's inputs, and what it must make true with them. */
export interface Duty {
  readonly variables: readonly number[];
  readonly good: Bdd;
}

export interface Round {
  /** The states from which the attacker can force progress. */
  readonly forced: Bdd;
  /** Each reads only the defender's inputs of its own, and those of earlier ones. */
  readonly duties: readonly Duty[];
}

export class SymbolicGame {
  readonly bdd: BddManager;
  /** By input or latch variable of the circuit: its BDD variable, or 0 if it does not matter. */
  readonly variables: Int32Array;
  /** The other way round. */
  readonly origins: number[] = [0];
  readonly inputs: Readonly<Record<Player, VariableSet>>;
  readonly initial: Bdd;
  /** Its disjuncts. */
  private readonly targets: readonly Bdd[];
  private readonly stay: Bdd;
  readonly next: NextState;
  private readonly sets = new Map<string, VariableSet>();

  constructor(
    readonly arena: Arena,
    settings: BddSettings,
  ) {
    const { circuit, rules, latches, inputs } = arena;
    const bdd = new BddManager(settings);
    this.bdd = bdd;
    const latchStart = firstLatch(circuit);
    const matters = new Set([
      ...latches.map((latch) => latchStart + latch),
      ...[...inputs.system, ...inputs.environment].map((input) => 1 + input),
    ]);
    this.variables = new Int32Array(firstGate(circuit));
    for (const variable of structuralOrder(circuit, [rules.target, rules.stay]).filter((met) => matters.has(met))) {
      [this.variables[variable]] = bdd.addBlock(1);
      this.origins.push(variable);
    }
    const inputsOf = (player: Player): VariableSet =>
      bdd.variableSet(inputs[player].map((input) => this.variables[1 + input]));
    this.inputs = { system: inputsOf('system'), environment: inputsOf('environment') };

    const targets = conjunctsOf(CircuitBuilder.from(circuit), [not(rules.target)]).map(not);
    const functions = new GateFunctions(bdd, circuit, this.variables, [...targets, rules.stay], Infinity);
    this.targets = this.joinedUnlessDefended(targets.map((literal) => functions.of(literal)));
    this.stay = functions.of(rules.stay);
    this.next = new NextState(bdd, arena, this.variables, this.origins);
    const fixed = latches.filter((latch) => !isUninitialised(circuit, latch));
    const values = new Uint8Array(bdd.variableCount + 1);
    for (const latch of fixed) values[this.variables[latchStart + latch]] = circuit.reset[latch];
    this.initial = bdd.roots.pin(
      bdd.cube(
        fixed.map((latch) => this.variables[latchStart + latch]),
        values,
      ),
    );
  }

  /** The states with both moves by which the attacker wins at once, or gets into `ring` and may go on. */
  progress(ring: Split): Bdd {
    return this.bdd.roots.scope(() => this.bdd.any(this.waysInto(ring)));
  }

  /**
   * The ways of making progress stay apart for as long as they can. Where the bad state says that one of many outputs
   * of the system is wrong, the BDD of them all may be huge, while each is small and is gone once its input is chosen.
   */
  round(ring: Bdd): Round {
    const { bdd, inputs } = this;
    const { attacker, first } = this.arena.rules;
    const attack = (ways: readonly Bdd[]): Bdd[] => ways.map((way) => bdd.exists(way, inputs[attacker]));
    const ways = this.waysInto(this.next.split(ring));
    const { rest, duties } = this.defend(first === attacker ? ways : attack(ways));
    return { forced: bdd.any(first === attacker ? attack(rest) : rest), duties };
  }

  private waysInto(ring: Split): Bdd[] {
    return [...this.targets, this.bdd.and(this.stay, this.next.into(ring))];
  }

  /** Bucket elimination (Dechter 1999): the ways that read the rarest input are joined, and lose what only they read. */
  private defend(ways: readonly Bdd[]): { rest: Bdd[]; duties: Duty[] } {
    const { bdd } = this;
    const duties: Duty[] = [];
    let parts = ways.map((way) => ({ way, reads: this.defendersIn(way) }));
    for (;;) {
      const readers = new Map<number, number>();
      for (const variable of parts.flatMap(({ reads }) => reads))
        readers.set(variable, 1 + (readers.get(variable) ?? 0));
      if (readers.size === 0) return { rest: parts.map(({ way }) => way), duties };
      const [rarest] = [...readers].reduce((least, entry) => (entry[1] < least[1] ? entry : least));
      const bucket = parts.filter(({ reads }) => reads.includes(rarest));
      parts = parts.filter((part) => !bucket.includes(part));
      const readElsewhere = new Set(parts.flatMap(({ reads }) => reads));
      const variables = [...new Set(bucket.flatMap(({ reads }) => reads))].filter((each) => !readElsewhere.has(each));
      const good = not(bdd.roots.scope(() => bdd.any(bucket.map(({ way }) => way))));
      duties.unshift({ variables, good });
      const way = not(bdd.exists(good, this.setOf(variables)));
      parts.push({ way, reads: this.defendersIn(way) });
    }
  }

  private defendersIn(f: Bdd): number[] {
    const { members } = this.inputs[this.arena.defender];
    return this.bdd.inspect.support(f).filter((variable) => members[variable] === 1);
  }

  private joinedUnlessDefended(ways: readonly Bdd[]): Bdd[] {
    const defended = new Set(ways.filter((way) => this.defendersIn(way).length > 0));
    return [...defended, this.bdd.roots.pin(this.bdd.any(ways.filter((way) => !defended.has(way))))];
  }

  /** The same object for the same variables, so that results are remembered from one iteration to the next. */
  setOf(variables: readonly number[]): VariableSet {
    const key = String(variables.toSorted());
    const set = this.sets.get(key) ?? this.bdd.variableSet(variables);
    this.sets.set(key, set);
    return set;
  }

  /** Whether the attacker wins the game by winning from these states. The environment picks among the initial ones. */
  decides(ring: Bdd): boolean {
    const { bdd, initial } = this;
    return this.arena.rules.attacker === 'environment'
      ? bdd.intersects(initial, ring)
      : !bdd.intersects(initial, not(ring));
  }
}
