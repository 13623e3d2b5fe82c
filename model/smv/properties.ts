/** Turns specifications into problems that mean what they mean to NuSMV's BDD engine. */

import { type BuiltCircuit, CircuitBuilder } from '../builder.js';
import { type Circuit, latchLiteral } from '../circuit.js';
import { fail, placeOf } from '../expression/source.js';
import type { Expression, Reference, Spanned } from '../expression/syntax.js';
import { atom, atomsOf, type Ltl, mapAtoms } from '../formula/formula.js';
import { propertyFromSyntax } from '../formula/from-syntax.js';
import { type Lit, not, TRUE } from '../literal.js';
import type { Logic, ModelProperty } from '../model.js';
import { mapProperty, type Problem, type Property, propertyLiterals } from '../problem.js';
import { withoutDeadGates } from '../transform/dead-gates.js';
import { dissect } from '../vacuity/from-expression.js';
import { type AnyFormula, fromTemplate, placeholder, type Template, type WrittenProperty } from '../vacuity/written.js';
import type { Compiler } from './compiler.js';
import type { Placed } from './flatten.js';
import { type Instance, qualify } from './names.js';
import { SPECIFICATION_KINDS, type Specification } from './syntax.js';

interface Question {
  readonly property: Property;
  /** Whether it is an invariant of states, which a state without a successor can violate too. */
  readonly seesDeadEnds: boolean;
}

export class Properties {
  private readonly specifications: Placed<Specification>[];
  /** For each COMPASSION (p, q), the formula `G F p -> G F q`. */
  private readonly compassion: Ltl[] = [];
  private readonly mayDeadEnd: boolean;

  constructor(private readonly compiler: Compiler) {
    const { flat, builder } = compiler;
    const all = flat.statements.filter(
      (placed): placed is Placed<Specification> => placed.statement.kind === 'specification',
    );
    this.specifications = SPECIFICATION_KINDS.flatMap((logic) =>
      all.filter(({ statement }) => statement.logic === logic),
    );
    for (const { statement, instance } of flat.statements) {
      if (statement.kind !== 'compassion') continue;
      const [left, right] = [statement.request, statement.response].map((expression) =>
        infinitelyOften(compiler.condition(expression, instance).value),
      );
      this.compassion.push({ op: 'implies', left, right });
    }
    const hasInvariants = all.some(({ statement }) => statement.logic === 'invariant');
    this.mayDeadEnd = (hasInvariants || builder.fairness.length === 0) && compiler.mayDeadEnd();
    // Under fairness only infinite paths count, so no engine takes a path that gets stuck for a counterexample.
    const needsInfinitePaths = this.mayDeadEnd || this.compassion.length > 0;
    if (needsInfinitePaths && builder.fairness.length === 0) builder.fairness.push(TRUE);
  }

  /** The model's circuit, and its own properties in the order that numbers them. */
  ofModel(): { circuit: Circuit; properties: ModelProperty[] } {
    const questions = this.specifications.map((placed) => this.questionOf(placed));
    const { circuit, problemOf } = this.finish(questions.flatMap((question) => question ?? []));
    const taken = new Set<string>();
    const properties = this.specifications.map(({ statement, instance }, index): ModelProperty => {
      const name = statement.name
        ? qualify(instance.name, this.pathOf(statement.name, instance).join(''))
        : statement.text + (instance.name && ` IN ${instance.name}`);
      if (statement.name && taken.has(name)) fail(statement.name.at, `two properties are called "${name}"; rename one`);
      taken.add(name);
      const { file, line = 1 } = placeOf(statement.at);
      const origin = { statement: 'assert', label: statement.name ? name : null, file, line } as const;
      const question = questions[index];
      if (!question || !('expression' in statement))
        return { name, fault: { reason: 'unsupported', kind: null, message: `${statement.at.text} is not supported` } };
      const written = (): WrittenProperty => {
        const scope = statement.inside ? this.instanceCalled(statement.inside, instance) : instance;
        return this.written(statement, statement.logic, scope, question.seesDeadEnds);
      };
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
    const { outline, ...parts } = dissect(spanned, kind, (part) => compiler.guarded(part, instance));
    const assumed: AnyFormula[] = kind === 'ltl' && compassion.length > 0 ? [conjunction(compassion)] : [];
    const assumption = atom(placeholder(parts.meanings.length));
    const shape = assumed.length > 0 ? { op: 'implies', left: assumption, right: parts.shape } : parts.shape;
    const meanings = [...parts.meanings, ...assumed];
    const { circuit, translate } = this.built(meanings.flatMap(atomsOf));
    return fromTemplate(
      outline,
      { circuit, kind, shape, meanings: meanings.map((meaning) => mapAtoms(meaning, translate)) },
      (problem) => finished(problem, seesDeadEnds),
    );
  }

  private questionOf({ statement, instance: home }: Placed<Specification>): Question | undefined {
    if (!('expression' in statement)) return undefined;
    const { logic, expression, inside } = statement;
    const instance = inside ? this.instanceCalled(inside, home) : home;
    if (logic !== 'invariant') return this.temporal(expression, logic, instance);
    const { value, transitionUse } = this.compiler.condition(expression, instance);
    return { property: { kind: 'invariant', bad: not(value) }, seesDeadEnds: this.mayDeadEnd && !transitionUse };
  }

  /** Compassion becomes an assumption in the formula, so it costs the circuit no latch. */
  private temporal(tree: Expression, logic: Logic, instance: Instance): Question {
    const { compiler, compassion } = this;
    let { value: property } = compiler.evaluateIn(instance, tree.at, (scope) => propertyFromSyntax(tree, logic, scope));
    if (compassion.length > 0 && property.kind === 'ltl') {
      property = { kind: 'ltl', formula: { op: 'implies', left: conjunction(compassion), right: property.formula } };
    } else if (compassion.length > 0) {
      compiler.warnings.add('as in NuSMV, COMPASSION applies to LTL only, and CTL properties ignore it');
    }
    return { property, seesDeadEnds: false };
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

  private instanceCalled(reference: Reference, home: Instance): Instance {
    const { names } = this.compiler.machine;
    const path = this.pathOf(reference, home);
    const { value: name } = this.compiler.evaluateIn(home, reference.at, () =>
      names.dereference(names.resolve(home, path)),
    );
    const entity = names.entities.get(name) ?? names.reportUnknown(home, path, reference.at);
    return entity.kind === 'instance'
      ? entity
      : fail(reference.at, `"${name}" is not a module instance, which IN needs`);
  }

  private pathOf(reference: Reference, instance: Instance): readonly string[] {
    const { compiler } = this;
    const { names } = compiler.machine;
    return compiler.evaluateIn(instance, reference.at, () => names.targetPath(instance, reference)).value;
  }
}

function finished({ circuit, property }: Problem, seesDeadEnds: boolean): Problem {
  return seesDeadEnds && property.kind === 'invariant' ? haltingAt(circuit, property.bad) : { circuit, property };
}

/**
 * A path must meet the constraints in its last step too, which a state without a successor cannot. So a bad state may
 * also halt: the constraints are waived and the state stays as it is, which adds no reachable state.
 */
function haltingAt(circuit: Circuit, bad: Lit): Problem {
  const builder = CircuitBuilder.from(circuit);
  const halts = builder.and(bad, builder.input('_halt_'));
  for (const [index, constraint] of circuit.constraints.entries()) {
    builder.constraints[index] = builder.or(constraint, halts);
  }
  for (const [index, next] of circuit.next.entries()) {
    const latch = latchLiteral(circuit, index);
    builder.setNext(latch, builder.ite(halts, latch, next));
  }
  const built = builder.build();
  return { circuit: built.circuit, property: { kind: 'invariant', bad: built.translate(bad) } };
}

function infinitelyOften(literal: Lit): Ltl {
  return { op: 'globally', operand: { op: 'finally', operand: atom(literal) } };
}

function conjunction(formulas: readonly Ltl[]): Ltl {
  const half = formulas.length >> 1;
  if (half === 0) return formulas[0];
  return { op: 'and', left: conjunction(formulas.slice(0, half)), right: conjunction(formulas.slice(half)) };
}
