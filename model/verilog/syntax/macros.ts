import { InputError } from '../../errors.js';
import { type Token, tokenise } from './lexer.js';

export interface Macro {
  /** Null if it takes no arguments. */
  readonly parameters: readonly Parameter[] | null;
  readonly body: readonly Token[];
}

interface Parameter {
  readonly name: string;
  readonly fallback: readonly Token[] | null;
}

export function parametersOf(items: readonly (readonly Token[])[]): Parameter[] {
  return items.map((item) => ({ name: item[0]?.text ?? '', fallback: item[1]?.text === '=' ? item.slice(2) : null }));
}

/** The body with these arguments. `checkSize` may refuse it before it is put together. */
export function substitute(
  { parameters, body }: Macro,
  given: readonly (readonly Token[])[] | null,
  { text, at }: Token,
  checkSize: (tokens: number) => void,
): Token[] {
  const values = new Map<string, readonly Token[]>();
  for (const [index, { name, fallback }] of (parameters ?? []).entries()) {
    const value = given?.[index]?.length
      ? given[index]
      : (fallback?.map((each) => ({ ...each, at })) ?? given?.[index]);
    if (!given || !value || given.length > (parameters?.length ?? 0))
      throw new InputError(`the macro ${text} takes ${parameters?.length} arguments; give them in parentheses`, at);
    values.set(name, value);
  }
  const pieces = body.map((token) => values.get(token.text) ?? [{ ...token, at }]);
  checkSize(pieces.reduce((sum, { length }) => sum + length, 0));
  return quoteAndPaste(pieces.flat());
}

/** `" ... `" makes a string of what lies between, and `` one token of two. */
function quoteAndPaste(tokens: readonly Token[]): Token[] {
  const result: Token[] = [];
  for (let position = 0; position < tokens.length; position++) {
    const token = tokens[position];
    if (token.text === '`"') {
      const words: string[] = [];
      while (++position < tokens.length && tokens[position].text !== '`"') words.push(tokens[position].text);
      result.push({ ...token, kind: 'string', text: JSON.stringify(words.join(' ').replaceAll(' `` ', '')) });
    } else if (token.text !== '``') {
      const before = tokens[position - 1]?.text === '``' ? result.pop() : undefined;
      const pasted = before ? tokenise(before.text + token.text, token.at.file) : null;
      result.push(...(pasted?.map((each) => ({ ...each, at: token.at, startsLine: false })) ?? [token]));
    }
  }
  return result;
}

/** Splits the parentheses that open at `from` at their own commas. */
export function argumentList(tokens: readonly Token[], from: number): { items: Token[][]; end: number } {
  const items: Token[][] = [[]];
  for (let position = from + 1, depth = 0; position < tokens.length; position++) {
    const { text } = tokens[position];
    if (depth === 0 && text === ')') return { items, end: position + 1 };
    if (text === '(' || text === '[' || text === '{') depth++;
    if (text === ')' || text === ']' || text === '}') depth--;
    if (depth === 0 && text === ',') items.push([]);
    else items[items.length - 1].push(tokens[position]);
  }
  throw new InputError('this list of macro arguments never ends; add ")"', tokens[from].at);
}
