/** The fixpoint encoding (Frisch, Sheridan, Walsh 2002): SNF without F, so each rule relates neighbouring states. */
import { defineEncoding, type Encoding } from './encoding.js';
import { or, type Rule, type RuleSet, type RuleVariable, separatedNormalForm } from './rules.js';
import { encodeRules } from './snf.js';
import type { WitnessFormula } from './witness.js';

export const fixpointEncoding = {
  name: 'fixpoint',
  summary: 'bounded search through the fixpoint form of SNF (Frisch, Sheridan, Walsh 2002)',
  historyBits: true,
  encode: (path, witness) => encodeRules(path, fixpointForm(witness)),
} satisfies Encoding;

export const fixpoint = defineEncoding(fixpointEncoding);

export function fixpointForm(witness: WitnessFormula): RuleSet {
  const { start, rules } = separatedNormalForm(witness);
  return { start, rules: rules.flatMap((rule) => (rule.op === 'finally' ? unfoldEventuality(rule) : rule)) };
}

/**
 * "x implies F f" is met either by position k (u) or inside the loop (w). The published rules have no w: they want
 * every pending eventuality met in the last state, and so find no witness of G F p and G F !p on a toggling bit.
 */
function unfoldEventuality({ variable: x, term: f }: Rule): Rule[] {
  const u: RuleVariable = { op: 'variable', name: x.name.replace('x', 'u') };
  const w: RuleVariable = { op: 'variable', name: x.name.replace('x', 'w'), rigid: true };
  return [
    { variable: x, op: 'now', term: or(u, w) },
    { variable: u, op: 'pending', term: f },
    { variable: w, op: 'atLoopStart', term: u },
  ];
}
