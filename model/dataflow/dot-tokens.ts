import { InputError } from '../errors.js';

export interface DotToken {
  /** `word` is a bare name or number, which may be a keyword. `text` is a quoted or an HTML string, without its marks. */
  readonly kind: 'word' | 'text' | 'sign' | 'end';
  readonly value: string;
  readonly line: number;
}

const BLANK = /\s+|\/\/.*|#.*|\/\*[\s\S]*?\*\//y;
const SIGN = /->|--|[{}[\]=;,:+]/y;
const WORD =
  /[A-Za-z_\u0080-\u2017\u2020-\uffff][\w\u0080-\u009f\u00a1-\u1fff\u2070-\uffff]*|-?(?:\.\d+|\d+(?:\.\d*)?)(?![\w.])/y;
const QUOTED = /"[^"\\]*(?:\\[\s\S][^"\\]*)*"/y;

export function dotTokens(text: string, file: string): DotToken[] {
  const tokens: DotToken[] = [];
  let line = 1;
  for (let at = 0; at < text.length; ) {
    const [kind, written] = pieceAt(text, at) ?? [];
    if (kind === undefined || written === undefined) throw new InputError(faultAt(text, at), { file, line });
    if (kind !== 'blank') tokens.push({ kind, value: kind === 'text' ? unquoted(written) : written, line });
    line += written.split('\n').length - 1;
    at += written.length;
  }
  return [...tokens, { kind: 'end', value: '', line: tokens.at(-1)?.line ?? 1 }];
}

function pieceAt(text: string, at: number): [DotToken['kind'] | 'blank', string] | undefined {
  for (const [kind, pattern] of [
    ['blank', BLANK],
    ['sign', SIGN],
    ['word', WORD],
    ['text', QUOTED],
  ] as const) {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) return [kind, match[0]];
  }
  if (text[at] !== '<') return undefined;
  for (let end = at, depth = 0; end < text.length; end++) {
    depth += Number(text[end] === '<') - Number(text[end] === '>');
    if (depth === 0) return ['text', text.slice(at, end + 1)];
  }
  return undefined;
}

function unquoted(written: string): string {
  return written.slice(1, -1).replace(/\\[\s\S]/g, (pair) => (pair === '\\"' ? '"' : pair === '\\\n' ? '' : pair));
}

function faultAt(text: string, at: number): string {
  if (text.startsWith('/*', at)) return 'a comment is not closed; add */';
  if (text[at] === '"' || text[at] === '<') return `a string is not closed; add ${text[at] === '"' ? '"' : '>'}`;
  const [piece] = /^[^\s\][;,]{1,30}/.exec(text.slice(at, at + 30)) ?? [text[at]];
  return `${piece} is no name in DOT; put it between two plain "`;
}
