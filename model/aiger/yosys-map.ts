/** The files in which Yosys's `write_aiger` puts the names: those of `-map` and `-vmap`, and the JSON of `-ywmap`. */
import { z } from 'zod';
import { type Circuit, createSymbols, type Signal, variableCount } from '../circuit.js';
import { InputError, type Place } from '../errors.js';
import { FALSE } from '../literal.js';
import { asWords } from '../signals.js';
import { readText } from '../text.js';
import { printable } from './cursor.js';
import { INITIAL_VALUE, yosysBits } from './yosys-names.js';

/** By the first word of a line: what its number counts, and what stands before the name in a symbol. */
const KINDS = {
  input: { section: 'inputs', prefix: '' },
  init: { section: 'inputs', prefix: INITIAL_VALUE },
  latch: { section: 'latches', prefix: '' },
  invlatch: { section: 'latches', prefix: '!' },
  output: { section: 'outputs', prefix: '' },
  wire: { section: 'literals', prefix: '' },
} as const;
const MAP_LINE = new RegExp(`^(${Object.keys(KINDS).join('|')})\\s+(\\d+)\\s+(-?\\d+)\\s+(\\S+)$`);
const SAME_RUN = 'use the map that Yosys wrote together with this model';

interface Entry {
  readonly kind: keyof typeof KINDS;
  readonly position: number;
  readonly bit: number;
  readonly name: string;
  readonly place: Place;
}

/** The circuit with the map's names in place of its own. */
export function withYosysMap(circuit: Circuit, file: string): Circuit {
  const text = readText(file);
  const { entries, assertions } = text.trimStart().startsWith('{')
    ? parseWitnessMap(text, file, circuit)
    : { entries: parseMap(text, file), assertions: [] };
  const symbols = createSymbols(circuit.symbols);
  for (const [index, name] of assertions.entries()) symbols.bad.set(index, name);

  const vectors = new Set(entries.filter(({ bit }) => bit !== 0).map(({ name }) => name));
  const named = new Set<string>();
  const wires: Signal[] = [];
  for (const entry of entries) {
    requireFit(circuit, entry);
    const { section, prefix } = KINDS[entry.kind];
    const name = prefix + (vectors.has(entry.name) ? `${entry.name}[${entry.bit}]` : entry.name);
    if (section === 'literals') {
      // The others are the inner nets of synthesis, by the thousand.
      if (!name.startsWith('$')) wires.push({ name, bits: [entry.position], type: { kind: 'boolean' }, role: 'wire' });
      continue;
    }
    const key = `${section} ${entry.position}`;
    symbols[section].set(entry.position, named.has(key) ? `${symbols[section].get(entry.position)} ${name}` : name);
    named.add(key);
  }
  const bits = new Map(yosysBits({ ...circuit, symbols }).map((bit) => [bit.name, bit]));
  for (const wire of wires) if (!bits.has(wire.name)) bits.set(wire.name, wire);
  return { ...circuit, symbols, signals: asWords([...bits.values()]) };
}

function parseMap(text: string, file: string): Entry[] {
  const entries = text.split('\n').flatMap((untrimmed, index): Entry[] => {
    const [line, place] = [untrimmed.replace('\x1a', '').trim(), { file, line: index + 1 }];
    if (line === '' || /^ninitff\s+\d+$/.test(line)) return [];
    const [, kind, position, bit, name] = MAP_LINE.exec(line) ?? [];
    if (kind) return [{ kind: kind as Entry['kind'], position: Number(position), bit: Number(bit), name, place }];
    const problem = `expected a line such as "latch 3 0 count" but found "${printable(line)}"`;
    throw new InputError(`${problem}; give the file of Yosys's "write_aiger -map"`, place);
  });
  if (entries.length > 0) return entries;
  throw new InputError(`the map names nothing; ${SAME_RUN}`, { file, line: 1 });
}

function parseWitnessMap(text: string, file: string, circuit: Circuit): { entries: Entry[]; assertions: string[] } {
  const path = z.array(z.string()).transform((parts) => parts.map((part) => part.replace(/^\\/, '')).join('.'));
  const inputs = z.array(z.object({ input: z.int().min(0), offset: z.int(), path })).default([]);
  const counts = { input_count: z.int(), latch_count: z.int() };
  const schema = z.object({ ...counts, inputs, seqs: inputs, inits: inputs, asserts: z.array(path).default([]) });
  let map: z.output<typeof schema>;
  try {
    map = schema.parse(JSON.parse(text));
  } catch {
    throw new InputError('this is not what "write_aiger -ywmap" writes; get the file again', { file, line: 1 });
  }
  const { input_count: inputCount, latch_count: latchCount, asserts: assertions } = map;
  if (inputCount !== circuit.inputCount || latchCount !== circuit.latchCount || assertions.length > circuit.bad.length)
    throw new InputError(`the map is for another number of inputs, latches or assertions; ${SAME_RUN}`, { file });
  const entriesOf = (kind: Entry['kind'], listed: typeof map.inputs): Entry[] =>
    listed.map(({ input, offset, path: name }) => ({ kind, position: input, bit: offset, name, place: { file } }));
  return {
    entries: [...entriesOf('input', [...map.inputs, ...map.seqs]), ...entriesOf('init', map.inits)],
    assertions,
  };
}

function requireFit(circuit: Circuit, { kind, position, place }: Entry): void {
  const { section } = KINDS[kind];
  const { inputCount: inputs, latchCount: latches, outputs } = circuit;
  const count = { inputs, latches, outputs: outputs.length, literals: 2 * variableCount(circuit) }[section];
  if (position >= count)
    throw new InputError(`there is no ${kind} ${position} among the model's ${count} ${section}; ${SAME_RUN}`, place);
  if (kind === 'invlatch' && circuit.reset[position] !== FALSE)
    throw new InputError(`latch ${position} does not start at 0, as an inverted one does; ${SAME_RUN}`, place);
}
