import { Gates, trivialAnd } from '../../model/gates.js';
import { FALSE, isNegated, type Lit, not, variableOf } from '../../model/literal.js';
import { PairTable } from '../../model/pair-table.js';
import { OutOfMemory } from '../engine.js';

/**
 * Boolean expression diagrams (Andersen and Hulgaard 1997): shared and rewritten, but not canonical. They have one
 * operator here, AND with negated edges, and the two-level rules of Brummayer and Biere (2006), which never add a node.
 * The leaves are the variables below `firstNode`.
 */
export class Diagram extends Gates {
  private operands = new Int32Array(1024);
  private count = 0;
  private readonly shared = new PairTable();

  constructor(
    private readonly firstNode: number,
    private readonly nodeLimit: number,
  ) {
    super();
  }

  isLeaf(literal: Lit): boolean {
    return variableOf(literal) < this.firstNode;
  }

  left(literal: Lit): Lit {
    return this.operands[(literal & ~1) - 2 * this.firstNode];
  }

  right(literal: Lit): Lit {
    return this.operands[(literal | 1) - 2 * this.firstNode];
  }

  and(first: Lit, second: Lit): Lit {
    for (let pair = [first, second]; ; ) {
      const [a, b] = pair;
      const trivial = trivialAnd(a, b);
      if (trivial >= 0) return trivial;
      const simpler = this.rewrite(a, b) ?? this.rewrite(b, a);
      if (!simpler) return this.shared.get(Math.max(a, b), Math.min(a, b)) || this.addNode(a, b);
      pair = simpler;
    }
  }

  /** The leaves that an expression reads, as variables, and the number of its nodes. */
  survey(root: Lit): { leaves: number[]; size: number } {
    const seen = new Uint8Array(this.firstNode + this.count);
    const leaves: number[] = [];
    let size = 0;
    for (const stack = [root]; stack.length > 0; ) {
      const literal = stack.pop() as Lit;
      if (seen[variableOf(literal)] === 1) continue;
      seen[variableOf(literal)] = 1;
      if (this.isLeaf(literal)) leaves.push(variableOf(literal));
      else {
        stack.push(this.left(literal), this.right(literal));
        size++;
      }
    }
    return { leaves, size };
  }

  /** A simpler pair with the same conjunction, if looking inside `gate` finds one. */
  private rewrite(gate: Lit, other: Lit): [Lit, Lit] | null {
    if (this.isLeaf(gate)) return null;
    const operands = [this.left(gate), this.right(gate)];
    const inner = this.isLeaf(other) ? [] : [this.left(other), this.right(other)];
    const implied = isNegated(other) ? [other] : [other, ...inner];
    for (const [side, operand] of operands.entries()) {
      const sibling = operands[1 - side];
      if (implied.includes(not(operand))) return isNegated(gate) ? [other, other] : [FALSE, FALSE];
      if (operand === other && !isNegated(gate)) return [gate, gate];
      if (implied.includes(operand)) return [other, isNegated(gate) ? not(sibling) : sibling];
      const resolves = isNegated(gate) && isNegated(other) && inner.includes(operand) && inner.includes(not(sibling));
      if (resolves) return [not(operand), not(operand)];
    }
    return null;
  }

  private addNode(a: Lit, b: Lit): Lit {
    if (this.count === this.nodeLimit) throw new OutOfMemory(`the expressions need more than ${this.nodeLimit} nodes`);
    if (2 * this.count === this.operands.length) {
      const operands = new Int32Array(2 * this.operands.length);
      operands.set(this.operands);
      this.operands = operands;
    }
    this.operands[2 * this.count] = a;
    this.operands[2 * this.count + 1] = b;
    const literal = 2 * (this.firstNode + this.count++);
    this.shared.set(Math.max(a, b), Math.min(a, b), literal);
    return literal;
  }
}
