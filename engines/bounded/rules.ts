/** Separated normal form (Fisher 1991; Frisch, Sheridan, Walsh 2002): rules without nested temporal operators. */
import type { Lit } from '../../model/literal.js';
import type { WitnessFormula } from './witness.js';

export interface RuleVariable {
  readonly op: 'variable';
  readonly name: string;
  /** One value for the whole path, not one a position. */
  readonly rigid?: boolean;
}

export type Term =
  | RuleVariable
  | { readonly op: 'atom'; readonly literal: Lit }
  | { readonly op: 'and' | 'or'; readonly left: Term; readonly right: Term };

/** "In every state, `variable` implies `op` of `term`". */
export interface Rule {
  readonly variable: RuleVariable;
  /**
   * `pending` and `atLoopStart` belong to the fixpoint form. The first says that the term holds now or the variable
   * holds in the next state, without going round the loop; the second that there is a loop and the term holds there.
   */
  readonly op: 'now' | 'next' | 'finally' | 'yesterday' | 'weakYesterday' | 'pending' | 'atLoopStart';
  readonly term: Term;
}

export interface RuleSet {
  /** True at position 0. */
  readonly start: Term;
  readonly rules: readonly Rule[];
}

const and = (left: Term, right: Term): Term => ({ op: 'and', left, right });
export const or = (left: Term, right: Term): Term => ({ op: 'or', left, right });

export function separatedNormalForm(witness: WitnessFormula): RuleSet {
  const rules: Rule[] = [];
  const terms = new Map<WitnessFormula, Term>();
  let named = 0;

  const termOf = (node: WitnessFormula): Term => {
    const term = terms.get(node) ?? rename(node);
    terms.set(node, term);
    return term;
  };
  const rename = (node: WitnessFormula): Term => {
    if (node.op === 'atom') return node;
    const f = termOf('operand' in node ? node.operand : node.left);
    const g = 'right' in node ? termOf(node.right) : f;
    if (node.op === 'and' || node.op === 'or') return { op: node.op, left: f, right: g };
    named++;
    const x: RuleVariable = { op: 'variable', name: `x${named}` };
    const y: RuleVariable = { op: 'variable', name: `y${named}` };
    for (const [variable, op, term] of rulesFor(node.op, x, y, f, g)) rules.push({ variable, op, term });
    return x;
  };
  return { start: termOf(witness), rules };
}

type Temporal = Exclude<WitnessFormula['op'], 'atom' | 'and' | 'or'>;
type Row = readonly [RuleVariable, Rule['op'], Term];

/** The rules that replace "x implies op f" or "x implies f op g". For a past operator, y is the history bit. */
// biome-ignore format: one row an operator, as in the papers
function rulesFor(op: Temporal, x: RuleVariable, y: RuleVariable, f: Term, g: Term): Row[] {
  switch (op) {
    case 'next':          return [[x, 'next', f]];
    case 'finally':       return [[x, 'finally', f]];
    case 'globally':      return [[x, 'now', f], [x, 'next', x]];
    case 'until':         return [[x, 'now', or(g, and(f, y))], [y, 'next', x], [x, 'finally', g]];
    case 'release':       return [[x, 'now', and(g, or(f, y))], [y, 'next', x]];
    case 'yesterday':     return [[x, 'yesterday', f]];
    case 'weakYesterday': return [[x, 'weakYesterday', f]];
    case 'once':          return [[x, 'now', or(f, y)], [y, 'yesterday', x]];
    case 'historically':  return [[x, 'now', and(f, y)], [y, 'weakYesterday', x]];
    case 'since':         return [[x, 'now', or(g, and(f, y))], [y, 'yesterday', x]];
    case 'trigger':       return [[x, 'now', and(g, or(f, y))], [y, 'weakYesterday', x]];
  }
}
