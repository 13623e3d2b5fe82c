/** Joins the two netlists of a VIS design, one for a step and one for the first state, into a circuit. */
import type { Circuit } from '../../circuit.js';
import { InputError } from '../../errors.js';
import type { Lit } from '../../literal.js';
import { INTEGER_WIDTH } from '../syntax/tree.js';
import type { Graph } from './graph.js';
import { setInitialState } from './initial-state.js';
import type { Latch } from './machine.js';
import type { Bit, Netlist, Wire } from './netlist.js';
import { Nets } from './nets.js';
import { type EnumNames, freeNets, ignoresUndefined } from './vis-meaning.js';
import { type RegisterBit, StepReader } from './vis-step.js';

const COMPARISONS = new Set(['$eq', '$ne', '$eqx', '$nex', '$lt', '$le', '$gt', '$ge']);

export function visCircuit(step: Netlist, start: Netlist, enums: EnumNames): { circuit: Circuit; warnings: string[] } {
  refuseNegativeComparisons(step);
  const reader = new StepReader(step, enums);
  const { machine } = reader;
  const kept = setInitialState(machine, initialValues(machine.graph, start, enums, reader.registers));

  const warnings: string[] = [];
  const undriven = reader.undrivenWires();
  const listed = undriven.length > 5 ? `${undriven.slice(0, 5).join(', ')} and more` : undriven.join(', ');
  if (listed) warnings.push(`read as free inputs, since nothing drives them: ${listed}`);
  if (kept > 0)
    warnings.push(`the initial state takes ${kept} extra latches, which counts of reachable states include`);
  return { circuit: machine.build(), warnings };
}

/** Each latch's first value, over free bits that are no inputs of step 0. A register that is not assigned is free. */
function initialValues(
  graph: Graph,
  start: Netlist,
  enums: EnumNames,
  registers: ReadonlyMap<Latch, RegisterBit>,
): Map<Latch, Lit> {
  const free = freeNets(
    graph,
    start,
    enums,
    (bit) => nets.driversOf(bit).length === 0,
    () => graph.leaf(),
  );
  const nets: Nets = new Nets(graph, start, {
    ignoresUndefined,
    define: (net, drivers) => {
      if (drivers.length === 0) return free(net);
      if (drivers[0].cell.type !== '$dlatch') return null;
      throw new InputError(
        `"initial" assigns "${nets.wireWith((bit) => bit === net)?.name}" on some branches only, or at a variable index; ` +
          'first assign all of it without conditions',
        start.placeOf(drivers[0].cell),
      );
    },
  });
  return new Map(
    [...registers].map(([latch, { wire, position }]) => [
      latch,
      nets.settled((start.wires.get(wire.name) as Wire).bits[position]),
    ]),
  );
}

/** vl2mv cuts such a constant to the signal's width and Verilog does not, so the two disagree on every value. */
function refuseNegativeComparisons(netlist: Netlist): void {
  const declared = new Set(netlist.named.flatMap(({ bits }) => bits));
  const isConstant = (bits: readonly Bit[]): boolean => bits.every((bit) => typeof bit !== 'number');
  const isNegative = (bits: readonly Bit[]): boolean =>
    bits.length === INTEGER_WIDTH && isConstant(bits) && bits.at(-1) === '1';
  const isAsWide = (bits: readonly Bit[]): boolean =>
    typeof bits[INTEGER_WIDTH - 1] === 'number' && declared.has(bits[INTEGER_WIDTH - 1]);
  for (const cell of netlist.cells.filter(({ type }) => COMPARISONS.has(type))) {
    const { A, B } = cell.connections;
    const signal = isNegative(A) ? B : isNegative(B) ? A : null;
    if (!signal || isConstant(signal) || isAsWide(signal)) continue;
    throw new InputError(
      "this compares a signal with a negative 32-bit constant, which vl2mv may wrap; write the constant at the signal's width",
      netlist.placeOf(cell),
    );
  }
}
