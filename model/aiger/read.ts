/** Reads AIGER 1.9, ASCII or binary (Biere 2007; Biere, Heljanko, Wieringa 2011). */
import { type Circuit, createSymbols, mapRoots, type Roots, SECTIONS, type Section, type Symbols } from '../circuit.js';
import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { Lit } from '../literal.js';
import { decodeText, readBytes } from '../text.js';
import { AsciiDefinitions } from './ascii-definitions.js';
import { Cursor, printable } from './cursor.js';

type Header = Readonly<Record<Section | 'maxVariable' | 'gates', number>>;

export function readAigerFile(file: string): Circuit {
  return parseAiger(readBytes(file), file);
}

/** `file` only names the input in messages. */
export function parseAiger(content: Uint8Array | string, file = 'circuit'): Circuit {
  return parseNumbered(content, file).circuit;
}

/** A circuit beside the numbers of its file, which in ASCII may have gaps and any order. */
export interface NumberedCircuit {
  readonly circuit: Circuit;
  /** The circuit's literal for one of the file; null if the file does not define it. */
  literalFor(written: Lit): Lit | null;
  /** The line of the first comment, as far as lines can be counted. */
  readonly commentLine: number | undefined;
}

/** With `resetFunctions`, as in a witness circuit, `reset` may hold any literal. Nothing else can take such a circuit. */
export function parseNumbered(content: Uint8Array | string, file: string, resetFunctions = false): NumberedCircuit {
  const raw = typeof content === 'string' ? Buffer.from(content) : content;
  if (startsWith(raw, 'aig2 ')) {
    const remedy = 'write it without -c, or convert it with abc -c "read_aiger IN.aig; write_aiger -s OUT.aig"';
    throw new InputError(`this is ABC's compact form of AIGER, which only ABC reads; ${remedy}`, { file, line: 1 });
  }
  const binary = startsWith(raw, 'aig ');
  const cursor = new Cursor(binary ? raw : Buffer.from(decodeText(raw)), file);
  const header = readHeader(cursor, binary);
  const ascii = binary
    ? null
    : new AsciiDefinitions(cursor, header.maxVariable, header.inputs + header.latches, header.gates);

  const checked = (literal: Lit, reader: string): Lit => {
    const largest = 2 * header.maxVariable + 1;
    if (literal > largest) cursor.fail(`${reader} reads literal ${literal}, but the header allows at most ${largest}`);
    ascii?.noteUse(literal);
    return literal;
  };
  const readLiterals = (count: number, what: string): Lit[] => {
    const literals: Lit[] = [];
    while (literals.length < count) {
      cursor.readNumbers(what, 1);
      literals.push(checked(cursor.numbers[0], what));
    }
    return literals;
  };

  ascii?.readInputs(header.inputs);
  const { next, reset } = readLatches(cursor, header, ascii, checked, resetFunctions);
  const outputs = readLiterals(header.outputs, 'an output');
  const bad = readLiterals(header.bad, 'a bad state');
  const constraints = readLiterals(header.constraints, 'a constraint');
  const justice = Array.from({ length: header.justice }, () => {
    cursor.readNumbers('the size of a justice property', 1);
    return cursor.numbers[0];
  }).map((size) => readLiterals(size, 'a justice literal'));
  const fairness = readLiterals(header.fairness, 'a fairness constraint');
  const roots: Roots = { outputs, bad, constraints, justice, fairness, initialConstraints: [], signals: [] };

  const { left, right, translate } = ascii ? ascii.readGates() : readBinaryGates(cursor, header);
  const circuit: Circuit = {
    inputCount: header.inputs,
    latchCount: header.latches,
    gateCount: header.gates,
    next: next.map(translate),
    reset: reset.map(translate),
    left,
    right,
    ...mapRoots(roots, translate),
    ...readSymbolsAndComments(cursor, header),
  };
  const isDefined = (written: Lit): boolean => written <= 2 * header.maxVariable + 1 && (ascii?.has(written) ?? true);
  return {
    circuit,
    literalFor: (written) => (isDefined(written) ? translate(written) : null),
    commentLine: ascii ? cursor.line + 1 : undefined,
  };
}

function startsWith(bytes: Uint8Array, word: string, offset = 0): boolean {
  return [...word].every((letter, i) => bytes[offset + i] === letter.charCodeAt(0));
}

function readHeader(cursor: Cursor, binary: boolean): Header {
  for (; cursor.bytes[cursor.offset] <= 32; cursor.offset++) if (cursor.bytes[cursor.offset] === 10) cursor.line++;
  if (cursor.remaining === 0) cursor.fail('the file is empty; an AIGER file starts with "aag" or "aig"', 1);
  if (!binary && !startsWith(cursor.bytes, 'aag', cursor.offset)) {
    const remedy = startsWith(cursor.bytes, 'aig', cursor.offset)
      ? 'this binary file was saved as text, so get the original again'
      : 'check that this is the right file';
    cursor.fail(`an AIGER file starts with "aag" or "aig" and five to nine numbers; ${remedy}`, cursor.line + 1);
  }
  cursor.offset += 3;
  const count = cursor.readNumbers('the header (M I L O A, then optionally B C J F)', 5, 9);
  const [maxVariable, inputs, latches, outputs, gates, bad = 0, constraints = 0, justice = 0, fairness = 0] =
    cursor.numbers.slice(0, count);

  const defined = inputs + latches + gates;
  if (defined > LIMITS.circuitVariables || maxVariable >= 2 ** 30) {
    cursor.fail(
      `the header promises ${Math.max(defined, maxVariable)} variables, but the limit is ${LIMITS.circuitVariables}; check the header`,
    );
  }
  if (binary ? maxVariable !== defined : maxVariable < defined) {
    cursor.fail(`the header gives M = ${maxVariable}, but inputs, latches and gates add up to ${defined}; correct M`);
  }
  // Each item takes at least two bytes, so nothing is allocated for a file that cannot hold what it promises. Small
  // files are read on, to name the very line that is missing.
  const items = (binary ? 0 : inputs) + latches + outputs + gates + bad + constraints + justice + fairness;
  if (items > 100_000 && 2 * items - 1 > cursor.remaining) {
    cursor.fail(
      `the header promises ${items} items, but only ${Math.max(0, cursor.remaining)} bytes follow; the file is cut off, or the header is wrong`,
    );
  }
  return { maxVariable, inputs, latches, outputs, gates, bad, constraints, justice, fairness };
}

function readLatches(
  cursor: Cursor,
  header: Header,
  ascii: AsciiDefinitions | null,
  checked: (literal: Lit, reader: string) => Lit,
  resetFunctions: boolean,
): Pick<Circuit, 'next' | 'reset'> {
  const next = new Int32Array(header.latches);
  const reset = new Int32Array(header.latches);
  const nextField = ascii ? 1 : 0;
  for (let latch = 0; latch < header.latches; latch++) {
    const count = cursor.readNumbers('a latch', nextField + 1, nextField + 2);
    const own = ascii ? ascii.define(cursor.numbers[0], 'a latch') : 2 * (header.inputs + latch + 1);
    next[latch] = checked(cursor.numbers[nextField], `latch ${own}`);
    reset[latch] = count > nextField + 1 ? cursor.numbers[nextField + 1] : 0;
    if (resetFunctions) checked(reset[latch], `the reset of latch ${own}`);
    else if (reset[latch] > 1 && reset[latch] !== own) {
      cursor.fail(
        `latch ${own} resets to literal ${reset[latch]}, and reset functions are not part of AIGER 1.9; use 0, 1, or ${own} for "uninitialised"`,
      );
    }
  }
  return { next, reset };
}

function readBinaryGates(cursor: Cursor, header: Header): ReturnType<AsciiDefinitions['readGates']> {
  const left = new Int32Array(header.gates);
  const right = new Int32Array(header.gates);
  for (let gate = 0, own = 2 * (header.inputs + header.latches + 1); gate < header.gates; gate++, own += 2) {
    const larger = own - cursor.readDelta(own);
    const smaller = larger - cursor.readDelta(own);
    if (larger === own) cursor.failInGate(own, 'reads itself; the file is damaged');
    if (smaller < 0)
      cursor.failInGate(own, 'reads a literal below 0; the file is damaged, perhaps by a text-mode transfer');
    left[gate] = larger;
    right[gate] = smaller;
  }
  return { left, right, translate: (literal) => literal };
}

function readSymbolsAndComments(cursor: Cursor, header: Header): { symbols: Symbols; comments: string[] } {
  const symbols = createSymbols();
  const lines = cursor.readRest();
  if (lines.at(-1) === '') lines.pop();
  for (const [index, untrimmed] of lines.entries()) {
    cursor.line++;
    const line = untrimmed.trim();
    if (line === 'c') return { symbols, comments: lines.slice(index + 1) };
    // ABC's "&w" puts binary records right behind the "c": each a letter and a big-endian length.
    if (/^c[a-z]\0/i.test(line)) break;
    // Old editors end a file with Ctrl-Z.
    if (line === '' || line === '\x1a') continue;
    const match = /^([ilobcjf])(\d+)(?:\s+(.*))?$/s.exec(line);
    const section = SECTIONS.find((name) => name[0] === match?.[1]);
    if (!match || !section) {
      const remedy = /^\d/.test(line)
        ? "the header's counts are too small"
        : 'comments start after a line with only "c"';
      cursor.fail(`expected a symbol such as "i0 name" but found "${printable(line)}"; ${remedy}`);
    }
    const position = Number(match[2]);
    if (position >= header[section]) {
      cursor.fail(
        `symbol ${match[1]}${match[2]} names nothing: "${section}" has ${header[section]} items, counted from 0`,
      );
    }
    if (symbols[section].has(position)) cursor.fail(`${match[1]}${position} has a name already; remove one of the two`);
    symbols[section].set(position, match[3] ?? '');
  }
  return { symbols, comments: [] };
}
