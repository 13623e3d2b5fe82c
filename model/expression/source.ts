import { InputError, type Place } from '../errors.js';

/** A text that is being read. A formula has no file to look at, so its errors quote it. */
export interface Source {
  readonly name: string;
  readonly text: string;
  readonly kind: 'file' | 'formula';
}

export interface Position {
  readonly source: Source;
  readonly offset: number;
}

/** Characters quoted on each side of a fault. */
const EXCERPT_REACH = 60;

export function fail(at: Position, problem: string): never {
  const quoted = at.source.kind === 'formula' ? `\n${excerpt(at)}` : '';
  throw new InputError(problem + quoted, placeOf(at));
}

/** By source, since each of a model's thousands of properties asks for its line. */
const lineStarts = new WeakMap<Source, number[]>();

export function placeOf({ source, offset }: Position): Place {
  const starts = lineStarts.get(source) ?? [0, ...Array.from(source.text.matchAll(/\n/g), ({ index }) => index + 1)];
  lineStarts.set(source, starts);
  let [low, high] = [0, starts.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle;
  }
  return { file: source.name, line: low + 1, column: offset - starts[low] + 1 };
}

/** The line of the fault, with a caret under it. */
function excerpt({ source: { text }, offset }: Position): string {
  const printable = (part: string): string => part.replace(/\p{Cc}/gu, ' ');
  const before = text.slice(0, offset).split('\n').at(-1) ?? '';
  const after = text.slice(offset).split('\n', 1)[0];
  const left = before.length > EXCERPT_REACH ? `...${before.slice(-EXCERPT_REACH)}` : before;
  const right = after.length > EXCERPT_REACH ? `${after.slice(0, EXCERPT_REACH)}...` : after;
  return `    ${printable(left + right)}\n    ${' '.repeat(left.length)}^`;
}
