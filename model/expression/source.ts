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

export function placeOf({ source, offset }: Position): Place {
  const lines = source.text.slice(0, offset).split('\n');
  return { file: source.name, line: lines.length, column: lines[lines.length - 1].length + 1 };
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
