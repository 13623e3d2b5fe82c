/** Turns the specifications of a model with an algebra into multi-valued problems. */

import { evaluate } from '../expression/evaluate.js';
import { toCuts } from '../expression/logic.js';
import { placeOf } from '../expression/source.js';
import type { Expression, Spanned } from '../expression/syntax.js';
import { type Lit, TRUE } from '../literal.js';
import type { Logic } from '../model.js';
import type { Algebra } from '../multivalued/algebra.js';
import {
  AtomTable,
  assemble,
  type MvQuestion,
  readFormula,
  refuseFairness,
  soleCut,
  temporalQuestion,
} from '../multivalued/assemble.js';
import { booleanCuts, meetCuts } from '../multivalued/cuts.js';
import { deadEndWarning } from '../multivalued/dead-ends.js';
import type { Cuts, MvModel, MvProblem, MvSystem, PathKind } from '../multivalued/problem.js';
import { writtenOverTwo } from '../multivalued/written.js';
import type { Template, WrittenProperty } from '../vacuity/written.js';
import type { Compiler } from './compiler.js';
import type { Instance } from './names.js';
import { askSpecifications, Compassion } from './specifications.js';

export class MvProperties {
  private readonly compassion: Compassion;
  private readonly parts: Omit<MvSystem, 'circuit'>;

  constructor(
    private readonly compiler: Compiler,
    private readonly algebra: Algebra,
    private readonly paths: PathKind = 'infinite',
  ) {
    const { builder, flat, machine, graded } = compiler;
    this.compassion = new Compassion(compiler);
    const statements = flat.statements.map(({ statement }) => statement);
    const sections = statements.filter((statement) => statement.kind === 'constraint');
    const fairness =
      sections.find(({ section }) => section === 'JUSTICE')?.expression ??
      statements.find((statement) => statement.kind === 'compassion')?.request;
    if (paths === 'maximal' && fairness) refuseFairness(placeOf(fairness.at));
    // With Boolean steps, a path that gets stuck counts no more than it does without an algebra.
    const hidesDeadEnds = paths === 'infinite' && graded.TRANS.length === 0 && builder.fairness.length === 0;
    if (hidesDeadEnds && compiler.mayDeadEnd()) builder.fairness.push(TRUE);

    const meetOf = (values: readonly Cuts[]): Cuts =>
      values.reduce((a, b) => meetCuts(builder, a, b), booleanCuts(algebra, TRUE));
    this.parts = {
      algebra,
      initial: meetOf(graded.INIT),
      step: meetOf(graded.TRANS),
      isTotal: !sections.some(({ section }) => section === 'TRANS' || section === 'INVAR'),
      logicVariables: [...machine.latches].flatMap(([{ name, domain }, latches]) =>
        domain.kind === 'logic' ? { name, latches, elements: domain.elements } : [],
      ),
    };
  }

  ofModel(): Pick<MvModel, 'system' | 'properties'> {
    const specified = askSpecifications(this.compiler, (tree, logic, instance) =>
      logic === 'invariant' ? this.invariant(tree, instance) : this.temporal(tree, logic, instance),
    );
    const questions = specified.flatMap((entry) => ('question' in entry ? entry.question : []));
    const { system, problemOf } = assemble(this.compiler.builder, this.parts, questions);
    const properties = specified.map((entry) => {
      if (!('question' in entry)) return entry;
      const { name, origin, statement, instance, question } = entry;
      const takesLastStep = question.property.kind === 'mv-invariant' && question.property.takesLastStep;
      const written = (): WrittenProperty | undefined =>
        this.written(statement, statement.logic, instance, takesLastStep);
      return { name, text: statement.text, origin, written, problem: problemOf(question) };
    });
    this.warnOfDeadEnds(system);
    return { system, properties };
  }

  private warnOfDeadEnds(system: MvSystem): void {
    const { compiler, paths, parts } = this;
    if (paths === 'maximal' || compiler.graded.TRANS.length === 0) return;
    const warning = compiler.mayDeadEnd([compiler.builder.any(parts.step)]) && deadEndWarning(system);
    if (warning) compiler.warnings.add(warning);
  }

  /** A formula in the top module's scope. */
  ofFormula(tree: Expression, logic: Logic): MvProblem {
    const question = this.temporal(tree, logic, this.compiler.flat.top);
    return assemble(this.compiler.builder, this.parts, [question]).problemOf(question);
  }

  /** A property that has compiled, with its occurrences apart. */
  written(
    spanned: Spanned,
    kind: Template['kind'],
    instance: Instance = this.compiler.flat.top,
    takesLastStep?: boolean,
  ): WrittenProperty | undefined {
    const { compiler, algebra, compassion } = this;
    const literalOf = (part: Expression): Lit =>
      compiler.guarded(part, instance, (atom, scope) => soleCut(algebra, atom, scope));
    const expression = { spanned, kind, literalOf, assumption: compassion.assumption };
    return writtenOverTwo(compiler.builder, this.parts, expression, takesLastStep);
  }

  private invariant(tree: Expression, instance: Instance): MvQuestion {
    const { value, transitionUse } = this.compiler.evaluateIn(instance, tree.at, (scope) =>
      toCuts(scope.context, tree.at, this.algebra, evaluate(tree, scope)),
    );
    return { atoms: [value], property: { kind: 'mv-invariant', takesLastStep: transitionUse !== undefined } };
  }

  private temporal(tree: Expression, logic: Logic, instance: Instance): MvQuestion {
    const { compiler, algebra, compassion } = this;
    const table = new AtomTable();
    const { value } = compiler.evaluateIn(instance, tree.at, (scope) =>
      readFormula(tree, logic, scope, algebra, table),
    );
    const property = compassion.assumedIn(value, (literal) => table.positionOf(booleanCuts(algebra, literal)));
    return temporalQuestion(property, table, this.paths);
  }
}
