/** The witness formula of a multi-valued property. Within one cut it is an ordinary formula, which every encoding takes. */
import { type Ltl, mapAtoms, subformulas } from '../../model/formula/formula.js';
import { FALSE, isNegated, type Lit, TRUE } from '../../model/literal.js';
import { booleanCuts, notCuts } from '../../model/multivalued/cuts.js';
import type { Cuts, MvProblem } from '../../model/multivalued/problem.js';
import { type WitnessFormula, witnessOf } from '../bounded/witness.js';

export interface MvWitness {
  /** Its atoms are codes. An atom and its negation have two codes, and nothing ties their cuts together. */
  readonly formula: WitnessFormula;
  cutsOf(code: Lit): Cuts;
  readonly allowsPrefix: boolean;
}

export function mvWitnessOf({ algebra, circuit, atoms, isTotal }: MvProblem, property: Ltl): MvWitness {
  // Unless the steps join to top, a prefix may have no continuation in its cut. Any fairness demands a lasso.
  const fairness = circuit.fairness.length === 0 && !isTotal ? [TRUE] : circuit.fairness;
  const values = [booleanCuts(algebra, FALSE), ...atoms, ...fairness.map((literal) => booleanCuts(algebra, literal))];
  const codeOf = (position: number): Lit => 2 * (1 + position);
  const formula = witnessOf({
    circuit: { ...circuit, fairness: fairness.map((_, set) => codeOf(atoms.length + set)) },
    property: { kind: 'ltl', formula: withoutIff(mapAtoms(property, codeOf)) },
  });
  const negations = values.map((cuts) => notCuts(algebra, cuts));
  return {
    formula,
    cutsOf: (code) => (isNegated(code) ? negations : values)[code >> 1],
    allowsPrefix: fairness.length === 0,
  };
}

/** The usual normal form of `a <-> b` is `a & b | !a & !b`, which is less where `a & !a` is not bottom. */
function withoutIff(formula: Ltl): Ltl {
  const images = new Map<Ltl, Ltl>();
  const image = (node: Ltl): Ltl => images.get(node) ?? node;
  for (const node of subformulas(formula)) {
    if ('operand' in node) images.set(node, { op: node.op, operand: image(node.operand) });
    if (!('left' in node)) continue;
    const [left, right] = [image(node.left), image(node.right)];
    const converse: Ltl = { op: 'implies', left: right, right: left };
    images.set(
      node,
      node.op === 'iff'
        ? { op: 'and', left: { op: 'implies', left, right }, right: converse }
        : { op: node.op, left, right },
    );
  }
  return image(formula);
}
