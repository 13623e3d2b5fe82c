/** The flattened, word-level design that Yosys writes as JSON. */
import type { Place } from '../../errors.js';
import { CHOICE_SUFFIX, OWN_PREFIX, WRITTEN_SUFFIX } from '../marks.js';
import { runYosys, type YosysJob } from '../yosys/run.js';

/** A net's number, or a constant. */
export type Bit = number | '0' | '1' | 'x' | 'z';

/** Numbers are strings of binary digits. */
type Attributes = Readonly<Record<string, string | undefined>>;

export interface Wire {
  /** With the instance path, and without the top module. */
  readonly name: string;
  /** Least significant first. */
  readonly bits: readonly Bit[];
  readonly offset?: number;
  readonly upto?: number;
  readonly signed?: number;
  readonly attributes: Attributes;
}

export interface Cell {
  readonly name: string;
  readonly type: string;
  readonly parameters: Attributes;
  readonly attributes: Attributes;
  readonly connections: Readonly<Record<string, readonly Bit[]>>;
}

export interface Memory {
  readonly name: string;
  readonly width: number;
  readonly start_offset: number;
  readonly size: number;
  readonly signed?: number;
  readonly attributes: Attributes;
}

export interface Netlist {
  /** The top module's, in the order of its header. */
  readonly inputs: readonly Wire[];
  readonly inouts: readonly Wire[];
  readonly outputs: readonly Wire[];
  /** Those that the user named, instance by instance in the order of their declarations. */
  readonly named: readonly Wire[];
  /** By name, Yosys's own included. */
  readonly wires: ReadonlyMap<string, Wire>;
  readonly cells: readonly Cell[];
  readonly memories: readonly Memory[];
  /** The user's line, or else the design's file. */
  placeOf(item?: Wire | Cell | Memory): Place;
}

interface JsonModule {
  readonly attributes: Attributes;
  readonly ports: Readonly<Record<string, { direction: string }>>;
  readonly cells: Readonly<Record<string, Omit<Cell, 'name'>>>;
  readonly netnames: Readonly<Record<string, Omit<Wire, 'name'>>>;
  readonly memories?: Readonly<Record<string, Omit<Memory, 'name'>>>;
}

/** Compares the numbers inside two strings by value, so that line 9 comes before line 10. */
export const naturalOrder: (a: string, b: string) => number = new Intl.Collator('en', { numeric: true }).compare;

/** Runs a script that leaves one flat top module. */
export async function compileNetlist(job: YosysJob): Promise<Netlist> {
  return parseNetlist((await runYosys({ ...job, script: [...job.script, 'write_json'] })).output, job);
}

export function parseNetlist(json: string, job: YosysJob): Netlist {
  const top = Object.values<JsonModule>(JSON.parse(json).modules).find(
    ({ attributes }) => attributes.top,
  ) as JsonModule;
  const wires = new Map(Object.entries(top.netnames).map(([name, wire]) => [name, { ...wire, name }]));
  const ports = (direction: string): Wire[] =>
    Object.entries(top.ports).flatMap(([name, port]) => (port.direction === direction && wires.get(name)) || []);
  return {
    inputs: ports('input'),
    inouts: ports('inout'),
    outputs: ports('output'),
    memories: Object.entries(top.memories ?? {}).map(([name, memory]) => ({ ...memory, name })),
    named: inDeclaredOrder([...wires.values()].filter(({ name }) => !isGenerated(name))),
    wires,
    cells: Object.entries(top.cells).map(([name, cell]) => ({ ...cell, name })),
    placeOf: (item) => sourcesOf(item).flatMap(([file, line]) => job.locate(file, line) ?? [])[0] ?? { file: job.file },
  };
}

/** Yosys's names begin with `$` or, for the variables of a call, contain `$func$`. */
export function isGenerated(name: string): boolean {
  return (
    name.startsWith('$') || ['$func$', OWN_PREFIX, CHOICE_SUFFIX, WRITTEN_SUFFIX].some((part) => name.includes(part))
  );
}

/** The files and lines of Yosys's input that made the item. Line 0 stands for none. */
export function sourcesOf(item?: Wire | Cell | Memory): [file: string, line: number][] {
  return [...(item?.attributes.src ?? '').matchAll(/([^|]+):(\d+)\./g)].map(([, file, line]) => [file, Number(line)]);
}

export function numberIn(attributes: Attributes, key: string): number | null {
  const digits = attributes[key];
  return digits === undefined ? null : Number.parseInt(digits, 2);
}

/** The declared number of a wire's bit. */
export function indexOf({ bits, offset = 0, upto }: Wire, position: number): number {
  return offset + (upto ? bits.length - 1 - position : position);
}

export function bitName(wire: Wire, position: number): string {
  return wire.bits.length === 1 ? wire.name : `${wire.name}[${indexOf(wire, position)}]`;
}

function inDeclaredOrder(wires: readonly Wire[]): Wire[] {
  const instanceOf = ({ name }: Wire): string => name.slice(0, name.lastIndexOf('.') + 1);
  // The words of a memory that Yosys has mapped have no source, and come last.
  const keyOf = (wire: Wire): string => `${wire.attributes.src ?? 'z'} ${wire.name}`;
  return wires.toSorted((a, b) => naturalOrder(instanceOf(a), instanceOf(b)) || naturalOrder(keyOf(a), keyOf(b)));
}
