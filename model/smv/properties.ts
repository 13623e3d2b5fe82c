/** Turns specifications into problems that mean what they mean to NuSMV's BDD engine. */

import type { BuiltCircuit } from '../builder.js';
import type { Circuit } from '../circuit.js';
import { evaluateBoolean } from '../expression/evaluate.js';
import type { Expression, Spanned } from '../expression/syntax.js';
import { propertyFromSyntax } from '../formula/from-syntax.js';
import { type Lit, not, TRUE } from '../literal.js';
import type { Logic, ModelProperty } from '../model.js';
import { mapProperty, type Problem, type Property, propertyLiterals } from '../problem.js';
import { withoutDeadGates } from '../transform/dead-gates.js';
import { haltingAt } from '../transform/halting.js';
import { writtenExpression } from '../vacuity/from-expression.js';
import type { Template, WrittenProperty } from '../vacuity/written.js';
import type { Compiler } from './compiler.js';
import type { Instance } from './names.js';
import { askSpecifications, Compassion } from './specifications.js';

interface Question {
  readonly property: Property;
  /** Whether it is an invariant of states, which a state without a successor can violate too. */
  readonly seesDeadEnds: boolean;
}

export class Properties {
  private readonly compassion: Compassion;
  private readonly mayDeadEnd: boolean;

  constructor(private readonly compiler: Compiler) {
    const { flat, builder } = compiler;
    this.compassion = new Compassion(compiler);
    const hasInvariants = flat.statements.some(
      ({ statement }) => statement.kind === 'specification' && statement.logic === 'invariant',
    );
    this.mayDeadEnd = (hasInvariants || builder.fairness.length === 0) && compiler.mayDeadEnd();
    // Under fairness only infinite paths count, so no engine takes a path that gets stuck for a counterexample.
    const needsInfinitePaths = this.mayDeadEnd || this.compassion.assumption !== undefined;
    if (needsInfinitePaths && builder.fairness.length === 0) builder.fairness.push(TRUE);
  }

  /** The model's circuit, and its own properties in the order that numbers them. */
  ofModel(): { circuit: Circuit; properties: ModelProperty[] } {
    const specified = askSpecifications(this.compiler, (tree, logic, instance) =>
      logic === 'invariant' ? this.invariant(tree, instance) : this.temporal(tree, logic, instance),
    );
    const { circuit, problemOf } = this.finish(
      specified.flatMap((entry) => ('question' in entry ? entry.question : [])),
    );
    const properties = specified.map((entry): ModelProperty => {
      if ('fault' in entry) return entry;
      const { name, origin, question, statement, instance } = entry;
      const written = (): WrittenProperty => this.written(statement, statement.logic, instance, question.seesDeadEnds);
      if (question.seesDeadEnds) {
        // Each has a circuit of its own, and thousands of those would not fit in memory together.
        return {
          name,
          text: statement.text,
          origin,
          written,
          get problem(): Problem {
            return problemOf(question);
          },
        };
      }
      return { name, text: statement.text, origin, written, problem: problemOf(question) };
    });
    return { circuit, properties };
  }

  /** A formula in the top module's scope. */
  ofFormula(tree: Expression, logic: Logic): Problem {
    const question = this.temporal(tree, logic, this.compiler.flat.top);
    return this.finish([question]).problemOf(question);
  }

  /** A property that has compiled, with its occurrences apart. */
  written(
    spanned: Spanned,
    kind: Template['kind'],
    instance: Instance = this.compiler.flat.top,
    seesDeadEnds = false,
  ): WrittenProperty {
    const { compiler, compassion } = this;
    return writtenExpression({
      spanned,
      kind,
      literalOf: (part) => compiler.guarded(part, instance, evaluateBoolean),
      assumption: compassion.assumption,
      build: (read) => this.built(read),
      finish: (problem) => finished(problem, seesDeadEnds),
    });
  }

  private invariant(expression: Expression, instance: Instance): Question {
    const { value, transitionUse } = this.compiler.condition(expression, instance);
    return { property: { kind: 'invariant', bad: not(value) }, seesDeadEnds: this.mayDeadEnd && !transitionUse };
  }

  private temporal(tree: Expression, logic: Logic, instance: Instance): Question {
    const { value } = this.compiler.evaluateIn(instance, tree.at, (scope) => propertyFromSyntax(tree, logic, scope));
    return { property: this.compassion.assumedIn(value), seesDeadEnds: false };
  }

  private finish(questions: readonly Question[]): { circuit: Circuit; problemOf(question: Question): Problem } {
    const { circuit, translate } = this.built(questions.flatMap(({ property }) => propertyLiterals(property)));
    const problemOf = ({ property, seesDeadEnds }: Question): Problem =>
      finished({ circuit, property: mapProperty(property, translate) }, seesDeadEnds);
    return { circuit, problemOf };
  }

  /** The circuit so far, without the gates that neither it nor these literals read. */
  private built(read: readonly Lit[]): BuiltCircuit {
    const built = this.compiler.builder.build();
    const { circuit, translate } = withoutDeadGates(built.circuit, read.map(built.translate));
    return { circuit, translate: (literal) => translate(built.translate(literal)) };
  }
}

function finished({ circuit, property }: Problem, seesDeadEnds: boolean): Problem {
  return seesDeadEnds && property.kind === 'invariant' ? haltingAt(circuit, property.bad) : { circuit, property };
}
