/** The library's entry point: what a plug-in engine or a script needs. */

export { defineEncoding, type Encoding } from './engines/bounded/encoding.js';
export type { BoundedPath } from './engines/bounded/path.js';
export type { Witness } from './engines/bounded/witness.js';
export * from './engines/engine.js';
export * from './engines/sat/solver.js';
export type { ConfigInput } from './harness/config/load.js';
export { type RunOptions, runBenchmark, runEngine, type SolveRequest } from './harness/library.js';
export { parseAiger } from './model/aiger/read.js';
export { parseWitnesses, writeWitness } from './model/aiger/witness.js';
export { writeAiger } from './model/aiger/write.js';
export { CircuitBuilder } from './model/builder.js';
export { checkTrace } from './model/check-trace.js';
export type { Circuit } from './model/circuit.js';
export { InputError } from './model/errors.js';
export { compileFormula } from './model/formula/compile.js';
export type { Gates } from './model/gates.js';
export { FALSE, type Lit, not, TRUE } from './model/literal.js';
export { loadModelFile, type ModelFile } from './model/load.js';
export { type Model, modelOf } from './model/model.js';
export type { Problem, Property } from './model/problem.js';
export type { Trace } from './model/trace.js';
export type { Finding, Judgement } from './results/gate/finding.js';
export { type JudgeOptions, judgeRun } from './results/gate/judge-run.js';
export { isSolved, type Job, type JobResult, type Run, type StoredJob } from './results/records.js';
export { type ChangePoint, findChangePoints } from './results/statistics/change-points.js';
export {
  detectShifts,
  type Shift,
  type ShiftOptions,
  type Shifts,
  type Timeline,
  type TimelineShift,
} from './results/statistics/shifts.js';
export { Store } from './results/store/store.js';
