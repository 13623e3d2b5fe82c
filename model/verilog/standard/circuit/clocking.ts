/**
 * What a step is. If one clock drives everything, a step is its cycle. Otherwise clocks are free inputs, and a register
 * shows in the step in which its clock has risen the data of the step before, as with Yosys's `clk2fflogic`.
 */
import type { Reset } from '../../../builder.js';
import { FALSE, type Lit, not, TRUE } from '../../../literal.js';
import type { Latch, Machine } from '../../netlist/machine.js';

/** A literal whose rise is the edge, or `global` for one between any two steps. */
export type Clock = Lit | 'global';

/** While `active`, the register has this value whatever its clock does. */
export interface Override {
  readonly active: Lit;
  readonly value: Lit;
}

export class Clocking {
  /** All that were asked about. They may hold deferred nodes. */
  readonly clocks: Set<Clock> = new Set();
  private readonly delays = new Map<Lit, Lit>();

  constructor(
    private readonly machine: Machine,
    readonly isMulticlock: boolean,
  ) {}

  /** `update` gives the new value from the old one, in terms of `ticks` and `sampled`. A later override wins. */
  register(
    name: string | undefined,
    reset: Reset,
    update: (held: Lit) => Lit,
    overrides: readonly Override[] = [],
  ): { latch: Latch; value: Lit } {
    const { graph } = this.machine;
    const latch = this.machine.latch(name, reset);
    const overridden = (value: Lit, when: (literal: Lit) => Lit): Lit =>
      overrides.reduce((rest, each) => graph.ite(when(each.active), when(each.value), rest), value);
    const now = (literal: Lit): Lit => literal;
    const updated = overridden(update(latch.leaf), (literal) => this.sampled(literal));
    const value = overridden(this.isMulticlock ? updated : latch.leaf, now);
    latch.next = this.isMulticlock ? value : updated;
    return { latch, value };
  }

  flipFlop(
    name: string | undefined,
    reset: Reset,
    clock: Clock,
    data: Lit,
    overrides: readonly Override[] = [],
  ): { latch: Latch; value: Lit } {
    return this.register(
      name,
      reset,
      (held) => this.machine.graph.ite(this.ticks(clock), this.sampled(data), held),
      overrides,
    );
  }

  ticks(clock: Clock): Lit {
    this.clocks.add(clock);
    if (!this.isMulticlock) return TRUE;
    return clock === 'global' ? not(this.firstStep()) : this.machine.graph.and(clock, this.before(not(clock)));
  }

  /** The value just before the edge. It means something only where a clock ticks. */
  sampled(literal: Lit): Lit {
    return this.isMulticlock ? this.before(literal) : literal;
  }

  /** True in the step after an edge at which the condition was true. */
  afterEdge(clocks: readonly Clock[], condition: Lit): Lit {
    const { graph } = this.machine;
    return graph.and(graph.any(clocks.map((clock) => this.ticks(clock))), this.before(condition));
  }

  firstStep(): Lit {
    return not(this.before(TRUE));
  }

  /** The value in the step before, and false in the first step. */
  private before(literal: Lit): Lit {
    if (literal === FALSE) return FALSE;
    const known = this.delays.get(literal);
    if (known !== undefined) return known;
    const latch = this.machine.latch(undefined, false);
    latch.next = literal;
    this.delays.set(literal, latch.leaf);
    return latch.leaf;
  }
}
