/** Over two elements, a multi-valued model's property has occurrences like any other. They are those of its ordinary form. */
import type { CircuitBuilder } from '../builder.js';
import { atom } from '../formula/formula.js';
import { type Lit, TRUE } from '../literal.js';
import type { Problem } from '../problem.js';
import { haltingAt } from '../transform/halting.js';
import { type ExpressionToWrite, writtenExpression } from '../vacuity/from-expression.js';
import type { WrittenProperty } from '../vacuity/written.js';
import { assemble } from './assemble.js';
import type { MvSystem } from './problem.js';
import { lowerProblem } from './two-valued.js';

/** `takesLastStep` is that of an invariant. Undefined over a larger algebra. */
export function writtenOverTwo(
  builder: CircuitBuilder,
  parts: Omit<MvSystem, 'circuit'>,
  expression: Omit<ExpressionToWrite, 'build' | 'finish'>,
  takesLastStep = true,
): WrittenProperty | undefined {
  if (parts.algebra.size > 2) return undefined;
  return writtenExpression({
    ...expression,
    build(read) {
      const literals = [TRUE, ...read];
      const question = {
        atoms: literals.map((literal) => [literal]),
        property: { kind: 'mv-ctl', formula: atom(0) },
      } as const;
      const problem = assemble(builder, parts, [question]).problemOf(question);
      const images = new Map(literals.map((literal, position) => [literal, problem.atoms[position][0]]));
      return {
        circuit: (lowerProblem(problem) as Problem).circuit,
        translate: (literal) => images.get(literal) as Lit,
      };
    },
    finish: ({ circuit, property }) =>
      property.kind === 'invariant' && !parts.isTotal && !takesLastStep
        ? haltingAt(circuit, property.bad)
        : { circuit, property },
  });
}
