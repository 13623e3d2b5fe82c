/** Puts declared properties and sequences in place of their uses, and finds a property's clock and `disable iff`. */
import { InputError } from '../../../errors.js';
import type { Token } from '../../syntax/lexer.js';
import { Unsupported } from '../property.js';
import { type Declaration, lookUp, type Scope, seenFrom } from './scopes.js';
import { afterTiming } from './statements.js';
import {
  afterBrackets,
  code,
  type Edits,
  findOutside,
  inside,
  isName,
  type Range,
  spelling,
  splitAt,
  type Tokens,
  unwrapped,
} from './tokens.js';

const MAX_NESTING = 32;
const MAX_TOKENS = 100_000;

interface ClockedProperty {
  /** What follows `@`, without parentheses. Null if the property names none. */
  readonly clock: Tokens | null;
  readonly disable: Tokens | null;
  readonly body: Tokens;
}

export function resolveProperty(edits: Edits, range: Range, scope: Scope): ClockedProperty {
  const expanded = expand(edits, edits.read(range), scope, 0);
  // The same clock may be named again in each part.
  const clocks = new Map<string, Tokens>();
  const rest: Token[] = [];
  for (let position = 0; position < expanded.length; position++) {
    if (expanded[position].text === '@') {
      const end = afterTiming(expanded, position);
      const clock = clockNamed(edits, unwrapped(expanded.slice(position + 1, end)), scope);
      clocks.set(spelling(clock.filter(({ text }) => !/^[()]$/.test(text))), clock);
      // A clock further in leaves the part before it to the default one.
      const outer =
        clocks.size === 1 &&
        rest.some(({ text }) => /^(##|\|[-=]>|and|or)$/.test(text)) &&
        !isClockFirst(expanded) &&
        defaultClock(edits, scope);
      if (outer) clocks.set(spelling(outer.filter(({ text }) => !/^[()]$/.test(text))), outer);
      position = end - 1;
    } else rest.push(expanded[position]);
  }
  if (clocks.size > 1) throw new Unsupported('a second clock');
  let body = unwrapped(rest);
  const defaultDisable = lookUp(scope, (each) => each.defaultDisable);
  let disable: Tokens | null = null;
  if (body[0]?.text === 'disable' && body[1]?.text === 'iff') {
    const end = afterBrackets(body, 2);
    [disable, body] = [body.slice(2, end), body.slice(end)];
  } else if (defaultDisable) disable = readIn(scope, edits, defaultDisable);
  const viaClocking = body.find(
    ({ text }, position) => body[position + 1]?.text === '.' && lookUp(scope, ({ clockings }) => clockings.get(text)),
  );
  if (viaClocking) throw new Unsupported(`a name inside the clocking block ${viaClocking.text}; use the signal itself`);
  return { clock: [...clocks.values()][0] ?? null, disable, body };
}

function isClockFirst(tokens: Tokens): boolean {
  const first = tokens.findIndex(({ text }) => /^(@|##|\|[-=]>|and|or)$/.test(text));
  return tokens[first].text === '@';
}

export function defaultClock(edits: Edits, scope: Scope): Tokens | null {
  const name = lookUp(scope, (each) => each.defaultClocking);
  const range = name === undefined ? undefined : lookUp(scope, ({ clockings }) => clockings.get(name));
  return range ? unwrapped(readIn(scope, edits, range)) : null;
}

function clockNamed(edits: Edits, event: Tokens, scope: Scope): Tokens {
  const range = event.length === 1 ? lookUp(scope, ({ clockings }) => clockings.get(event[0].text)) : undefined;
  return range ? unwrapped(readIn(scope, edits, range)) : event;
}

function readIn(scope: Scope, edits: Edits, declaration: Declaration): Tokens {
  return edits.read(declaration).flatMap((_, position, tokens) => seenFrom(scope, declaration.home, tokens, position));
}

function expand(edits: Edits, tokens: Tokens, scope: Scope, depth: number): Token[] {
  if (depth > MAX_NESTING) throw new Unsupported('a property that uses itself');
  let result: Token[] = [];
  for (let position = 0; position < tokens.length; ) {
    const { text, at } = tokens[position];
    const isQualified = tokens[position + 1]?.text === '::';
    const name = isQualified ? `${text}::${tokens[position + 2]?.text}` : text;
    const isMember = /^(\.|::)$/.test(tokens[position - 1]?.text);
    const declaration = isMember
      ? undefined
      : lookUp(scope, ({ declarations, names }) => declarations.get(name) ?? (names.has(name) ? 'hidden' : undefined));
    if (declaration === 'ambiguous')
      throw new Unsupported(`"${name}", which is declared twice; put its package and :: before it`);
    if (!declaration || declaration === 'hidden') {
      result.push(tokens[position++]);
      continue;
    }
    const open = position + (isQualified ? 3 : 1);
    position = tokens[open]?.text === '(' ? afterBrackets(tokens, open) : open;
    const given = position > open + 2 ? splitAt(tokens.slice(open + 1, position - 1), ',') : [];
    const body = instantiate(edits.read(declaration), given, tokens[open - 1], (words, index) =>
      seenFrom(scope, declaration.home, words, index),
    );
    result = result.concat(code(at, '(', expand(edits, body, scope, depth + 1), ')'));
    if (result.length > MAX_TOKENS) throw new Unsupported(`more than ${MAX_TOKENS} words`);
  }
  return result;
}

/** `declaration` runs from `property` or `sequence` to before its closing word. */
function instantiate(
  declaration: Tokens,
  given: readonly Tokens[],
  use: Token,
  freeWord: (tokens: Tokens, position: number) => Tokens,
): Token[] {
  const header = findOutside(declaration, 0, ({ text }) => text === ';');
  const [body = [], ...more] = splitAt(declaration.slice(header + 1), ';').filter(({ length }) => length > 0);
  if (more.length > 0) throw new Unsupported('local variables');
  const list = header > 4 ? splitAt(declaration.slice(3, inside(declaration, 2).to), ',') : [];
  const wrong = new InputError(`"${use.text}" takes ${list.length} arguments; give each once`, use.at);
  if (given.length > list.length) throw wrong;
  const values = new Map<string, Tokens>();
  let type: Tokens = [];
  for (const [index, formal] of list.entries()) {
    const [declared, usual] = splitAt(formal, '=');
    const name = declared.at(-1);
    if (!name || !isName(name) || declared[0].text === 'local') throw new Unsupported('such a formal argument');
    if (declared.length > 1) type = declared.slice(0, -1);
    const named = given.find((each) => each[0]?.text === '.' && each[1]?.text === name.text)?.slice(3, -1);
    const actual =
      [named, given[index]?.[0]?.text === '.' ? undefined : given[index]].find((each) => each?.length) ??
      usual?.flatMap((_, position) => freeWord(usual, position));
    if (!actual?.length) throw wrong;
    values.set(name.text, converted(actual, type));
  }
  return body.flatMap((token, position) => {
    const value = body[position - 1]?.text === '.' ? undefined : values.get(token.text);
    if (
      value &&
      body[position + 1]?.text === '[' &&
      value.at(-1)?.text === ')' &&
      !/^[*=+-]$/.test(body[position + 2]?.text)
    )
      return selectable(value);
    return value ?? freeWord(body, position);
  });
}

/** A select cannot follow a parenthesis, but it can follow a concatenation. */
function selectable(value: Tokens): Tokens {
  return code(value[0].at, '{', value, '}');
}

/** An argument as its formal's type makes it. */
function converted(actual: Tokens, type: Tokens): Tokens {
  const { at } = actual[0];
  const name = spelling(type);
  if (/^(|untyped|sequence|property|event)$/.test(name)) {
    const isPath =
      findOutside(actual, 0, (token) => !isName(token) && !/^(\.|::|\[|\$)$/.test(token.text)) === actual.length;
    return isPath ? actual : code(at, '(', actual, ')');
  }
  if (/^(logic|bit|reg)$/.test(name)) return code(at, "($unsigned(1'(", actual, ')))');
  if (/^int(eger)?( unsigned)?$/.test(name))
    return code(at, type.length > 1 ? '($unsigned' : '($signed', "(32'(", actual, ')))');
  const range = /^(logic|bit|reg) \[.* : 0 \]$/.test(name) && afterBrackets(type, 1) === type.length;
  if (range) return code(at, '($unsigned((', type.slice(2, -3), "+ 1)'(", actual, ')))');
  if (type.every((token) => isName(token) || token.text === '::')) return code(at, '(', type, "'(", actual, '))');
  throw new Unsupported(`an argument of the type ${name}`);
}
