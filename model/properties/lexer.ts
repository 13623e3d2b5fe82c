import type { Place } from '../errors.js';

export interface Token {
  /** A `word` is a signal with its indices, a value or an operator such as AG. A `macro` starts with a backslash. */
  readonly kind: 'word' | 'macro' | 'symbol';
  readonly text: string;
  readonly at: Place;
  readonly offset: number;
}

const INDEX = String.raw`<\*\d+\*>|<\d+>|\[\s*-?\d+\s*(?::\s*-?\d+\s*)?\]`;
const WORD = String.raw`(?:[\w$]+|"[^"]+")(?:\.[\w$]+|${INDEX})*`;
const TOKEN = new RegExp(String.raw`#.*|(${WORD})|(\\\w+)|<->|->|&&|\|\||==|!=|[^\s\x1a]`, 'gu');

export function tokenise(text: string, file: string): Token[] {
  let nextLine = 0;
  return text.split('\n').flatMap((line, index) => {
    const lineStart = nextLine;
    nextLine += line.length + 1;
    return [...line.matchAll(TOKEN)]
      .filter(([matched]) => !matched.startsWith('#'))
      .map((match) => ({
        kind: match[1] ? 'word' : match[2] ? 'macro' : 'symbol',
        text: match[0],
        at: { file, line: index + 1, column: match.index + 1 },
        offset: lineStart + match.index,
      }));
  });
}

/** With one space wherever something stood between two of them. */
export function textOf(tokens: readonly Token[]): string {
  const touches = (before: Token, { at }: Token): boolean =>
    before.at.line === at.line && Number(before.at.column) + before.text.length === at.column;
  return tokens.map((token, i) => (i === 0 || touches(tokens[i - 1], token) ? '' : ' ') + token.text).join('');
}
