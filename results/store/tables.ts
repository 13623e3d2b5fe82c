import { byField } from '../records/measures.js';
import type { EngineSetting, Instance, Job, Run, StoredStep, StoredTrace } from '../records/records.js';
import { Mapping } from './mapping.js';

type JobRow = Omit<Job, 'details'> & { runId: number; instanceId: number; engineId: number };
type StepRow = StoredStep & { jobId: number; position: number };

export const RUNS: Mapping<Run> = new Mapping<Run>('runs', {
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
  role: 'plain',
  confirms: 'plain',
  pairedWith: 'plain',
  filledIn: 'boolean',
});

export const INSTANCES: Mapping<Instance> = new Mapping<Instance>('instances', {
  suite: 'plain',
  name: 'plain',
  property: 'plain',
  hash: 'plain',
  sourceHash: 'plain',
  propertyName: 'plain',
  propertyText: 'plain',
  kind: 'plain',
  series: 'plain',
  size: 'plain',
  statistics: 'json',
});

export const ENGINES: Mapping<EngineSetting> = new Mapping<EngineSetting>('engines', {
  label: 'plain',
  technique: 'plain',
  options: 'json',
  version: 'plain',
  deterministic: 'boolean',
});

export const JOBS: Mapping<JobRow> = new Mapping<JobRow>('jobs', {
  runId: 'plain',
  instanceId: 'plain',
  engineId: 'plain',
  repeat: 'plain',
  seed: 'plain',
  verdict: 'plain',
  reason: 'plain',
  value: 'plain',
  shortest: 'boolean',
  exhaustive: 'boolean',
  mayDeadEnd: 'boolean',
  vacuity: 'plain',
  bound: 'plain',
  sizeBound: 'plain',
  evidence: 'plain',
  wrong: 'plain',
  expectedVerdict: 'plain',
  expectedBound: 'plain',
  expectedValue: 'plain',
  ...byField(() => 'plain' as const),
  timeLimit: 'plain',
  memoryLimit: 'plain',
  maxBound: 'plain',
  message: 'plain',
});

export const STEPS: Mapping<StepRow> = new Mapping<StepRow>('steps', {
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

export const TRACES: Mapping<StoredTrace & { jobId: number }> = new Mapping<StoredTrace & { jobId: number }>('traces', {
  jobId: 'plain',
  witness: 'plain',
  waveform: 'json',
  display: 'json',
});
