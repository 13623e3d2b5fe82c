/** A game's rules as BDDs, and the step back over one round. */
import { firstGate, firstLatch, isUninitialised } from '../../model/circuit.js';
import { opponentOf, type Player } from '../../model/game/game.js';
import { FALSE, not, TRUE } from '../../model/literal.js';
import { GateFunctions } from '../bdd/gate-functions.js';
import { BddManager, type BddSettings } from '../bdd/package/manager.js';
import type { Bdd } from '../bdd/package/node.js';
import type { Substitution, VariableSet } from '../bdd/package/operations.js';
import { structuralOrder } from '../bdd/variable-order.js';
import type { Arena } from './arena.js';

export class SymbolicGame {
  readonly bdd: BddManager;
  /** By input or latch variable of the circuit: its BDD variable, or 0 if it does not matter. */
  readonly variables: Int32Array;
  /** The other way round. */
  readonly origins: number[] = [0];
  readonly inputs: Readonly<Record<Player, VariableSet>>;
  readonly initial: Bdd;
  private readonly target: Bdd;
  private readonly stay: Bdd;
  private readonly next: Substitution;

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
    const setOf = (player: Player): VariableSet =>
      bdd.variableSet(inputs[player].map((input) => this.variables[1 + input]));
    this.inputs = { system: setOf('system'), environment: setOf('environment') };

    const roots = [rules.target, rules.stay, ...latches.map((latch) => circuit.next[latch])];
    const functions = new GateFunctions(bdd, circuit, this.variables, roots, Infinity);
    [this.target, this.stay] = [functions.of(rules.target), functions.of(rules.stay)];
    this.next = bdd.substitution(
      latches.map((latch) => [this.variables[latchStart + latch], functions.of(circuit.next[latch])]),
    );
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
  progress(ring: Bdd): Bdd {
    const { bdd } = this;
    return bdd.roots.scope(() => bdd.or(this.target, bdd.and(this.stay, bdd.substitute(ring, this.next))));
  }

  /** The states from which the attacker can force such progress. */
  forced(progress: Bdd): Bdd {
    const { first } = this.arena.rules;
    return this.bdd.roots.scope(() => this.chosenBy(first, this.chosenBy(opponentOf(first), progress)));
  }

  /** Where `wanted`, which the attacker wants and the defender does not, is true after this player's best move. */
  chosenBy(player: Player, wanted: Bdd): Bdd {
    const flip = player === this.arena.rules.attacker ? FALSE : TRUE;
    return this.bdd.exists(wanted ^ flip, this.inputs[player]) ^ flip;
  }

  /** Whether the attacker wins the game by winning from these states. The environment picks among the initial ones. */
  decides(ring: Bdd): boolean {
    const { bdd, initial } = this;
    return this.arena.rules.attacker === 'environment'
      ? bdd.intersects(initial, ring)
      : !bdd.intersects(initial, not(ring));
  }
}
