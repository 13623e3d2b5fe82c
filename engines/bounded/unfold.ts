import type { Gates } from '../../model/gates.js';
import { FALSE, type Lit, TRUE } from '../../model/literal.js';
import type { WitnessFormula } from './witness.js';

/**
 * The value of a node at one position. `here` gives its operands there. `neighbour` is the value of `carried(node)`
 * one step later, or for a past operator one step earlier.
 */
export function unfold(gates: Gates, node: Compound, here: (operand: WitnessFormula) => Lit, neighbour: Lit): Lit {
  switch (node.op) {
    case 'and':
      return gates.and(here(node.left), here(node.right));
    case 'or':
      return gates.or(here(node.left), here(node.right));
    case 'next':
    case 'yesterday':
    case 'weakYesterday':
      return neighbour;
    case 'finally':
    case 'once':
      return gates.or(here(node.operand), neighbour);
    case 'globally':
    case 'historically':
      return gates.and(here(node.operand), neighbour);
    case 'until':
    case 'since':
      return gates.or(here(node.right), gates.and(here(node.left), neighbour));
    case 'release':
    case 'trigger':
      return gates.and(here(node.right), gates.or(here(node.left), neighbour));
  }
}

export type Compound = Exclude<WitnessFormula, { op: 'atom' }>;

/** What a temporal operator reads at the neighbouring position: X, Y and Z their operand, the others themselves. */
export function carried(node: Compound): WitnessFormula {
  return node.op === 'next' || node.op === 'yesterday' || node.op === 'weakYesterday' ? node.operand : node;
}

/** Where its recursion starts: TRUE for the greatest fixpoints and Z, FALSE for the others. */
export function seed({ op }: Compound): Lit {
  return ['globally', 'release', 'weakYesterday', 'historically', 'trigger'].includes(op) ? TRUE : FALSE;
}
