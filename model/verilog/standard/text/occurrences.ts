/** Takes an assertion's conditions apart at their Boolean operators, for a vacuity report. */
import { flipped, type Polarity, type Span } from '../../../vacuity/outline.js';
import type { Token } from '../../syntax/lexer.js';
import type { Dissection, Part } from '../dissection.js';
import type { PropertyTree, SequenceTree } from '../property.js';
import { topOperation } from './operations.js';
import { code, type Tokens, unwrapped } from './tokens.js';

/** An assertion as its parser has read it. All tokens but those of `disable iff` are the very ones of `body`. */
export interface ReadAssertion {
  readonly body: Tokens;
  readonly tree: PropertyTree;
  readonly conditions: readonly Tokens[];
  /** The properties and sequences inside it. */
  readonly parts: readonly Tokens[];
}

/** `carried` are the expressions that Yosys is to work out in place of the conditions. */
export function dissect({ body, tree, conditions, parts }: ReadAssertion): Dissection & { carried: Tokens[] } {
  const { text, spanOf } = printed(body);
  const polarities = polaritiesIn(tree);
  const carried: Tokens[] = [];
  const carry = (tokens: Tokens): number => carried.push(tokens) - 1;

  const split = (enclosed: Tokens): Part => {
    const tokens = unwrapped(enclosed);
    const operation = topOperation(tokens);
    const isConstant = tokens.every(({ kind, text }) => kind === 'decimal' || kind === 'based' || text === "'");
    if (isConstant) return { op: 'fixed', index: carry(tokens) };
    if (!operation) return { op: 'atom', index: carry(tokens), span: spanOf(tokens) };
    const { op, operands, isBitwise } = operation;
    // A chain groups to the left, so each of its beginnings is a subformula.
    const beginnings = op === 'and' || op === 'or' ? operands.slice(1, -1) : [];
    const spans = [...beginnings.map((last) => spanOf([...operands[0], ...last])), spanOf(tokens)];
    const apart: Part = { op, operands: operands.map(split), spans };
    if (!isBitwise) return apart;
    // The leading 1 is shifted out just if there is one bit behind it. Front ends differ on what $bits may be given.
    const isWide = carry(code(tokens[0].at, "{1'b1, (", tokens, ')} >> 2'));
    return { op: 'bitwise', isWide, apart, whole: { op: 'atom', index: carry(tokens), span: spanOf(tokens) } };
  };
  return {
    text,
    conditions: conditions.map((tokens, condition) => {
      const polarity = polarities.get(condition);
      return { part: polarity ? split(tokens) : { op: 'fixed', index: carry(tokens) }, polarity: polarity ?? 'mixed' };
    }),
    spans: parts.map(spanOf),
    carried,
  };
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
