// Some signatures use Buffer, and TypeScript loads no global types unasked.
/// <reference types="node" preserve="true" />
/** The library's entry point: what a plug-in engine or a script needs. */

export * from './engines/plugin-api.js';
export type { ConfigInput } from './harness/config/load.js';
export { type RunOptions, runBenchmark, runEngine, type SolveRequest } from './harness/workflows/library.js';
export type { ModelFile } from './model/formats.js';
export { loadModelFile } from './model/load.js';
export { keepDigests } from './results/digests/digests.js';
export { isSolved } from './results/records/conclusion.js';
export type { Job, JobResult, Run, StoredJob } from './results/records/records.js';
export type { VacuityReport } from './results/records/vacuity.js';
export type { Finding, GateReport as Judgement } from './results/regression/finding.js';
export { type GateOptions as JudgeOptions, gateRun as judgeRun } from './results/regression/gate.js';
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
