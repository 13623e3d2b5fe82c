/** A BTOR2 file after parsing: every name is resolved and every sort checked. */

/** A bit-vector, or an array of them. */
export interface Sort {
  readonly width: number;
  /** 0 for a bit-vector. */
  readonly indexWidth: number;
}

export interface Operand {
  readonly node: Node;
  readonly negated: boolean;
}

/** A line that has a value. */
export interface Node {
  readonly id: number;
  readonly line: number;
  /** `input`, `state`, `const` for every form of constant, or an operator. */
  readonly op: string;
  readonly sort: Sort;
  readonly operands: readonly Operand[];
  /** The plain numbers after the operands: the bits to add, or the ends of a slice. */
  readonly numbers: readonly number[];
  /** Of a constant, which may be negative. */
  readonly value: bigint;
  readonly symbol: string | undefined;
}

/** A line that says something about values. */
export interface Statement {
  readonly line: number;
  readonly operands: readonly Operand[];
  readonly symbol: string | undefined;
  readonly comment: string;
}

export const STATEMENT_KINDS = ['bad', 'constraint', 'fair', 'justice', 'output'] as const;
export type StatementKind = (typeof STATEMENT_KINDS)[number];

export interface Program extends Readonly<Record<StatementKind, Statement[]>> {
  readonly file: string;
  /** In the order of the file, so each comes after its operands. */
  readonly nodes: Node[];
  /** By state. The value is the only operand. */
  readonly init: Map<Node, Statement>;
  readonly next: Map<Node, Statement>;
}

export const BIT: Sort = { width: 1, indexWidth: 0 };

export function bitVector(width: number): Sort {
  return { width, indexWidth: 0 };
}

export function isArray(sort: Sort): boolean {
  return sort.indexWidth > 0;
}

export function sameSort(a: Sort, b: Sort): boolean {
  return a.width === b.width && a.indexWidth === b.indexWidth;
}

export function describeSort({ width, indexWidth }: Sort): string {
  const bits = width === 1 ? '1 bit' : `${width} bits`;
  return indexWidth > 0 ? `an array of ${bits} with a ${indexWidth}-bit index` : bits;
}
