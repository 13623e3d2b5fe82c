/** The text of BTOR2 witnesses, before anything is made of it. */
import { InputError } from '../errors.js';
import { readBits } from './constants.js';
import { type Line, linesOf } from './line.js';
import type { Node } from './syntax.js';

export interface Assignment {
  readonly node: Node;
  /** Null for a bit-vector, and for all cells of an array: some checkers write [*], and then the exceptions. */
  readonly address: bigint | null;
  readonly value: bigint;
}

export interface WitnessBlock {
  /** Such as `b0` and `j1`. */
  readonly labels: readonly string[];
  /** The assignments to states and inputs, by step. */
  readonly steps: readonly (readonly Assignment[])[];
}

/** `variables` has the model's inputs and states in the order of its file. There is at least one block. */
export function* witnessBlocks(text: string, file: string, variables: readonly Node[]): Generator<WitnessBlock> {
  const lines = [...linesOf(text, file)];
  const those = (op: string): Node[] => variables.filter((node) => node.op === op);
  const parts = new Map([
    ['#', those('state')],
    ['@', those('input')],
  ]);
  for (let at = 0; at === 0 || at < lines.length; at++) {
    const labels = lines[at]?.peek() === 'sat' ? labelsOn(lines[at + 1]) : [];
    if (labels.length === 0) {
      const place = { file, line: lines[at]?.number ?? 1 };
      throw new InputError('a BTOR2 witness starts with "sat" and a property such as "b0"; check the file', place);
    }
    const steps: Assignment[][] = [];
    let members: Node[] | undefined;
    let stepCount = 0;
    for (at += 2; lines[at]?.peek() !== '.' || stepCount === 0; at++) {
      const line = lines[at] ?? lines[at - 1].fail('the witness ends without its closing "."; the writer was cut off');
      const [, mark, digits] = /^([#@])(\d+)$/.exec(line.peek() ?? '') ?? [];
      if (!mark) {
        const assignment = readAssignment(line, members);
        steps[steps.length - 1].push(assignment);
        continue;
      }
      if (Number(digits) !== stepCount) line.reject(`step ${stepCount}`, mark + digits, 'give each step a part "@"');
      members = parts.get(mark);
      steps[stepCount] ??= [];
      if (mark === '@') stepCount++;
    }
    yield { labels, steps: steps.slice(0, stepCount) };
  }
}

function labelsOn(line: Line | undefined): string[] {
  const labels: string[] = [];
  while (line?.peek() !== undefined) {
    const label = line.word('a property');
    if (!/^[bj]\d+$/.test(label)) return [];
    labels.push(label);
  }
  return labels;
}

function readAssignment(line: Line, members: readonly Node[] | undefined): Assignment {
  if (!members) line.reject('"#0" or "@0"', line.word('a step'));
  const position = line.natural('the position of an input or a state');
  const node = members[position] ?? line.fail(`the model has nothing at position ${position}; is it the right one?`);
  const { width, indexWidth } = node.sort;
  const index = indexWidth > 0 ? line.word('an index in brackets').replace(/^\[(.*)\]$/, '$1') : '*';
  return { node, address: index === '*' ? null : readBits(line, indexWidth, index), value: readBits(line, width) };
}
