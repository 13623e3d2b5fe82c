import { createHash } from 'node:crypto';
import type { Circuit } from '../../../model/circuit.js';
import { type Formula, operandsOf, subformulas } from '../../../model/formula/formula.js';
import { type Problem, propertyLiterals } from '../../../model/problem.js';

/** By array, since the properties of one model share them and may be thousands. */
const digests = new WeakMap<Int32Array, string>();

/**
 * Identifies what is asked, whatever the file's name, format, symbols and comments. Stored runs are compared by this
 * hash, so a change to it makes all history incomparable.
 */
export function hashProblem({ circuit, property }: Problem): string {
  const formula = 'formula' in property ? shapeOf<string, string>(property.formula) : null;
  const asked = [property.kind, propertyLiterals(property), formula];
  return createHash('sha256')
    .update(JSON.stringify([structureOf(circuit), asked]))
    .digest('hex')
    .slice(0, 32);
}

function structureOf(circuit: Circuit): unknown[] {
  const arrays = [circuit.next, circuit.reset, circuit.left, circuit.right].map((array) => {
    const digest = digests.get(array) ?? createHash('sha256').update(array).digest('hex');
    digests.set(array, digest);
    return digest;
  });
  return [circuit.inputCount, arrays, circuit.constraints, circuit.initialConstraints, circuit.fairness];
}

function shapeOf<U extends string, B extends string>(formula: Formula<U, B>): unknown[] {
  const positions = new Map(subformulas(formula).map((node, position) => [node, position]));
  return [...positions.keys()].map((node) => [node.op, ...operandsOf(node).map((operand) => positions.get(operand))]);
}
