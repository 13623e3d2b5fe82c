/** Takes an assertion's conditions apart at `&&`, `||`, `!` and `->`, for a vacuity report. */
import { flipped, type Outline, type Polarity, type Span } from '../../../vacuity/outline.js';
import type { Token } from '../../syntax/lexer.js';
import type { Connective, Occurrences, PropertyTree, SequenceTree } from '../property.js';
import { afterBrackets, findOutside, isName, splitAt, type Tokens, unwrapped } from './tokens.js';

/** An assertion as its parser has read it. All tokens but those of `disable iff` are the very ones of `body`. */
export interface ReadAssertion {
  readonly body: Tokens;
  readonly tree: PropertyTree;
  readonly conditions: readonly Tokens[];
  /** The properties and sequences inside it. */
  readonly parts: readonly Tokens[];
}

/** `carried` are the expressions that Yosys is to work out in place of the conditions. */
export function dissect({ body, tree, conditions, parts }: ReadAssertion): Occurrences & { carried: Tokens[] } {
  const { text, spanOf } = printed(body);
  const polarities = polaritiesIn(tree);
  const carried: Tokens[] = [];
  const atoms: { span: Span; polarity: Polarity; carried: number }[] = [];
  const spans = parts.map(spanOf);

  const split = (enclosed: Tokens, polarity: Polarity): Connective => {
    const tokens = unwrapped(enclosed);
    spans.push(spanOf(tokens));
    const isArrow = (_: Token, at: number): boolean => `${tokens[at].text}${tokens[at + 1]?.text}` === '->';
    const arrow = findOutside(tokens, 0, isArrow);
    // These bind more loosely than the connectives, so the whole stays one atom.
    const isOpaque = splitAt(tokens, '?').length > 1 || tokens[arrow - 1]?.text === '<';
    if (!isOpaque && arrow < tokens.length) {
      const left = split(tokens.slice(0, arrow), flipped(polarity));
      return { op: 'or', operands: [{ op: 'not', operands: [left] }, split(tokens.slice(arrow + 2), polarity)] };
    }
    for (const [symbol, op] of isOpaque
      ? []
      : ([
          ['||', 'or'],
          ['&&', 'and'],
        ] as const)) {
      const pieces = splitAt(tokens, symbol);
      if (pieces.length === 1) continue;
      for (const piece of pieces.slice(1, -1)) spans.push(spanOf([tokens[0], ...piece]));
      return { op, operands: pieces.map((piece) => split(piece, polarity)) };
    }
    if (tokens[0].text === '!' && isPrimary(tokens.slice(1)))
      return { op: 'not', operands: [split(tokens.slice(1), flipped(polarity))] };
    const isConstant = tokens.every(({ kind }) => kind === 'decimal' || kind === 'based');
    if (!isConstant) atoms.push({ span: spanOf(tokens), polarity, carried: carried.length });
    return { op: 'carried', index: carried.push(tokens) - 1 };
  };
  const connectives = conditions.map((tokens, condition): Connective => {
    const polarity = polarities.get(condition);
    return polarity ? split(tokens, polarity) : { op: 'carried', index: carried.push(tokens) - 1 };
  });

  atoms.sort((a, b) => a.span[0] - b.span[0]);
  const occurrences = atoms.map(({ span, polarity }) => ({ span, polarity }));
  const outline = { text, occurrences, subformulas: subformulasAt(spans, occurrences) };
  return { outline, connectives, carriedAs: atoms.map((atom) => atom.carried), carried };
}

/** A name with its selections, a call, or anything in brackets, perhaps negated. */
function isPrimary(tokens: Tokens): boolean {
  if (tokens[0]?.text === '!') return isPrimary(tokens.slice(1));
  const isOperator = (token: Token, at: number): boolean =>
    !isName(token) && token.kind !== 'system' && !/^(\.|::)$/.test(token.text) && afterBrackets(tokens, at) === at;
  return findOutside(tokens, 0, (token, at) => isOperator(token, at) || token.text === 'inside') === tokens.length;
}

/** By condition. A trigger counts against its property, and `c[->n]` waits on `!c` before it asks for `c`. */
function polaritiesIn(whole: PropertyTree): Map<number, Polarity> {
  const found = new Map<number, Polarity>();
  const visit = (tree: PropertyTree | SequenceTree, polarity: Polarity): void => {
    if (tree.op === 'condition') {
      const own = tree.negated ? flipped(polarity) : polarity;
      found.set(tree.condition, (found.get(tree.condition) ?? own) === own ? own : 'mixed');
    } else if (tree.op === 'implies') {
      visit(tree.trigger, flipped(polarity));
      visit(tree.consequence, polarity);
    } else if ('sequence' in tree) {
      const isMixing = tree.op === 'goto' || tree.op === 'count';
      visit(tree.sequence, isMixing ? 'mixed' : tree.op === 'never' ? flipped(polarity) : polarity);
    } else if ('left' in tree) for (const side of [tree.left, tree.right]) visit(side, polarity);
  };
  visit(whole, 'positive');
  return found;
}

/** On one line, with a space wherever the text had something between two tokens. */
function printed(body: Tokens): { text: string; spanOf(tokens: Tokens): Span } {
  const starts = new Map<Token, number>();
  let text = '';
  for (const [position, token] of body.entries()) {
    const before = body[position - 1];
    const touches =
      !before || before.offset + before.text.length === token.offset || before.text === '(' || token.text === ')';
    text += touches ? '' : ' ';
    starts.set(token, text.length);
    text += token.text;
  }
  const spanOf = (tokens: Tokens): Span => {
    // The parser adds parentheses of its own.
    const own = tokens.filter((token) => starts.has(token));
    const last = own[own.length - 1];
    return [Number(starts.get(own[0])), Number(starts.get(last)) + last.text.length];
  };
  return { text, spanOf };
}

function subformulasAt(spans: readonly Span[], occurrences: Outline['occurrences']): Outline['subformulas'] {
  return spans
    .toSorted((a, b) => a[1] - b[1] || b[0] - a[0])
    .map((span) => ({
      span,
      first: occurrences.filter((each) => each.span[0] < span[0]).length,
      end: occurrences.filter((each) => each.span[1] <= span[1]).length,
    }))
    .filter(({ first, end }) => first < end);
}
