import type { Place } from '../errors.js';

export interface Token {
  /** A `word` is a signal with its indices, a value or an operator such as AG. A `macro` starts with a backslash. */
  readonly kind: 'word' | 'macro' | 'symbol';
  readonly text: string;
  readonly at: Place;
}

const INDEX = String.raw`<\*\d+\*>|<\d+>|\[\s*-?\d+\s*(?::\s*-?\d+\s*)?\]`;
const WORD = String.raw`(?:[\w$]+|"[^"]+")(?:\.[\w$]+|${INDEX})*`;
const TOKEN = new RegExp(String.raw`#.*|(${WORD})|(\\\w+)|<->|->|&&|\|\||==|!=|[^\s\x1a]`, 'gu');

export function tokenise(text: string, file: string): Token[] {
  return text.split('\n').flatMap((line, index) =>
    [...line.matchAll(TOKEN)]
      .filter(([matched]) => !matched.startsWith('#'))
      .map((match) => ({
        kind: match[1] ? 'word' : match[2] ? 'macro' : 'symbol',
        text: match[0],
        at: { file, line: index + 1, column: match.index + 1 },
      })),
  );
}
