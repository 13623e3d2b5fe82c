import { InputError } from '../../errors.js';
import { Gates, trivialAnd } from '../../gates.js';
import { LIMITS } from '../../limits.js';
import { FALSE, isNegated, type Lit, not, variableOf } from '../../literal.js';
import { PairTable } from '../../pair-table.js';

const NO_OPERAND = -1;

/** Thrown where a deferred node depends on itself. */
export class Cycle extends Error {
  constructor(readonly members: readonly Lit[]) {
    super('a node depends on itself');
  }
}

/**
 * And-inverter logic that can be built in any order, since a node's definition may be deferred. So a netlist's cells
 * need no sorting, a word may feed its own higher bits, and a cell that nothing reads is never built.
 */
export class Graph extends Gates {
  /** The same function without deferred nodes, with constants folded through them. */
  readonly settle: (literal: Lit) => Lit = this.copier(this, (leaf) => leaf);

  private readonly left: Lit[] = [NO_OPERAND];
  private readonly right: Lit[] = [NO_OPERAND];
  private readonly hashed = new PairTable();
  private readonly definitions = new Map<number, () => Lit>();

  get size(): number {
    return this.left.length;
  }

  /** A free variable. */
  leaf(): Lit {
    return this.addNode(NO_OPERAND, NO_OPERAND);
  }

  /** `define` is called at most once, when the node is first copied. */
  deferred(define: () => Lit): Lit {
    const node = this.leaf();
    let definition: Lit | undefined;
    this.definitions.set(variableOf(node), () => (definition ??= define()));
    return node;
  }

  and(a: Lit, b: Lit): Lit {
    const trivial = trivialAnd(a, b);
    if (trivial >= 0) return trivial;
    const resolved = this.resolvent(a, b);
    if (resolved !== null) return resolved;
    const [larger, smaller] = a > b ? [a, b] : [b, a];
    const gate = this.hashed.get(larger, smaller) || this.addNode(larger, smaller);
    this.hashed.set(larger, smaller, gate);
    return gate;
  }

  /** A function that rebuilds a literal's cone in `target`, with `image` called once for each leaf that it meets. */
  copier(target: Gates, image: (leaf: Lit) => Lit, knownFalse: Lit = FALSE): (literal: Lit) => Lit {
    const images = new Map<number, Lit>([[variableOf(knownFalse), knownFalse & 1]]).set(0, FALSE);
    const imageOf = (literal: Lit): Lit => (images.get(variableOf(literal)) as Lit) ^ (literal & 1);
    return (root) => {
      // An explicit stack, as a ripple through a wide design is deeper than the call stack.
      const path = images.has(variableOf(root)) ? [] : [variableOf(root)];
      const onPath = new Set(path);
      while (path.length > 0) {
        const node = path[path.length - 1];
        const operands = this.operandsOf(node);
        const pending = operands.map(variableOf).find((operand) => !images.has(operand));
        if (pending === undefined) {
          images.set(node, operands.length === 0 ? image(2 * node) : target.all(operands.map(imageOf)));
          onPath.delete(node);
          path.pop();
        } else if (onPath.has(pending)) {
          throw new Cycle(path.slice(path.indexOf(pending)).map((member) => 2 * member));
        } else {
          onPath.add(pending);
          path.push(pending);
        }
      }
      return imageOf(root);
    };
  }

  isLeaf(literal: Lit): boolean {
    return this.operandsOf(variableOf(literal)).length === 0;
  }

  /** The free variables that these literals depend on. `behind` may lead the search on from one. */
  leavesOf(literals: readonly Lit[], behind?: (leaf: Lit) => Lit | undefined): Lit[] {
    const nodes = new Set(literals.map(variableOf));
    const leaves: Lit[] = [];
    for (const node of nodes) {
      const operands = this.operandsOf(node);
      if (operands.length === 0 && node > 0) {
        leaves.push(2 * node);
        operands.push(behind?.(2 * node) ?? FALSE);
      }
      for (const operand of operands) nodes.add(variableOf(operand));
    }
    return leaves;
  }

  private operandsOf(node: number): Lit[] {
    if (this.left[node] !== NO_OPERAND) return [this.right[node], this.left[node]];
    const define = this.definitions.get(node);
    return define ? [define()] : [];
  }

  /** !(c & t) & !(!c & t) is !t. This is what remains of a multiplexer whose two sides turn out to be the same. */
  private resolvent(a: Lit, b: Lit): Lit | null {
    const [first, second] = [variableOf(a), variableOf(b)];
    if (!isNegated(a) || !isNegated(b) || this.left[first] === NO_OPERAND) return null;
    const others = [this.left[second], this.right[second]];
    if (others.includes(this.left[first]) && others.includes(not(this.right[first]))) return not(this.left[first]);
    if (others.includes(this.right[first]) && others.includes(not(this.left[first]))) return not(this.right[first]);
    return null;
  }

  private addNode(left: Lit, right: Lit): Lit {
    if (this.size > LIMITS.verilogGates) {
      throw new InputError(`the design grows past the limit of ${LIMITS.verilogGates} gates; use a smaller one`);
    }
    this.left.push(left);
    return 2 * (this.right.push(right) - 1);
  }
}
