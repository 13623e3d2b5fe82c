import { CircuitBuilder } from '../../model/builder.js';
import { FALSE, type Lit, not } from '../../model/literal.js';

const NONE = -2;

/** Looks two levels down before it makes a gate (Brummayer, Biere 2006). No rule adds a gate. */
export class RewritingBuilder extends CircuitBuilder {
  /** At a gate's two literals: its two operands. */
  private readonly operands: Lit[] = [];

  override and(a: Lit, b: Lit): Lit {
    let result = this.rewrite(a, b);
    if (result === NONE) result = this.rewrite(b, a);
    return result === NONE ? this.plainAnd(a, b) : result;
  }

  private rewrite(gate: Lit, other: Lit): Lit {
    const x = this.operand(gate & ~1);
    const y = this.operand(gate | 1);
    if (x === NONE) return NONE;
    if (this.forces(other, not(x)) || this.forces(other, not(y))) return gate & 1 ? other : FALSE;
    if ((gate & 1) === 0) return other === x || other === y ? gate : NONE;
    // The plain gate keeps a chain of substitutions from recursing without bound.
    if (this.forces(other, x)) return this.plainAnd(not(y), other);
    if (this.forces(other, y)) return this.plainAnd(not(x), other);
    if (this.reads(not(other), x) && this.reads(not(other), not(y))) return not(x);
    return this.reads(not(other), y) && this.reads(not(other), not(x)) ? not(y) : NONE;
  }

  private forces(literal: Lit, consequence: Lit): boolean {
    return literal === consequence || this.reads(literal, consequence);
  }

  /** Whether the literal is a gate, not negated, with this operand. */
  private reads(literal: Lit, operand: Lit): boolean {
    return (literal & 1) === 0 && (this.operand(literal) === operand || this.operand(literal + 1) === operand);
  }

  private operand(place: number): Lit {
    return place < this.operands.length ? this.operands[place] : NONE;
  }

  private plainAnd(a: Lit, b: Lit): Lit {
    const result = super.and(a, b);
    if (result > Math.max(a, b) && result >= this.operands.length) {
      while (this.operands.length < result) this.operands.push(NONE);
      this.operands.push(a, b);
    }
    return result;
  }
}
