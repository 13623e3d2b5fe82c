/** What the readers of multi-valued models share: formulas with their atoms, and the finished problems. */
import type { CircuitBuilder } from '../builder.js';
import { InputError, type Place } from '../errors.js';
import { evaluate, type Scope } from '../expression/evaluate.js';
import { toCuts } from '../expression/logic.js';
import { fail } from '../expression/source.js';
import type { Expression } from '../expression/syntax.js';
import { propertyFromSyntax } from '../formula/from-syntax.js';
import type { Lit } from '../literal.js';
import type { Logic } from '../model.js';
import type { Property } from '../problem.js';
import { withoutDeadGates } from '../transform/dead-gates.js';
import type { Algebra } from './algebra.js';
import type { Cuts, MvProblem, MvProperty, MvSystem, PathKind } from './problem.js';

export type MvQuestion = Pick<MvProblem, 'atoms' | 'property'>;

/** Numbers the atoms of one formula. */
export class AtomTable {
  readonly atoms: Cuts[] = [];
  private readonly positions = new Map<string, number>();

  positionOf(cuts: Cuts): number {
    const position = this.positions.get(String(cuts)) ?? this.atoms.push(cuts) - 1;
    this.positions.set(String(cuts), position);
    return position;
  }
}

/** A formula whose atoms are positions in the table. */
export function readFormula(
  tree: Expression,
  logic: Logic,
  scope: Scope,
  algebra: Algebra,
  table: AtomTable,
): Property {
  const { context } = scope;
  const withoutF = (inner: Scope): Scope => ({
    context,
    find: (path, at) =>
      path.join('') === 'F' && algebra.elementCalled('F') !== undefined
        ? fail(at, 'in LTL, F is always the operator; write FALSE for the element')
        : inner.find(path, at),
    reportUnknown: (path, at) => inner.reportUnknown(path, at),
    later: (at) => withoutF(inner.later(at)),
  });
  return propertyFromSyntax(tree, logic, logic === 'ltl' ? withoutF(scope) : scope, (at, value) =>
    table.positionOf(toCuts(context, at, algebra, value)),
  );
}

/** An atom's one cut, over an algebra of two elements. */
export function soleCut(algebra: Algebra, atom: Expression, scope: Scope): Lit {
  return toCuts(scope.context, atom.at, algebra, evaluate(atom, scope))[0];
}

export function temporalQuestion(property: Property, { atoms }: AtomTable, paths: PathKind = 'infinite'): MvQuestion {
  const asked = (mv: MvProperty): MvQuestion => ({ atoms, property: mv });
  if (property.kind === 'ctl') return asked({ kind: 'mv-ctl', formula: property.formula });
  if (property.kind !== 'ltl') throw new Error(`a property of kind ${property.kind} is no formula`);
  return asked({ kind: paths === 'maximal' ? 'mv-ltl-maximal' : 'mv-ltl', formula: property.formula });
}

export function refuseFairness(place?: Place): never {
  throw new InputError('maximal paths may end, so they take no fairness; remove it, or use --paths infinite', place);
}

/** Builds the circuit. The system's parts and the questions are in the builder's literals. */
export function assemble(
  builder: CircuitBuilder,
  parts: Omit<MvSystem, 'circuit'>,
  questions: readonly MvQuestion[],
): { system: MvSystem; problemOf(question: MvQuestion): MvProblem } {
  const built = builder.build();
  const read = [parts.initial, parts.step, ...questions.flatMap(({ atoms }) => atoms)].flat();
  const { circuit, translate } = withoutDeadGates(built.circuit, read.map(built.translate));
  const finished = (literals: readonly Lit[]): Lit[] => literals.map((literal) => translate(built.translate(literal)));
  const system: MvSystem = {
    ...parts,
    circuit,
    initial: finished(parts.initial),
    step: finished(parts.step),
    logicVariables: parts.logicVariables.map((variable) => ({ ...variable, latches: finished(variable.latches) })),
  };
  return { system, problemOf: ({ atoms, property }) => ({ ...system, atoms: atoms.map(finished), property }) };
}
