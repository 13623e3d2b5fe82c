/** The tree of an expression or formula. `at` is the token that an error points at: the operator, if there is one. */
import type { Token } from './lexer.js';

export type Expression =
  | Literal
  | Reference
  | Unary
  | Binary
  | Case
  | Temporal
  | Node<'call', { readonly name: string; readonly operands: readonly Expression[] }>
  | Node<'set' | 'array', { readonly operands: readonly Expression[] }>;

/** An expression with the offsets at which it and its parts start and end. Only `whole` counts outer parentheses. */
export interface Spanned {
  readonly expression: Expression;
  readonly whole: readonly [start: number, end: number];
  readonly spans: ReadonlyMap<Expression, readonly [start: number, end: number]>;
}

type Node<Kind extends string, Fields> = { readonly kind: Kind; readonly at: Token } & Fields;

export type Literal =
  | Node<'boolean', { readonly value: boolean }>
  | Node<'integer', { readonly value: bigint }>
  | Node<'word', { readonly value: bigint; readonly width: number; readonly signed: boolean }>;

/** A name, or any other expression, with what is selected from it: `a.m[2][7:4]`. */
export type Reference = Node<'reference', { readonly base: string | Expression; readonly steps: readonly Step[] }>;

export type Step =
  | Node<'member', { readonly name: string }>
  | Node<'index', { readonly index: Expression }>
  | Node<'slice', { readonly high: Expression; readonly low: Expression }>;

type Unary = Node<'unary', { readonly operator: '!' | '-'; readonly operand: Expression }>;

export type Binary = Node<
  'binary',
  { readonly operator: string; readonly left: Expression; readonly right: Expression }
>;

/** Also `c ? a : b`. */
export type Case = Node<'case', { readonly branches: readonly { condition: Expression; result: Expression }[] }>;

/** `operator` is as written, with EU and AU for the bracketed forms. `steps` bounds it, as in `F [2,5] p`. */
export type Temporal = Node<
  'temporal',
  {
    readonly operator: string;
    readonly operands: readonly Expression[];
    readonly steps?: readonly [number, number];
  }
>;

/** The leftmost operand of `a + b - c + ...` and the operations on it, innermost first. Such chains can be long. */
export function leftSpine(node: Binary, continues: (node: Binary) => boolean = () => true): [Expression, Binary[]] {
  const spine: Binary[] = [];
  let first: Expression = node;
  for (; first.kind === 'binary' && continues(first); first = first.left) spine.push(first);
  return [first, spine.reverse()];
}
