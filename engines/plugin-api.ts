/**
 * The part of the library that an engine is written against. A plug-in's `bmcbench` is this module alone, so that its
 * job holds the same code as a built-in engine's, and their memory can be compared.
 */
export { z } from 'zod';
export { parseAiger } from '../model/aiger/read.js';
export { parseWitnesses, writeWitness } from '../model/aiger/witness.js';
export { writeAiger } from '../model/aiger/write.js';
export { CircuitBuilder } from '../model/builder.js';
export { checkTrace } from '../model/check-trace.js';
export type { Circuit } from '../model/circuit.js';
export { InputError } from '../model/errors.js';
export { compileFormula } from '../model/formula/compile.js';
export type { Gates } from '../model/gates.js';
export { FALSE, type Lit, not, TRUE } from '../model/literal.js';
export { type Model, modelOf } from '../model/model.js';
export type { Problem, Property } from '../model/problem.js';
export type { Trace } from '../model/trace.js';
export { defineEncoding, type Encoding } from './bounded/encoding.js';
export type { BoundedPath } from './bounded/path.js';
export type { WitnessFormula, WitnessFormula as Witness } from './bounded/witness.js';
export * from './engine.js';
export { ClauseWriter } from './sat/clause-writer.js';
export * from './sat/solver.js';
export { Unroller } from './sat/unroller.js';
