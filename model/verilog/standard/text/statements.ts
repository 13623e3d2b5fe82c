/** The nesting of procedural statements. Whatever else is wrong with them is left for Yosys to report. */
import { InputError } from '../../../errors.js';
import { LIMITS } from '../../../limits.js';
import { afterAttributes, afterBrackets, findOutside, inside, isName, type Range, type Tokens } from './tokens.js';

export interface Statement extends Range {
  readonly kind: 'block' | 'branch' | 'loop' | 'delay' | 'event' | 'simple' | 'check';
  /** The position of its first word, after attributes and label. */
  readonly head: number;
  readonly children: readonly Statement[];
  readonly check?: CheckSyntax;
}

/** An assert, assume, cover or restrict. */
interface CheckSyntax {
  readonly label: string | null;
  readonly form: 'immediate' | 'property' | 'sequence';
  readonly condition: Range;
  readonly onPass?: Statement;
  readonly onFail?: Statement;
}

/** No statement or item runs on past one of these, even if it lacks its semicolon. */
export const CLOSER: RegExp =
  /^(end(module|interface|package|case|function|task|generate|checker|program)?|join(_any|_none)?)$/;

export function startsCheck(tokens: Tokens, position: number): boolean {
  return (
    /^(assert|assume|cover|restrict)$/.test(tokens[position]?.text) &&
    /^(\(|property|sequence|final|#)$/.test(tokens[position + 1]?.text)
  );
}

export function afterLabel(tokens: Tokens, from: number): number {
  const isLabel = isName(tokens[from]) && tokens[from + 1]?.text === ':' && !/^(begin|fork)$/.test(tokens[from].text);
  return afterAttributes(tokens, isLabel ? from + 2 : from);
}

/** After the word at this position and any `: name` that follows it. */
export function afterNamed(tokens: Tokens, position: number): number {
  return Math.min(tokens.length, position + (tokens[position + 1]?.text === ':' ? 3 : 1));
}

export function afterSemicolon(tokens: Tokens, from: number): number {
  const end = findOutside(tokens, from, ({ text }) => text === ';' || CLOSER.test(text));
  return tokens[end]?.text === ';' ? end + 1 : end;
}

/** After `#5`, `#1.5ns`, `#DELAY`, `#(a + b)`, `@*`, `@name` or `@(...)`. */
export function afterTiming(tokens: Tokens, position: number): number {
  if (tokens[position + 1]?.text === '(') return afterBrackets(tokens, position + 1);
  let end = position + 2;
  while (/^(\.|::)$/.test(tokens[end]?.text)) end += 2;
  if (tokens[end - 1]?.kind !== 'decimal') return end;
  const hasUnit =
    /^[munpf]?s$/.test(tokens[end]?.text) &&
    tokens[end].offset === tokens[end - 1].offset + tokens[end - 1].text.length;
  return hasUnit || tokens[end]?.kind === 'based' ? end + 1 : end;
}

/** Reads the arms of a case from its first word on, each with `readArm`, and returns the position after it. */
export function readCase(tokens: Tokens, head: number, readArm: (from: number) => number): number {
  let position = afterBrackets(tokens, head + 1);
  while (position < tokens.length && !CLOSER.test(tokens[position].text)) {
    let choices = 0;
    const colon = findOutside(tokens, position, ({ text }) => {
      if (text === '?') choices++;
      return (text === ':' && choices-- === 0) || text === 'default' || CLOSER.test(text);
    });
    if (CLOSER.test(tokens[colon]?.text)) return colon;
    position = readArm(colon + (tokens[colon]?.text === 'default' && tokens[colon + 1]?.text === ':' ? 2 : 1));
  }
  return tokens[position]?.text === 'endcase' ? position + 1 : position;
}

export function checkDepth(tokens: Tokens, position: number, depth: number): void {
  if (depth <= LIMITS.verilogNesting) return;
  const problem = `statements nest deeper than the limit of ${LIMITS.verilogNesting}; use a case, or split the block`;
  throw new InputError(problem, (tokens[position] ?? tokens.at(-1)).at);
}

export function readStatement(tokens: Tokens, from: number, depth = 0): Statement {
  checkDepth(tokens, from, depth);
  const start = afterAttributes(tokens, from);
  const head = afterLabel(tokens, start);
  const children: Statement[] = [];
  const child = (position: number): number =>
    children[children.push(readStatement(tokens, position, depth + 1)) - 1].to;
  const ending = (kind: Statement['kind'], to: number): Statement => ({
    kind,
    from,
    to: Math.min(to, tokens.length),
    head,
    children,
  });
  if (startsCheck(tokens, head)) return readCheck(tokens, from, head, head > start ? tokens[start].text : null, depth);
  switch (tokens[head]?.text) {
    case 'begin':
    case 'fork': {
      let position = afterNamed(tokens, head);
      while (position < tokens.length && !CLOSER.test(tokens[position].text)) position = child(position);
      return ending('block', /^(end|join.*)$/.test(tokens[position]?.text) ? afterNamed(tokens, position) : position);
    }
    case 'if': {
      const end = child(afterBrackets(tokens, head + 1));
      return ending('branch', tokens[end]?.text === 'else' ? child(end + 1) : end);
    }
    case 'case':
    case 'casex':
    case 'casez':
      return ending('branch', readCase(tokens, head, child));
    case 'for':
    case 'foreach':
    case 'while':
    case 'repeat':
      return ending('loop', child(afterBrackets(tokens, head + 1)));
    case 'forever':
      return ending('loop', child(head + 1));
    case 'do':
      return ending('loop', afterSemicolon(tokens, child(head + 1)));
    case '#':
      return ending('delay', child(afterTiming(tokens, head)));
    case '@':
    case 'wait':
      return ending('event', child(afterTiming(tokens, head)));
    default:
      return ending('simple', afterSemicolon(tokens, head));
  }
}

function readCheck(tokens: Tokens, from: number, head: number, label: string | null, depth: number): Statement {
  const word = tokens[head + 1].text;
  const open = head + (word === '(' ? 1 : word === '#' ? 3 : 2);
  const afterCondition = afterBrackets(tokens, open);
  const isEnded = tokens[afterCondition]?.text === ';';
  const onPass =
    isEnded || tokens[afterCondition]?.text === 'else' ? undefined : readStatement(tokens, afterCondition, depth + 1);
  const afterPass = onPass?.to ?? afterCondition;
  // In `if (c) assert (a); else ...` the else belongs to the if.
  const hasElse = !isEnded && tokens[head].text !== 'cover' && tokens[afterPass]?.text === 'else';
  const onFail = hasElse ? readStatement(tokens, afterPass + 1, depth + 1) : undefined;
  const condition = inside(tokens, open);
  // Without its semicolon, a check would take the next item for its action.
  const swallows =
    onPass &&
    (onPass.to === onPass.from ||
      /^(always\w*|initial|assign|assert|assume|cover|wire)$/.test(tokens[onPass.head].text));
  if (tokens[open]?.text !== '(' || condition.from === condition.to || swallows)
    throw new InputError(
      `this ${tokens[head].text} is incomplete; give its condition in parentheses, then ";"`,
      tokens[head].at,
    );
  return {
    kind: 'check',
    from,
    to: isEnded ? afterCondition + 1 : (onFail?.to ?? afterPass),
    head,
    children: [onPass, onFail].filter((each) => each !== undefined),
    check: { label, form: word === 'property' || word === 'sequence' ? word : 'immediate', condition, onPass, onFail },
  };
}

/** The statement and all in it, each after its children. */
export function statementsOf(statement: Statement, found: Statement[] = []): Statement[] {
  for (const child of statement.children) statementsOf(child, found);
  found.push(statement);
  return found;
}
