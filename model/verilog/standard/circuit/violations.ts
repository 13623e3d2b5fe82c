/** When a check is violated. */

import { FALSE, type Lit, not, TRUE } from '../../../literal.js';
import { type Bit, numberIn } from '../../netlist/netlist.js';
import { switchName } from '../../written.js';
import { type Connective, type Occurrences, occurrencesOf } from '../dissection.js';
import { Unsupported } from '../property.js';
import type { Clock } from './clocking.js';
import type { CheckInstance } from './instances.js';
import { Monitor } from './monitor.js';
import type { Reading } from './reading.js';

/**
 * As in SymbiYosys, a clocked assertion shows a step after the values that it samples, and an assumption does not.
 * Throws `Unsupported`.
 */
export function violationOf(reading: Reading, instance: CheckInstance): Lit {
  const { check, cell, name, ...bits } = instance;
  const { machine, nets, clocking } = reading;
  const { graph } = machine;
  if (typeof check.tree === 'string') throw new Unsupported(check.tree);
  const carried = bits.conditions.map((bit) => nets.settled(bit));
  const occurrences = occurrencesIn(reading, instance);
  const conditions = occurrences ? switchedConditions(machine, name, occurrences, carried) : carried;
  const enabled = nets.settled(cell.connections.EN[0]);
  const clocks = clocksOf(reading, cell, enabled);
  const disabled = check.disable === null ? FALSE : conditions[check.disable];
  if (check.isConcurrent) startPastAtInitialValues(reading, carried);

  const delays = new Map<Lit, Lit>();
  const delay = (condition: Lit): Lit => {
    if (clocks.length !== 1) throw new Unsupported('delays, in a block that has not just one clock');
    // With free clocks, a reset can come and go between two edges.
    const overrides = clocking.isMulticlock ? [{ active: disabled, value: FALSE }] : [];
    const delayed =
      delays.get(condition) ??
      clocking.flipFlop(undefined, false, clocks[0], graph.and(condition, not(disabled)), overrides).value;
    delays.set(condition, delayed);
    return delayed;
  };
  const isInitial = numberIn(cell.parameters, 'TRG_ENABLE') === 1 && clocks.length === 0;
  const isLater = check.startsOnce
    ? clocking.flipFlop(undefined, false, clocks[0], TRUE).value
    : isInitial
      ? not(clocking.firstStep())
      : FALSE;
  const monitor = new Monitor(
    graph,
    { conditions, numbers: bits.numbers.map((word) => numberOf(reading, word)) },
    delay,
  );
  const violated = nets.settle(graph.and(monitor.fails(check.tree, graph.and(enabled, not(isLater))), not(disabled)));
  if (clocks.length === 0) return violated;
  const ticksAlways = clocks.every((clock) => clocking.ticks(clock) === TRUE || clock === 'global');
  return check.statement === 'assume' && ticksAlways ? violated : nets.settle(clocking.afterEdge(clocks, violated));
}

/** Undefined for a check that was not taken apart. */
export function occurrencesIn({ nets }: Reading, { check, conditions }: CheckInstance): Occurrences | undefined {
  return check.dissection && occurrencesOf(check.dissection, (index) => nets.settled(conditions[index]) === FALSE);
}

/** The conditions, with the two switches that ../../written.ts describes on each occurrence. */
function switchedConditions(
  machine: Reading['machine'],
  assertion: string,
  { connectives, carriedAs }: Occurrences,
  carried: readonly Lit[],
): Lit[] {
  const { graph } = machine;
  const atoms = [...carried];
  for (const [occurrence, index] of carriedAs.entries()) {
    const [off, on] = [false, true].map((value) => machine.input(switchName(assertion, occurrence, value), false));
    atoms[index] = graph.or(graph.and(carried[index], not(off)), on);
  }
  const literalOf = (tree: Connective): Lit => {
    if (tree.op === 'carried') return atoms[tree.index];
    const operands = tree.operands.map(literalOf);
    const [first, second, third] = operands;
    if (tree.op === 'not') return not(first);
    if (tree.op === 'implies') return graph.or(not(first), second);
    if (tree.op === 'choice') return graph.or(graph.and(first, second), graph.and(not(first), third));
    return tree.op === 'and' ? graph.all(operands) : graph.any(operands);
  };
  return connectives.map(literalOf);
}

/** Without the edges of asynchronous resets, if the check stands in the branch that those do not take. */
function clocksOf(
  { machine: { graph }, nets, storage }: Reading,
  { connections, parameters }: CheckInstance['cell'],
  enabled: Lit,
): Clock[] {
  const triggers = connections.TRG.map((bit, i) => storage.clockOf(bit, parameters.TRG_POLARITY?.at(-1 - i) === '1'));
  const isReset = (clock: Clock): boolean =>
    clock !== 'global' && graph.copier(graph, (leaf) => leaf, not(nets.settle(clock)))(enabled) === FALSE;
  const clocks = triggers.length > 1 ? triggers.filter((clock) => !isReset(clock)) : triggers;
  return clocks.length > 0 ? clocks : triggers.slice(0, 1);
}

/** NaN unless it is a constant. */
function numberOf({ nets }: Reading, word: readonly Bit[]): number {
  const bits = word.map((bit) => nets.settled(bit));
  return bits.every((bit) => bit === TRUE || bit === FALSE)
    ? bits.reduceRight((sum, bit) => 2 * sum + bit) | 0
    : Number.NaN;
}

/** Before the first edge, `$past(e)` is the initial value of e (IEEE 1800, 16.9.3). It stays free where e has none. */
function startPastAtInitialValues({ machine, nets, storage }: Reading, conditions: readonly Lit[]): void {
  const { graph } = machine;
  const seen = new Set<Lit>();
  const registers = (literals: readonly Lit[]): Lit[] =>
    graph.leavesOf(literals).filter((leaf) => storage.pastRegisters.has(leaf));
  const order = registers(conditions);
  for (const leaf of order) {
    if (seen.has(leaf)) continue;
    seen.add(leaf);
    order.push(...registers([nets.settle(storage.pastRegisters.get(leaf)?.data ?? FALSE)]));
  }
  const initially = graph.copier(graph, (leaf) => {
    const reset = machine.latches.get(leaf)?.reset ?? 'free';
    return reset === 'free' ? leaf : Number(reset);
  });
  for (const register of order.reverse().flatMap((leaf) => storage.pastRegisters.get(leaf) ?? [])) {
    const value = initially(nets.settle(register.data));
    if (value === TRUE || value === FALSE) register.latch.reset = value === TRUE;
  }
}
