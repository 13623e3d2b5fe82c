import { basename } from 'node:path';
import type { Circuit } from '../../circuit.js';
import { FALSE, type Lit, not, TRUE } from '../../literal.js';
import { MARK } from '../marks.js';
import { Machine, netNames } from './machine.js';
import { type Bit, bitName, type Cell, type Netlist, naturalOrder, numberIn, type Wire } from './netlist.js';
import { type Driver, Nets } from './nets.js';

const LEFT_OUT: Readonly<Record<string, string>> = {
  $cover: 'cover statements are left out; to reach a condition, assert its negation',
  $live: 'assertions with s_eventually are left out; give them with --ltl',
  $fair: 'assumptions with s_eventually are left out; give them with --fairness',
};

/** Whether all that is clocked follows one edge of one input, so that a step can be a clock cycle. */
export function hasOneClock({ cells, inputs }: Netlist): boolean {
  const flipFlops = cells.filter(({ type }) => type === '$dff');
  const edges = new Set(
    flipFlops.map(({ connections, parameters }) => `${connections.CLK} ${numberIn(parameters, 'CLK_POLARITY')}`),
  );
  const clock = flipFlops[0]?.connections.CLK[0];
  return edges.size === 0 || (edges.size === 1 && inputs.some(({ bits }) => bits.includes(clock)));
}

/** From a netlist in which every flip-flop ticks once a step. What is undefined or undriven is free in every step. */
export function standardCircuit(netlist: Netlist): { circuit: Circuit; warnings: string[] } {
  const machine = new Machine();
  const { graph } = machine;
  const isRegister = (wire: Wire): boolean => wire.attributes[MARK.register] !== undefined;
  const names = netNames([...netlist.named.filter(isRegister), ...netlist.named]);
  const resets = resetValues(netlist);
  const ports = new Map<Bit, Lit>(
    netlist.inputs.flatMap((wire) => wire.bits.map((bit, i) => [bit, machine.input(bitName(wire, i), true)] as const)),
  );

  const define = (net: number, drivers: readonly Driver[]): Lit | null => {
    const reset = resets.get(net);
    if (drivers.length === 0)
      return ports.get(net) ?? (reset === undefined ? machine.input(names.get(net), false) : Number(reset));
    const [{ cell, position }] = drivers;
    if (drivers.length > 1 || !['$dff', '$ff', '$anyconst', '$initstate'].includes(cell.type)) return null;
    const latch = machine.latch(names.get(net), cell.type === '$initstate' || (reset ?? 'free'));
    if (cell.type === '$initstate') latch.next = FALSE;
    else if (cell.type !== '$anyconst') latch.next = nets.value(cell.connections.D[position]);
    return latch.leaf;
  };
  const nets: Nets = new Nets(graph, netlist, { define, ignoresUndefined: () => false });

  // Yosys gives a labelled assertion an enabling wire under the label's name.
  const enables = new Set(netlist.cells.map(({ name }) => `${name}_EN`));
  for (const wire of netlist.named.filter(({ name }) => !enables.has(name))) {
    const role = netlist.inputs.includes(wire) ? 'input' : isRegister(wire) ? 'state' : 'wire';
    machine.addSignal(wire, nets, role, enumNames(wire));
  }
  const violated = ({ connections: { A, EN } }: Cell): Lit => graph.and(nets.settled(EN[0]), not(nets.settled(A[0])));
  for (const { cell, name } of namedAssertions(netlist)) machine.bad.push({ name, literal: violated(cell) });
  const assumptions = netlist.cells.filter(({ type }) => type === '$assume').map((cell) => not(violated(cell)));
  machine.constraints.push(...assumptions.filter((literal) => literal !== TRUE));
  machine.settleLatches(nets);
  return {
    circuit: machine.build(),
    warnings: [...new Set(netlist.cells.flatMap(({ type }) => LEFT_OUT[type] ?? []))],
  };
}

function resetValues({ wires }: Netlist): Map<Bit, boolean> {
  const values = new Map<Bit, boolean>();
  for (const { bits, attributes } of wires.values()) {
    for (const [position, digit] of [...(attributes.init ?? '')].reverse().entries()) {
      if (digit === '0' || digit === '1') values.set(bits[position], digit === '1');
    }
  }
  return values;
}

/** Yosys lists an enum's values as attributes such as `enum_value_01 = "\IDLE"`. */
function enumNames({ attributes }: Wire): Map<number, string> | undefined {
  const names = Object.entries(attributes).flatMap(([key, name = '']): [number, string][] => {
    const code = /^enum_value_([01]{1,32})$/.exec(key)?.[1];
    return code ? [[Number.parseInt(code, 2), name.replace(/^\\/, '')]] : [];
  });
  return names.length > 0 ? new Map(names) : undefined;
}

/** In the order of the text. An assertion goes by its label, or else by its instance, file and line. */
function namedAssertions(netlist: Netlist): { cell: Cell; name: string }[] {
  const uses = new Map<string, number>();
  return netlist.cells
    .filter(({ type }) => type === '$assert')
    .map((cell) => ({ cell, order: `${cell.attributes.src} ${cell.name}` }))
    .sort((a, b) => naturalOrder(a.order, b.order))
    .map(({ cell }) => {
      const { file, line } = netlist.placeOf(cell);
      const instance = /^\$flatten\\([^$]*)\$/.exec(cell.name)?.[1].replaceAll('\\', '') ?? '';
      const name = cell.name.startsWith('$') ? `${instance}${basename(file)}:${line}` : cell.name;
      uses.set(name, (uses.get(name) ?? 0) + 1);
      return { cell, name: uses.get(name) === 1 ? name : `${name}#${uses.get(name)}` };
    });
}
