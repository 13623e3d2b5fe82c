/** A memory as one register a bit. A write outside its range is lost, and such a read gives any value. */
import { InputError } from '../../../errors.js';
import { LIMITS } from '../../../limits.js';
import { FALSE, type Lit, TRUE } from '../../../literal.js';
import { equalsConstant, select, type Word } from '../../../words.js';
import { MARK } from '../../marks.js';
import type { Machine } from '../../netlist/machine.js';
import { type Bit, type Cell, type Memory, numberIn } from '../../netlist/netlist.js';
import type { Nets } from '../../netlist/nets.js';
import type { Clocking } from './clocking.js';
import type { Storage } from './storage.js';

interface Parts {
  readonly machine: Machine;
  readonly nets: Nets;
  readonly clocking: Clocking;
  readonly storage: Storage;
}

/** By index. */
export type Words = ReadonlyMap<number, Word>;

export function buildMemory(parts: Parts, memory: Memory, ports: readonly Cell[]): Words {
  const { machine, nets, clocking } = parts;
  const { graph } = machine;
  const { name, width, size } = memory;
  if (width * size > LIMITS.verilogMemoryBits) {
    const problem = `"${name}" has more than the limit of ${LIMITS.verilogMemoryBits} bits; make it smaller, as with --parameter`;
    throw new InputError(problem, nets.netlist.placeOf(memory));
  }
  const inOrder = (type: string, key: string): Cell[] =>
    ports
      .filter((port) => port.type.startsWith(type))
      .sort((a, b) => (numberIn(a.parameters, key) ?? 0) - (numberIn(b.parameters, key) ?? 0));
  const initial = initialBits(nets, memory, inOrder('$meminit', 'PRIORITY'));
  const writers = inOrder('$memwr', 'PORTID').map((port) => writerOf(parts, port));
  const blank = MARK.startsAtZero in memory.attributes ? false : 'free';

  const words = new Map<number, Word>();
  for (let index = memory.start_offset; words.size < size; index++) {
    const chosen = writers.map(({ ticks, address }) => {
      const code = addressOf(index, address.length);
      return code === null ? FALSE : graph.and(ticks, equalsConstant(graph, address, code));
    });
    const word = Array.from({ length: width }, (_, position) => {
      const reset = initial.get(index * width + position) ?? blank;
      if (writers.length === 0 && reset !== 'free') return Number(reset);
      const update = (held: Lit): Lit =>
        writers.reduce(
          (old, { enable, data }, port) => graph.ite(graph.and(chosen[port], enable[position]), data[position], old),
          held,
        );
      return clocking.register(`${name}[${index}]${width > 1 ? `[${position}]` : ''}`, reset, update).value;
    });
    words.set(index, word);
  }
  return words;
}

export function readMemory(
  { machine: { graph }, nets }: Pick<Parts, 'machine' | 'nets'>,
  words: Words,
  port: Cell,
): Word {
  const address = port.connections.ADDR.map((bit) => nets.value(bit));
  const outside = port.connections.DATA.map(() => graph.leaf());
  const choose = (bits: number, candidates: readonly (readonly [bigint, Word])[]): Word => {
    if (candidates.length === 0 || bits === 0) return candidates[0]?.[1] ?? outside;
    const side = (value: bigint): Word =>
      choose(
        bits - 1,
        candidates.filter(([code]) => ((code >> BigInt(bits - 1)) & 1n) === value),
      );
    const bit = address[bits - 1];
    return bit === TRUE || bit === FALSE ? side(BigInt(bit)) : select(graph, bit, side(1n), side(0n));
  };
  const reachable = [...words].flatMap(([index, word]) => {
    const code = addressOf(index, address.length);
    return code === null ? [] : [[code, word] as const];
  });
  return choose(address.length, reachable);
}

/** Null if so few bits cannot name the word. */
function addressOf(index: number, bits: number): bigint | null {
  return index >= 2 ** bits || index < -(2 ** (bits - 1)) ? null : BigInt.asUintN(bits, BigInt(index));
}

function writerOf(
  { nets, clocking, storage }: Parts,
  port: Cell,
): { ticks: Lit; address: Word; enable: Word; data: Word } {
  const { CLK, ADDR, EN, DATA } = port.connections;
  if (numberIn(port.parameters, 'CLK_ENABLE') !== 1)
    throw new InputError(
      'bmcbench cannot read a memory that is written without a clock; write it in a clocked block',
      nets.netlist.placeOf(port),
    );
  const [address, enable, data] = [ADDR, EN, DATA].map((bits) => bits.map((bit) => clocking.sampled(nets.value(bit))));
  return {
    ticks: clocking.ticks(storage.clockOf(CLK[0], numberIn(port.parameters, 'CLK_POLARITY') === 1)),
    address,
    enable,
    data,
  };
}

/** By the word's index times the width, plus the bit's position. */
function initialBits(nets: Nets, memory: Memory, cells: readonly Cell[]): Map<number, boolean | 'free'> {
  const { name, width } = memory;
  const values = new Map<number, boolean | 'free'>();
  for (const cell of cells) {
    const constant = (bit: Bit): boolean => {
      const value = nets.settled(bit);
      if (value === TRUE || value === FALSE) return value === TRUE;
      throw new InputError(
        `bmcbench cannot read an initial value of "${name}" that is no constant; assume it instead`,
        nets.netlist.placeOf(cell),
      );
    };
    const { ADDR, DATA, EN } = cell.connections;
    const address = ADDR.reduceRight((sum: bigint, bit) => 2n * sum + BigInt(constant(bit)), 0n);
    const start = Number(memory.start_offset < 0 ? BigInt.asIntN(ADDR.length, address) : address);
    for (const [position, bit] of DATA.entries()) {
      if (!EN || constant(EN[position % width]))
        values.set(start * width + position, bit === 'x' || bit === 'z' ? 'free' : constant(bit));
    }
  }
  return values;
}
