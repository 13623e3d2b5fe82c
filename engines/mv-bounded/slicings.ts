/** Andrade and Kameyama's two ways (2012) to ask a Boolean solver whether some path refutes some cut. */
import { type Lit, not } from '../../model/literal.js';
import type { Cuts, MvProblem } from '../../model/multivalued/problem.js';
import { equalsConstant, widthFor } from '../../model/words.js';
import type { BoundedPath, UnrolledPath } from '../bounded/path.js';
import type { MvWitness } from './witness.js';

export interface Question {
  readonly problem: MvProblem;
  readonly witness: MvWitness;
  /** One of the ordinary encodings, applied to the witness formula. */
  encode(path: BoundedPath): void;
}

/** Asserts the question. Returns, by cut, the clause that forbids that cut. */
export type Slicing = (path: UnrolledPath, question: Question) => readonly (readonly Lit[])[];

/** A copy of the formula for each cut, of which one must hold. The copies share the states and any equal gates. */
export const reduction: Slicing = (path, question) => {
  const { gates } = path;
  const isChosen = question.problem.algebra.irreducibles.map(() => path.variable());
  for (const [cut, chosen] of isChosen.entries()) {
    const slice = (value: Cuts, position: number): Lit => path.at(value[cut], position);
    assertSlice(path, question, slice, (literal) => gates.assert(literal, chosen));
  }
  path.assert(gates.any(isChosen));
  return isChosen.map((chosen) => [not(chosen)]);
};

/** One copy of the formula, in which a few bits select the cut. */
export const direct: Slicing = (path, question) => {
  const { gates } = path;
  const cuts = [...question.problem.algebra.irreducibles.keys()];
  const selector = Array.from({ length: cuts.length > 1 ? widthFor(cuts.length - 1) : 0 }, () => path.variable());
  const isSelected = cuts.map((cut) => equalsConstant(gates, selector, cut));
  for (let code = cuts.length; code < 2 ** selector.length; code++)
    path.assert(not(equalsConstant(gates, selector, code)));

  // Cuts with one literal are selected together, so a constant is one function of the selector, and a Boolean is itself.
  const slice = (value: Cuts, position: number): Lit => {
    const distinct = [...new Set(value)];
    if (distinct.length === 1) return path.at(value[0], position);
    const selects = (literal: Lit): Lit => gates.any(isSelected.filter((_, cut) => value[cut] === literal));
    return gates.any(distinct.map((literal) => gates.and(selects(literal), path.at(literal, position))));
  };
  assertSlice(path, question, slice, (literal) => path.assert(literal));
  return cuts.map((cut) => selector.map((bit, place) => ((cut >> place) & 1 ? not(bit) : bit)));
};

/** The two-valued question that is left when `slice` has made one literal of each value. */
function assertSlice(
  path: UnrolledPath,
  { problem, witness, encode }: Question,
  slice: (value: Cuts, position: number) => Lit,
  assert: (literal: Lit) => void,
): void {
  const { bound, positions, loopStarts, gates } = path;
  assert(slice(problem.initial, 0));
  for (const position of positions.slice(0, -1)) assert(slice(problem.step, position));
  const closingStep = slice(problem.step, bound);
  // The original encoding asks for an atom once for each loop.
  const known = positions.map(() => new Map<Lit, Lit>());
  encode({
    ...{ bound, positions, loopStarts, gates, assert },
    at(code: Lit, position: number): Lit {
      const literal = known[position].get(code) ?? slice(witness.cutsOf(code), position);
      known[position].set(code, literal);
      return literal;
    },
    loop: (start) => gates.and(closingStep, path.loop(start)),
    variable: () => path.variable(),
  });
}
