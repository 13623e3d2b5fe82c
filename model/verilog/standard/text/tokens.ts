/** Small steps over a design's tokens, which the standard dialect rewrites without parsing expressions. */
import type { Place } from '../../../errors.js';
import { type Token, tokenise } from '../../syntax/lexer.js';

export type Tokens = readonly Token[];

/** From the first token to the position after the last. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** How far a token changes the depth of brackets. */
export function nesting({ text }: Token): number {
  return text === '(' || text === '[' || text === '{' ? 1 : text === ')' || text === ']' || text === '}' ? -1 : 0;
}

/** The position after the bracket that closes the one at `from`, or `from` if none opens there. */
export function afterBrackets(tokens: Tokens, from: number): number {
  if (!tokens[from] || nesting(tokens[from]) !== 1) return from;
  let [position, depth] = [from, 0];
  do depth += nesting(tokens[position++]);
  while (depth > 0 && position < tokens.length);
  return position;
}

/** What the brackets at `from` hold. */
export function inside(tokens: Tokens, from: number): Range {
  return { from: from + 1, to: Math.max(from + 1, afterBrackets(tokens, from) - 1) };
}

/** The first position outside brackets whose token passes the test, or the end. */
export function findOutside(tokens: Tokens, from: number, test: (token: Token, position: number) => boolean): number {
  let position = from;
  while (position < tokens.length && !test(tokens[position], position))
    position = Math.max(position + 1, afterBrackets(tokens, position));
  return position;
}

export function splitAt(tokens: Tokens, separator: string): Token[][] {
  const parts: Token[][] = [];
  for (let from = 0; from <= tokens.length; ) {
    const to = findOutside(tokens, from, ({ text }) => text === separator);
    parts.push(tokens.slice(from, to));
    from = to + 1;
  }
  return parts;
}

/** Without any parentheses around it all. */
export function unwrapped(tokens: Tokens): Tokens {
  let bare = tokens;
  while (bare[0]?.text === '(' && afterBrackets(bare, 0) === bare.length) bare = bare.slice(1, inside(bare, 0).to);
  return bare;
}

export function isName(token: Token | undefined): boolean {
  return token?.kind === 'name' || token?.kind === 'escaped';
}

export function startsAttribute(tokens: Tokens, position: number): boolean {
  return tokens[position]?.text === '(' && tokens[position + 1]?.text === '*' && isName(tokens[position + 2]);
}

export function afterAttributes(tokens: Tokens, from: number): number {
  let position = from;
  while (startsAttribute(tokens, position)) position = afterBrackets(tokens, position);
  return position;
}

/** Tokens from pieces of text, which count as written at `at`, and from other tokens. */
export function code(at: Place, ...pieces: readonly (string | Tokens)[]): Token[] {
  return pieces.flatMap((piece) =>
    typeof piece === 'string' ? tokenise(piece, at.file).map((token) => ({ ...token, at })) : piece,
  );
}

export function spelling(tokens: Tokens): string {
  return tokens.map(({ text }) => text).join(' ');
}

/** Changes to a list of tokens that leave every position valid. Make inner changes before those around them. */
export class Edits {
  private readonly slots: Tokens[];
  private readonly before = new Map<number, Token[]>();

  constructor(readonly tokens: Tokens) {
    this.slots = tokens.map((token) => [token]);
  }

  replace({ from, to }: Range, ...pieces: readonly (string | Tokens)[]): void {
    const replacement = code(this.tokens[from].at, ...pieces);
    this.slots.fill([], from, to);
    this.slots[from] = replacement;
  }

  replaceToken(position: number, ...pieces: readonly (string | Tokens)[]): void {
    this.replace({ from: position, to: position + 1 }, ...pieces);
  }

  /** These stay even if the token at the position is replaced. */
  insert(position: number, ...pieces: readonly (string | Tokens)[]): void {
    const { at } = this.tokens[Math.min(position, this.tokens.length - 1)];
    this.before.set(position, [...(this.before.get(position) ?? []), ...code(at, ...pieces)]);
  }

  /** With the changes so far, but for what was inserted before its first token. */
  read({ from, to }: Range): Token[] {
    return this.slots
      .slice(from, to)
      .flatMap((slot, index) => [...((index > 0 && this.before.get(from + index)) || []), ...slot]);
  }
}

/** The text for Yosys, with the user's place for each of its lines. */
export function print(tokens: Tokens): { text: string; places: Place[] } {
  const pieces: string[] = [];
  const places: Place[] = [];
  for (const [position, token] of tokens.entries()) {
    const previous = tokens[position - 1];
    if (previous?.at.line !== token.at.line || previous.at.file !== token.at.file) {
      if (previous) pieces.push('\n');
      places.push({ file: token.at.file, line: token.at.line });
    } else if (!touches(previous, token)) pieces.push(' ');
    pieces.push(token.text);
  }
  return { text: `${pieces.join('')}\n`, places };
}

/** What the lexer takes for several tokens, as in `++`, `'0` and `1.5e3`, must stay in one piece. */
function touches(first: Token, second: Token): boolean {
  if (first.offset + first.text.length !== second.offset || first.kind === 'escaped') return false;
  return first.kind === 'symbol' || first.kind === 'decimal' || second.kind === 'symbol';
}
