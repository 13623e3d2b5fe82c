import { writeFileSync } from 'node:fs';
import { writeAiger } from '../../../model/aiger/write.js';
import { createSymbols } from '../../../model/circuit.js';
import { writeFormula } from '../../../model/formula/write.js';
import { type Problem, propertyLiterals } from '../../../model/problem.js';
import type { ModelSource } from '../../../suites/suite.js';
import { writeSmv } from '../../problems/circuit/to-smv.js';

/** Writes `stem.aag`, with a formula's atoms as outputs; or `stem.smv` for initial constraints, which AIGER lacks. */
export function saveProblem(problem: Problem, stem: string): ModelSource & { kind: 'file' } {
  const { circuit, property } = problem;
  if (circuit.initialConstraints.length > 0) {
    writeFileSync(`${stem}.smv`, writeSmv(problem).text);
    return { kind: 'file', path: `${stem}.smv` };
  }
  const path = `${stem}.aag`;
  const outputs = 'formula' in property ? [...new Set(propertyLiterals(property))] : [];
  const bad = property.kind === 'invariant' ? [property.bad] : [];
  const justice = property.kind === 'justice' ? [property.literals] : [];
  writeFileSync(path, writeAiger({ ...circuit, outputs, bad, justice, symbols: createSymbols() }, 'ascii'));
  if (!('formula' in property)) return { kind: 'file', path };
  const text = writeFormula(property.formula, (literal) => `o${outputs.indexOf(literal)}`);
  return { kind: 'file', path, formulas: [{ logic: property.kind, text }] };
}
