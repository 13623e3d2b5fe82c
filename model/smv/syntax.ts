/** The tree of an SMV file. */

import type { Token } from '../expression/lexer.js';
import type { Expression, Reference, Spanned } from '../expression/syntax.js';
import type { Algebra, Element } from '../multivalued/algebra.js';

export interface Program {
  readonly modules: ReadonlyMap<string, Module>;
  /** Symbolic constants are global, whichever module declares them. */
  readonly constants: ReadonlySet<string>;
  readonly algebra?: Algebra;
}

export interface Module {
  readonly name: Token;
  readonly parameters: readonly Token[];
  /** In the order of the text. */
  readonly statements: readonly Statement[];
}

export type Statement = Declaration | Define | Assign | Constraint | Compassion | Specification | Inclusion;

export type VariableSection = 'VAR' | 'IVAR' | 'FROZENVAR';

export interface Declaration {
  readonly kind: 'declaration';
  readonly section: VariableSection;
  readonly target: Reference;
  readonly type: TypeSyntax;
}

export interface Define {
  readonly kind: 'define';
  readonly target: Reference;
  readonly expression: Expression;
}

export interface Assign {
  readonly kind: 'assign';
  /** `always` is the plain `x := e`. */
  readonly moment: 'init' | 'next' | 'always';
  readonly target: Reference;
  readonly expression: Expression;
}

export interface Constraint {
  readonly kind: 'constraint';
  readonly section: 'INIT' | 'TRANS' | 'INVAR' | 'JUSTICE';
  readonly expression: Expression;
}

interface Compassion {
  readonly kind: 'compassion';
  readonly request: Expression;
  readonly response: Expression;
}

/** In the order in which NuSMV numbers them. */
export const SPECIFICATION_KINDS = ['ctl', 'compute', 'ltl', 'psl', 'invariant'] as const;

export type Specification = {
  readonly kind: 'specification';
  readonly at: Token;
  readonly name?: Reference;
  /** As written, shortened to a line. */
  readonly text: string;
} & (
  | { readonly logic: 'compute' | 'psl' }
  | ({ readonly logic: 'ctl' | 'ltl' | 'invariant'; readonly inside?: Reference } & Spanned)
);

/** ISA. */
interface Inclusion {
  readonly kind: 'inclusion';
  readonly module: Token;
}

export type TypeSyntax = ScalarTypeSyntax | ArrayTypeSyntax | InstanceSyntax;

export type ScalarTypeSyntax =
  | { readonly kind: 'boolean' }
  | { readonly kind: 'word'; readonly signed: boolean; readonly width: Expression }
  | { readonly kind: 'enum'; readonly constants: readonly (string | bigint)[] }
  | { readonly kind: 'logic'; readonly algebra: Algebra; readonly elements: readonly Element[] }
  | RangeSyntax;

interface RangeSyntax {
  readonly kind: 'range';
  readonly low: Expression;
  readonly high: Expression;
}

export interface ArrayTypeSyntax {
  readonly kind: 'array';
  readonly indices: ScalarTypeSyntax;
  readonly element: TypeSyntax;
}

export interface InstanceSyntax {
  readonly kind: 'instance';
  readonly module: Token;
  readonly actuals: readonly Expression[];
  readonly isProcess: boolean;
}
