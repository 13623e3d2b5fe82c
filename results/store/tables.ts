import type { EngineSetting, Instance, Job, Run, Step, StoredTrace } from '../records/records.js';
import { Table } from './table.js';

type JobRow = Omit<Job, 'details'> & { runId: number; instanceId: number; engineId: number };
type StepRow = Step & { jobId: number; position: number };

export const RUNS: Table<Run> = new Table<Run>('runs', {
  name: 'plain',
  date: 'plain',
  commit: 'plain',
  branch: 'plain',
  dirty: 'boolean',
  machine: 'plain',
  status: 'plain',
  heartbeat: 'plain',
  plannedJobs: 'plain',
  calibrationSeconds: 'plain',
  environment: 'json',
  config: 'json',
});

export const INSTANCES: Table<Instance> = new Table<Instance>('instances', {
  suite: 'plain',
  name: 'plain',
  property: 'plain',
  hash: 'plain',
  propertyName: 'plain',
  kind: 'plain',
  series: 'plain',
  size: 'plain',
  statistics: 'json',
});

export const ENGINES: Table<EngineSetting> = new Table<EngineSetting>('engines', {
  label: 'plain',
  technique: 'plain',
  options: 'json',
  version: 'plain',
});

export const JOBS: Table<JobRow> = new Table<JobRow>('jobs', {
  runId: 'plain',
  instanceId: 'plain',
  engineId: 'plain',
  repeat: 'plain',
  seed: 'plain',
  verdict: 'plain',
  reason: 'plain',
  bound: 'plain',
  evidence: 'plain',
  wrong: 'plain',
  expectedVerdict: 'plain',
  expectedBound: 'plain',
  variables: 'plain',
  clauses: 'plain',
  nodes: 'plain',
  conflicts: 'plain',
  cpuSeconds: 'plain',
  wallSeconds: 'plain',
  memoryMb: 'plain',
  timeLimit: 'plain',
  memoryLimit: 'plain',
  maxBound: 'plain',
  message: 'plain',
});

export const STEPS: Table<StepRow> = new Table<StepRow>('steps', {
  jobId: 'plain',
  position: 'plain',
  bound: 'plain',
  phase: 'plain',
  elapsedSeconds: 'plain',
  variables: 'plain',
  clauses: 'plain',
  propertyVariables: 'plain',
  propertyClauses: 'plain',
  encodeSeconds: 'plain',
  solveSeconds: 'plain',
  conflicts: 'plain',
  nodes: 'plain',
  counters: 'json',
});

export const TRACES: Table<StoredTrace & { jobId: number }> = new Table<StoredTrace & { jobId: number }>('traces', {
  jobId: 'plain',
  witness: 'plain',
  waveform: 'json',
});
