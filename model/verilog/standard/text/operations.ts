/** Finds the loosest operator of an expression, if it is one that joins conditions. */
import type { Token } from '../../syntax/lexer.js';
import type { Operator } from '../dissection.js';
import { afterBrackets, findOutside, isName, nesting, type Tokens } from './tokens.js';

export interface Operation {
  readonly op: Operator;
  readonly operands: readonly Tokens[];
  /** Then it joins conditions only where the expression has one bit. */
  readonly isBitwise: boolean;
}

/** Loosest first. Null stands for operators that keep their expression whole. */
const CHAINS: readonly [RegExp, Omit<Operation, 'operands'> | null][] = [
  [/^\|\|$/, { op: 'or', isBitwise: false }],
  [/^&&$/, { op: 'and', isBitwise: false }],
  [/^\|$/, { op: 'or', isBitwise: true }],
  [/^(\^|~\^|\^~)$/, null],
  [/^&$/, { op: 'and', isBitwise: true }],
];

export function topOperation(tokens: Tokens): Operation | null {
  const arrow = findOutside(tokens, 0, ({ text }, at) => `${text}${tokens[at + 1]?.text}` === '->');
  if (arrow < tokens.length) {
    const operands = [tokens.slice(0, arrow), tokens.slice(arrow + 2)];
    return tokens[arrow - 1]?.text === '<' ? null : { op: 'implies', operands, isBitwise: false };
  }
  const question = findOutside(tokens, 0, ({ text }) => text === '?');
  if (question < tokens.length) {
    let open = 0;
    const colon = findOutside(tokens, question, ({ text }) =>
      text === '?' ? ++open < 0 : text === ':' && --open === 0,
    );
    const operands = [tokens.slice(0, question), tokens.slice(question + 1, colon), tokens.slice(colon + 1)];
    return colon < tokens.length ? { op: 'choice', operands, isBitwise: true } : null;
  }
  for (const [symbol, chain] of CHAINS) {
    const operands = operandsOf(tokens, symbol);
    if (operands.length > 1) return chain && { ...chain, operands };
  }
  if (!isNegation(tokens[0]) || !isPrimary(tokens.slice(1))) return null;
  return { op: 'not', operands: [tokens.slice(1)], isBitwise: tokens[0].text === '~' };
}

/** A symbol that follows no operand is a reduction, as in `a == &b`. */
function operandsOf(tokens: Tokens, symbol: RegExp): Tokens[] {
  const endsOperand = (token?: Token): boolean => !!token && (token.kind !== 'symbol' || nesting(token) < 0);
  const operands: Tokens[] = [];
  for (let from = 0; from <= tokens.length; ) {
    const to = findOutside(tokens, from, ({ text }, at) => symbol.test(text) && endsOperand(tokens[at - 1]));
    operands.push(tokens.slice(from, to));
    from = to + 1;
  }
  return operands;
}

function isNegation(token: Token | undefined): boolean {
  return token?.text === '!' || token?.text === '~';
}

/** A name with its selections, a call, or anything in brackets, perhaps negated. */
function isPrimary(tokens: Tokens): boolean {
  if (isNegation(tokens[0])) return isPrimary(tokens.slice(1));
  const isOperator = (token: Token, at: number): boolean =>
    !isName(token) && token.kind !== 'system' && !/^(\.|::)$/.test(token.text) && afterBrackets(tokens, at) === at;
  return findOutside(tokens, 0, (token, at) => isOperator(token, at) || token.text === 'inside') === tokens.length;
}
