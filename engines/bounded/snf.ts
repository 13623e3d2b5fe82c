/** The SNF encoding (Frisch, Sheridan, Walsh 2002; Sheridan 2003): each rule at each position. */
import { FALSE, type Lit, TRUE } from '../../model/literal.js';
import { defineEncoding, type Encoding } from './encoding.js';
import { listOf } from './list-of.js';
import type { BoundedPath } from './path.js';
import { type Rule, type RuleSet, separatedNormalForm, type Term } from './rules.js';

export const snfEncoding = {
  name: 'snf',
  summary: 'bounded search through separated normal form (Frisch, Sheridan, Walsh 2002)',
  historyBits: true,
  encode: (path, witness) => encodeRules(path, separatedNormalForm(witness)),
} satisfies Encoding;

export const snf = defineEncoding(snfEncoding);

/** Asserts once each instance of a rule that is the same for every loop, and splits only the others into cases. */
export function encodeRules(path: BoundedPath, { start, rules }: RuleSet): void {
  const { gates } = path;
  const instances = new RuleInstances(path);
  path.assert(instances.value(start, 0));
  for (const rule of rules) for (const instance of instances.common(rule)) path.assert(instance);
  const holds = (loop: number | null): Lit => gates.all(rules.map((rule) => gates.all(instances.inCase(rule, loop))));
  path.assert(gates.any([holds(null), ...path.loopStarts.map((loop) => gates.and(path.loop(loop), holds(loop)))]));
}

class RuleInstances {
  private readonly values = new Map<Term, Lit[]>();
  private readonly suffixes = new Map<Term, Lit[]>();

  constructor(private readonly path: BoundedPath) {}

  common(rule: Rule): Lit[] {
    const { gates, positions, bound } = this.path;
    const { variable, term } = rule;
    const before = (i: number, atStart: Lit): Lit => (i > 0 ? this.value(term, i - 1) : atStart);
    const stillPending = (i: number): Lit => (i < bound ? this.value(variable, i + 1) : FALSE);
    switch (rule.op) {
      case 'now':
        return positions.map((i) => this.instance(rule, i, this.value(term, i)));
      case 'next':
        return positions.slice(0, -1).map((i) => this.instance(rule, i, this.value(term, i + 1)));
      case 'finally':
        return [this.instance(rule, 0, this.somewhereFrom(term, 0))];
      case 'yesterday':
        return positions.map((i) => this.instance(rule, i, before(i, FALSE)));
      case 'weakYesterday':
        return positions.map((i) => this.instance(rule, i, before(i, TRUE)));
      case 'pending':
        return positions.map((i) => this.instance(rule, i, gates.or(this.value(term, i), stillPending(i))));
      case 'atLoopStart':
        return [];
    }
  }

  inCase(rule: Rule, loop: number | null): Lit[] {
    const { positions, bound } = this.path;
    const { term } = rule;
    switch (rule.op) {
      case 'now':
      case 'pending':
        return [];
      case 'next':
      case 'atLoopStart':
        return [this.instance(rule, bound, loop === null ? FALSE : this.value(term, loop))];
      case 'finally':
        return positions.slice(1).map((i) => this.instance(rule, i, this.somewhereFrom(term, Math.min(i, loop ?? i))));
      case 'yesterday':
      case 'weakYesterday':
        // The lasso closes on the history bit: from the second lap on, position k comes before the loop's start.
        return loop === null ? [] : [this.instance(rule, loop, this.value(term, bound))];
    }
  }

  value(term: Term, position: number): Lit {
    const i = term.op === 'variable' && term.rigid ? 0 : position;
    const values = listOf(this.values, term);
    values[i] ??= this.translate(term, i);
    return values[i];
  }

  private translate(term: Term, i: number): Lit {
    if (term.op === 'variable') return this.path.variable();
    if (term.op === 'atom') return this.path.at(term.literal, i);
    return this.path.gates[term.op](this.value(term.left, i), this.value(term.right, i));
  }

  private instance({ variable }: Rule, i: number, consequence: Lit): Lit {
    return this.path.gates.implies(this.value(variable, i), consequence);
  }

  /** That the term holds at one of the positions from `first` to k. */
  private somewhereFrom(term: Term, first: number): Lit {
    const { gates, bound } = this.path;
    const fromEnd = listOf(this.suffixes, term);
    for (let i = bound - fromEnd.length; i >= first; i--) {
      fromEnd.push(gates.or(this.value(term, i), fromEnd.at(-1) ?? FALSE));
    }
    return fromEnd[bound - first];
  }
}
