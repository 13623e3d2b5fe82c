/** Walks over the gates of a circuit that is still being built. None recurses, since cones can be deep. */
import type { CircuitBuilder } from './builder.js';
import { FALSE, isNegated, type Lit, TRUE } from './literal.js';

/** The positive literals that the roots depend on, themselves included, operands first. */
export function coneOf(builder: CircuitBuilder, roots: readonly Lit[]): Lit[] {
  const cone = new Set(roots.map((root) => root & ~1));
  for (const node of cone) for (const operand of builder.operandsOf(node)) cone.add(operand & ~1);
  return Array.from(Int32Array.from(cone).sort());
}

/** Copies a cone with other literals for its inputs and latches. Returns the image of each of its literals. */
export function substitute(
  builder: CircuitBuilder,
  cone: readonly Lit[],
  leaf: (node: Lit) => Lit,
): (literal: Lit) => Lit {
  const images = new Map<Lit, Lit>();
  const image = (literal: Lit): Lit => (images.get(literal & ~1) as Lit) ^ (literal & 1);
  for (const node of cone) {
    const [a, b] = builder.operandsOf(node);
    if (a !== undefined) images.set(node, builder.and(image(a), image(b)));
    else images.set(node, node === FALSE ? FALSE : leaf(node));
  }
  return image;
}

/** The smallest literals whose conjunction is that of the roots. Engines handle many small constraints best. */
export function conjunctsOf(builder: CircuitBuilder, roots: readonly Lit[]): Lit[] {
  const seen = new Set([TRUE]);
  const conjuncts: Lit[] = [];
  const pending = roots.toReversed();
  for (let literal = pending.pop(); literal !== undefined; literal = pending.pop()) {
    if (seen.has(literal)) continue;
    seen.add(literal);
    const operands = isNegated(literal) ? [] : builder.operandsOf(literal);
    if (operands.length === 0) conjuncts.push(literal);
    else pending.push(...operands.reverse());
  }
  return conjuncts;
}
