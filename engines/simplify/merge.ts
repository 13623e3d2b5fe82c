import { type BuiltCircuit, CircuitBuilder } from '../../model/builder.js';
import {
  type Circuit,
  createSymbols,
  firstGate,
  isUninitialised,
  latchLiteral,
  mapRoots,
} from '../../model/circuit.js';
import { FALSE, type Lit, mapLiteral, not, TRUE } from '../../model/literal.js';

/** The circuit with each variable replaced by the earlier literal that `equals` gives for it, and lightly rewritten. */
export function mergeSignals(circuit: Circuit, equals: Int32Array): BuiltCircuit {
  const builder = new RewritingBuilder(createSymbols(circuit.symbols));
  for (let input = 0; input < circuit.inputCount; input++) builder.input();
  for (const [latch, reset] of circuit.reset.entries()) {
    builder.latch(isUninitialised(circuit, latch) ? 'free' : reset === TRUE);
  }
  const images = new Int32Array(equals.length);
  const translate = (literal: Lit): Lit => mapLiteral(images, literal);
  for (let variable = 1, gate = 1 - firstGate(circuit); variable < equals.length; variable++, gate++) {
    if (equals[variable] !== 2 * variable) images[variable] = translate(equals[variable]);
    else if (gate < 0) images[variable] = 2 * variable;
    else images[variable] = builder.and(translate(circuit.left[gate]), translate(circuit.right[gate]));
  }
  for (const [latch, next] of circuit.next.entries()) builder.setNext(latchLiteral(circuit, latch), translate(next));
  return { circuit: { ...builder.build().circuit, ...mapRoots(circuit, translate) }, translate };
}

const NO_RULE = -1;

/** Looks two levels down before it makes a gate (Brummayer, Biere 2006). No rule adds a gate. */
export class RewritingBuilder extends CircuitBuilder {
  private readonly operands = new Map<Lit, readonly [Lit, Lit]>();

  override and(a: Lit, b: Lit): Lit {
    let result = this.rewrite(a, b);
    if (result === NO_RULE) result = this.rewrite(b, a);
    if (result !== NO_RULE) return result;
    result = super.and(a, b);
    if (result > Math.max(a, b)) this.operands.set(result, [a, b]);
    return result;
  }

  private rewrite(gate: Lit, other: Lit): Lit {
    const operands = this.operands.get(gate & ~1);
    if (!operands) return NO_RULE;
    const [x, y] = operands;
    const implied = [other, ...(this.operands.get(other) ?? [])];
    if (implied.includes(not(x)) || implied.includes(not(y))) return gate & 1 ? other : FALSE;
    if ((gate & 1) === 0) return other === x || other === y ? gate : NO_RULE;
    // The plain `and` keeps a chain of substitutions from recursing without bound.
    if (implied.includes(x)) return super.and(not(y), other);
    if (implied.includes(y)) return super.and(not(x), other);
    const rival = other & 1 ? this.operands.get(not(other)) : undefined;
    if (rival?.includes(x) && rival.includes(not(y))) return not(x);
    return rival?.includes(y) && rival.includes(not(x)) ? not(y) : NO_RULE;
  }
}
