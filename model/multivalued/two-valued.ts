/** Between ordinary problems and multi-valued ones. Both ways keep the circuit's inputs, latches and literals. */
import { CircuitBuilder } from '../builder.js';
import type { Circuit } from '../circuit.js';
import { InputError } from '../errors.js';
import { Context } from '../expression/context.js';
import { parseFormula, refuseHazards, writtenFormula } from '../formula/compile.js';
import { atom, type Ltl, mapAtoms } from '../formula/formula.js';
import { SignalScope } from '../formula/signal-scope.js';
import { type Lit, not, TRUE } from '../literal.js';
import type { Model } from '../model.js';
import { mapProperty, type Problem, type Property } from '../problem.js';
import { haltingAt } from '../transform/halting.js';
import type { Algebra } from './algebra.js';
import { AtomTable, assemble, readFormula, refuseFairness, temporalQuestion } from './assemble.js';
import { TWO } from './built-in.js';
import { booleanCuts } from './cuts.js';
import type { MvModel, MvProblem, MvSystem, PathKind } from './problem.js';

/** The same question with top for true and bottom for false. */
export function liftProblem({ circuit, property }: Problem, algebra: Algebra = TWO, paths?: PathKind): MvProblem {
  if (property.kind === 'invariant') {
    const atoms = [booleanCuts(algebra, not(property.bad))];
    return { ...liftCircuit(circuit, algebra), atoms, property: { kind: 'mv-invariant', takesLastStep: true } };
  }
  const table = new AtomTable();
  const temporal = property.kind === 'justice' ? neverAllAgain(property.literals) : property;
  const numbered = mapProperty(temporal, (literal) => table.positionOf(booleanCuts(algebra, literal)));
  return withoutDeadEnds({ ...liftCircuit(circuit, algebra), ...temporalQuestion(numbered, table, paths) });
}

/** The ordinary form of a problem over an algebra of two elements. An invariant may gain a last input. */
export function lowerProblem({ algebra, circuit, initial, step, isTotal, atoms, property }: MvProblem): Problem | null {
  if (algebra.size > 2 || property.kind === 'mv-ltl-maximal') return null;
  const lowered: Circuit = {
    ...circuit,
    initialConstraints: [...circuit.initialConstraints, ...initial.filter((literal) => literal !== TRUE)],
    constraints: [...circuit.constraints, ...step.filter((literal) => literal !== TRUE)],
    fairness: isTotal || circuit.fairness.length > 0 ? circuit.fairness : [TRUE],
  };
  if (property.kind === 'mv-invariant') {
    const bad = not(atoms[0][0]);
    if (!isTotal && !property.takesLastStep) return haltingAt(lowered, bad);
    return { circuit: lowered, property: { kind: 'invariant', bad } };
  }
  const literalOf = (position: number): Lit => atoms[position][0];
  return property.kind === 'mv-ctl'
    ? { circuit: lowered, property: { kind: 'ctl', formula: mapAtoms(property.formula, literalOf) } }
    : { circuit: lowered, property: { kind: 'ltl', formula: mapAtoms(property.formula, literalOf) } };
}

/** A circuit over an algebra, whose elements its typed formulas may then name. */
export function liftModel(model: Model, algebra: Algebra, paths: PathKind | undefined, file: string): MvModel {
  if (model.approximation)
    throw new InputError(`only an exact circuit takes --algebra or --paths: ${model.approximation.limit}`, { file });
  const circuits = [model.circuit, ...model.properties.flatMap((own) => ('problem' in own ? own.problem.circuit : []))];
  if (paths === 'maximal' && circuits.some(({ fairness }) => fairness.length > 0)) refuseFairness({ file });
  const system = liftCircuit(model.circuit, algebra);
  return {
    system,
    warnings: model.warnings,
    files: model.files,
    properties: model.properties.map((own) =>
      'problem' in own ? { ...own, problem: liftProblem(own.problem, algebra, paths) } : own,
    ),
    writtenFormula: (text, logic) => writtenFormula(model, text, logic),
    compileFormula(text, logic): MvProblem {
      if (model.compileFormula) return liftProblem(model.compileFormula(text, logic), algebra, paths);
      const builder = CircuitBuilder.from(model.circuit);
      const scope = new SignalScope(model.circuit, new Context(builder, 'hardware', algebra));
      const tree = parseFormula(text, logic, (word) => scope.hasDashedName(word));
      const table = new AtomTable();
      const question = temporalQuestion(readFormula(tree, logic, scope, algebra, table), table, paths);
      refuseHazards(builder, scope.context);
      return withoutDeadEnds(assemble(builder, system, [question]).problemOf(question));
    },
  };
}

function liftCircuit(circuit: Circuit, algebra: Algebra): MvSystem {
  const top = booleanCuts(algebra, TRUE);
  const isTotal = circuit.constraints.every((literal) => literal === TRUE);
  return { algebra, circuit, initial: top, step: top, isTotal, logicVariables: [] };
}

/** Ordinary CTL speaks of infinite paths only, which the lattice's equations do just if there is fairness. */
function withoutDeadEnds(problem: MvProblem): MvProblem {
  const { circuit, isTotal, property } = problem;
  const needsFairness = property.kind === 'mv-ctl' && !isTotal && circuit.fairness.length === 0;
  return needsFairness ? { ...problem, circuit: { ...circuit, fairness: [TRUE] } } : problem;
}

/** A justice property as a formula: one of the literals is false in the end. */
function neverAllAgain(literals: readonly Lit[]): Property {
  const inTheEnd = (literal: Lit): Ltl => ({ op: 'finally', operand: { op: 'globally', operand: atom(not(literal)) } });
  const [first = TRUE, ...others] = literals;
  const formula = others.reduce(
    (left: Ltl, literal): Ltl => ({ op: 'or', left, right: inTheEnd(literal) }),
    inTheEnd(first),
  );
  return { kind: 'ltl', formula };
}
