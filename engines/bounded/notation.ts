/** Witness formulas and rules as text, in NuSMV's syntax as far as that goes. */
import { type Circuit, firstGate } from '../../model/circuit.js';
import { SYMBOLS } from '../../model/formula/write.js';
import { FALSE, isNegated, type Lit, not, TRUE, variableOf } from '../../model/literal.js';
import { namedSignals, symbolSignals } from '../../model/signals.js';
import type { Rule, RuleSet, Term } from './rules.js';
import type { WitnessFormula } from './witness.js';

/** Shared subformulas are written out each time, which can take exponential room. */
const LONGEST_TEXT = 2000;
/** A gate without a name is spelt out if that takes at most this many gates. */
const MOST_SPELT_GATES = 12;

export class Notation {
  private readonly names = new Map<Lit, string>();
  private readonly texts = new Map<WitnessFormula | Term, string>();

  constructor(private readonly circuit: Circuit) {
    for (const { name, bits, type } of [...namedSignals(circuit), ...symbolSignals(circuit)]) {
      const lowest = type.kind === 'word' && type.indices ? Math.min(...type.indices) : 0;
      for (const [bit, literal] of bits.entries()) {
        if (!this.nameOf(literal)) this.names.set(literal, type.kind === 'boolean' ? name : `${name}[${lowest + bit}]`);
      }
    }
  }

  formula(node: WitnessFormula | Term): string {
    const text = this.texts.get(node) ?? this.spell(node);
    this.texts.set(node, text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}...` : text);
    return this.texts.get(node) as string;
  }

  /** One line a rule. */
  rules({ start, rules }: RuleSet): string[] {
    const width = rules.reduce((widest, { variable }) => Math.max(widest, variable.name.length), 'start'.length);
    const lines = rules.map((rule) => `${rule.variable.name.padEnd(width)} => ${this.consequence(rule)}`);
    return [`${'start'.padEnd(width)} => ${this.formula(start)}`, ...lines];
  }

  private consequence({ variable, op, term }: Rule): string {
    if (op === 'now') return this.formula(term);
    if (op === 'pending')
      return `${this.operand(term, 'or')} | X ${variable.name}    (this X does not go round the loop)`;
    if (op === 'atLoopStart') return `${this.formula(term)} at the start of the loop    (one value for the whole path)`;
    return `${SYMBOLS[op]} ${this.operand(term, op)}`;
  }

  private spell(node: WitnessFormula | Term): string {
    if (node.op === 'variable') return node.name;
    if (node.op === 'atom') return this.literal(node.literal);
    if ('operand' in node) return `${SYMBOLS[node.op]} ${this.operand(node.operand, node.op)}`;
    return `${this.operand(node.left, node.op)} ${SYMBOLS[node.op]} ${this.operand(node.right, node.op)}`;
  }

  private operand(node: WitnessFormula | Term, within: string): string {
    const continuesChain = node.op === within && (within === 'and' || within === 'or');
    return 'left' in node && !continuesChain ? `(${this.formula(node)})` : this.formula(node);
  }

  private literal(root: Lit): string {
    const { left, right } = this.circuit;
    let gates = 0;
    const conjuncts = (literal: Lit): string[] => {
      const gate = variableOf(literal) - firstGate(this.circuit);
      const name = this.nameOf(literal);
      if (name || ++gates > MOST_SPELT_GATES) return [name ?? ''];
      const operands = [...conjuncts(right[gate]), ...conjuncts(left[gate])];
      return isNegated(literal) ? [`!(${operands.join(' & ')})`] : operands;
    };
    const parts = conjuncts(root);
    if (gates > MOST_SPELT_GATES) return `${isNegated(root) ? '!' : ''}gate${root & ~1}`;
    return parts.length > 1 ? `(${parts.join(' & ')})` : parts[0];
  }

  private nameOf(literal: Lit): string | undefined {
    if (literal === FALSE || literal === TRUE) return literal === TRUE ? 'TRUE' : 'FALSE';
    const opposite = this.names.get(not(literal));
    return this.names.get(literal) ?? (opposite && `!${opposite}`);
  }
}
