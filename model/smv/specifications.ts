/** A model's specifications with their names, whatever kind of problem is then made of them. */
import { fail, placeOf } from '../expression/source.js';
import type { Expression, Reference } from '../expression/syntax.js';
import { atom, type Ltl, mapAtoms } from '../formula/formula.js';
import type { Lit } from '../literal.js';
import type { Logic, PropertyFault, PropertyOrigin } from '../model.js';
import type { Property } from '../problem.js';
import type { Compiler } from './compiler.js';
import type { Placed } from './flatten.js';
import { type Instance, qualify } from './names.js';
import { SPECIFICATION_KINDS, type Specification } from './syntax.js';

export type Specified<Question> =
  | {
      readonly name: string;
      readonly origin: PropertyOrigin;
      readonly statement: Extract<Specification, { expression: Expression }>;
      /** Whose names it reads. */
      readonly instance: Instance;
      readonly question: Question;
    }
  | { readonly name: string; readonly fault: PropertyFault };

/** In the order that numbers them. */
export function askSpecifications<Question>(
  compiler: Compiler,
  ask: (expression: Expression, logic: Logic | 'invariant', instance: Instance) => Question,
): Specified<Question>[] {
  const all = compiler.flat.statements.filter(
    (placed): placed is Placed<Specification> => placed.statement.kind === 'specification',
  );
  const ordered = SPECIFICATION_KINDS.flatMap((logic) => all.filter(({ statement }) => statement.logic === logic));
  const taken = new Set<string>();
  return ordered.map(({ statement, instance }): Specified<Question> => {
    const name = statement.name
      ? qualify(instance.name, pathOf(compiler, statement.name, instance).join(''))
      : statement.text + (instance.name && ` IN ${instance.name}`);
    if (statement.name && taken.has(name)) fail(statement.name.at, `two properties are called "${name}"; rename one`);
    taken.add(name);
    if (!('expression' in statement))
      return { name, fault: { reason: 'unsupported', kind: null, message: `${statement.at.text} is not supported` } };
    const { logic, expression, inside } = statement;
    const scope = inside ? instanceCalled(compiler, inside, instance) : instance;
    const { file, line = 1 } = placeOf(statement.at);
    const origin = { statement: 'assert', label: statement.name ? name : null, file, line } as const;
    return { name, origin, statement, instance: scope, question: ask(expression, logic, scope) };
  });
}

/** COMPASSION becomes an assumption in the formula, so it costs the circuit no latch. */
export class Compassion {
  /** For each COMPASSION (p, q), it has the conjunct `G F p -> G F q`. */
  readonly assumption: Ltl | undefined;

  constructor(private readonly compiler: Compiler) {
    const formulas: Ltl[] = [];
    for (const { statement, instance } of compiler.flat.statements) {
      if (statement.kind !== 'compassion') continue;
      const [left, right] = [statement.request, statement.response].map((expression) =>
        infinitelyOften(compiler.condition(expression, instance).value),
      );
      formulas.push({ op: 'implies', left, right });
    }
    this.assumption = formulas.length > 0 ? conjunction(formulas) : undefined;
  }

  /** `atomOf` is for a property whose atoms are not literals. */
  assumedIn(property: Property, atomOf?: (literal: Lit) => number): Property {
    const all = this.assumption;
    if (!all) return property;
    if (property.kind !== 'ltl') {
      this.compiler.warnings.add('as in NuSMV, COMPASSION applies to LTL only, and CTL properties ignore it');
      return property;
    }
    return {
      kind: 'ltl',
      formula: { op: 'implies', left: atomOf ? mapAtoms(all, atomOf) : all, right: property.formula },
    };
  }
}

function instanceCalled(compiler: Compiler, reference: Reference, home: Instance): Instance {
  const { names } = compiler.machine;
  const path = pathOf(compiler, reference, home);
  const { value: name } = compiler.evaluateIn(home, reference.at, () => names.dereference(names.resolve(home, path)));
  const entity = names.entities.get(name) ?? names.reportUnknown(home, path, reference.at);
  return entity.kind === 'instance' ? entity : fail(reference.at, `"${name}" is not a module instance, which IN needs`);
}

function pathOf(compiler: Compiler, reference: Reference, instance: Instance): readonly string[] {
  const { names } = compiler.machine;
  return compiler.evaluateIn(instance, reference.at, () => names.targetPath(instance, reference)).value;
}

function infinitelyOften(literal: Lit): Ltl {
  return { op: 'globally', operand: { op: 'finally', operand: atom(literal) } };
}

function conjunction(formulas: readonly Ltl[]): Ltl {
  const half = formulas.length >> 1;
  if (half === 0) return formulas[0];
  return { op: 'and', left: conjunction(formulas.slice(0, half)), right: conjunction(formulas.slice(half)) };
}
