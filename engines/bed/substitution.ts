import type { Gates } from '../../model/gates.js';
import { FALSE, isNegated, type Lit, not, TRUE, variableOf } from '../../model/literal.js';
import { PairTable } from '../../model/pair-table.js';
import type { Diagram } from './diagram.js';

const UNKNOWN = -1;
/** Past this depth a quantifier is expanded where it stands, which bounds the recursion. */
const DEEPEST_PUSH = 500;

/**
 * Rebuilds expressions on other leaves, in the diagram itself or in other gates. It remembers every node, so that an
 * expression that has grown since last time costs only its new part.
 */
export class Substitution {
  private readonly images = new PairTable();

  constructor(
    private readonly diagram: Diagram,
    private readonly imageOfLeaf: (variable: number) => Lit,
    private readonly target: Gates = diagram,
  ) {}

  apply(root: Lit): Lit {
    const { diagram, target } = this;
    for (const stack = [root]; stack.length > 0; ) {
      const node = stack[stack.length - 1] & ~1;
      if (this.known(node) !== UNKNOWN) stack.pop();
      else if (diagram.isLeaf(node)) this.remember(node, node === FALSE ? FALSE : this.imageOfLeaf(variableOf(node)));
      else {
        const [left, right] = [diagram.left(node), diagram.right(node)];
        const [a, b] = [this.known(left), this.known(right)];
        if (a === UNKNOWN || b === UNKNOWN) stack.push(a === UNKNOWN ? left : right);
        else this.remember(node, target === diagram && a === left && b === right ? node : target.and(a, b));
      }
    }
    return this.known(root);
  }

  private known(literal: Lit): Lit {
    const stored = this.images.get(variableOf(literal), 0);
    return stored === 0 ? UNKNOWN : (stored - 1) ^ (literal & 1);
  }

  private remember(node: Lit, image: Lit): void {
    this.images.set(variableOf(node), 0, image + 1);
  }
}

/** Quantifies a leaf as f[0/x] or f[1/x], after pushing the quantifier as far inward as it will go. */
export function exists(diagram: Diagram, variable: number, root: Lit): Lit {
  const [whenFalse, whenTrue] = [FALSE, TRUE].map(
    (value) => new Substitution(diagram, (leaf) => (leaf === variable ? value : 2 * leaf)),
  );
  const isFree = (literal: Lit): boolean => whenFalse.apply(literal) === literal;
  const results = new Map<Lit, Lit>();
  const quantify = (literal: Lit, depth: number): Lit => {
    const result = results.get(literal) ?? (isFree(literal) ? literal : push(literal, depth + 1));
    results.set(literal, result);
    return result;
  };
  const push = (literal: Lit, depth: number): Lit => {
    if (diagram.isLeaf(literal)) return TRUE;
    const [left, right] = [diagram.left(literal), diagram.right(literal)];
    if (depth < DEEPEST_PUSH) {
      if (isNegated(literal)) return diagram.or(quantify(not(left), depth), quantify(not(right), depth));
      if (isFree(left) || isFree(right)) return diagram.and(quantify(left, depth), quantify(right, depth));
    }
    return diagram.or(whenFalse.apply(literal), whenTrue.apply(literal));
  };
  return quantify(root, 0);
}
