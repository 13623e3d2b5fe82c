import { z } from 'zod';
import { REASONS } from '../../model/report.js';
import { VERDICTS } from '../records/conclusion.js';
import { EVIDENCE_KINDS } from '../records/evidence.js';
import { byField } from '../records/measures.js';
import { ROLES } from '../records/records.js';
import { VACUITY_STATES } from '../records/vacuity.js';
import { ASPECTS } from '../store/acceptances.js';
import { displaySchema } from './display-schema.js';
import { vacuitySchema } from './vacuity-schema.js';

export const FORMAT = 'bmcbench-results';
/** Raised only when an older reader would misread a file. New fields need no new version, and old readers skip them. */
export const VERSION = 1;

const text = z.string();
const whole = z.int();
const amount = z.number().min(0);
const verdict = z.enum(VERDICTS);
const scalars = z.record(text, z.union([text, z.number(), z.boolean()]));
const numbers = z.record(text, z.number());
const words = z.record(text, text);
const hash = text.regex(/^[0-9a-f]{40,64}$/, 'expected the whole hash of a commit');
const date = z.iso.datetime({ precision: 3 });

const engine = z.object({
  label: text.min(1),
  technique: text,
  options: scalars,
  version: text,
  deterministic: z.boolean().optional(),
});

const instance = z.object({
  suite: text,
  name: text.min(1),
  property: text,
  hash: text,
  sourceHash: text.nullish(),
  propertyName: text.nullable(),
  propertyText: text.nullish(),
  kind: text.nullable(),
  series: text.nullable(),
  size: z.number().nullable(),
  statistics: numbers.nullable(),
});

const step = z
  .object({
    phase: text,
    elapsedSeconds: z.number(),
    variables: whole,
    clauses: whole,
    propertyVariables: whole,
    propertyClauses: whole,
    encodeSeconds: z.number(),
    solveSeconds: z.number(),
    conflicts: whole,
    nodes: whole,
    // JSON writes a counter that overflowed to infinity as null.
    counters: z.record(
      text,
      z.custom<number>((value) => value === null || typeof value === 'number'),
    ),
  })
  .partial()
  .extend({ bound: whole });

const signal = z.object({
  name: text,
  role: z.enum(['property', 'input', 'state', 'wire']),
  free: z.boolean().optional(),
  width: whole,
  codes: z.array(text),
  labels: z.array(text).optional(),
});

const waveform = z.object({
  length: whole,
  loop: whole.nullable(),
  firstStep: whole,
  omittedSignals: whole,
  signals: z.array(signal),
});

const trace = z.object({ witness: text, waveform, display: displaySchema.optional() });

const job = z.object({
  instance,
  engine: whole.min(0),
  repeat: whole.min(0),
  seed: whole.nullable(),
  verdict,
  reason: z.enum(REASONS).nullable(),
  value: text.nullish(),
  shortest: z.boolean().nullish(),
  exhaustive: z.boolean().nullish(),
  mayDeadEnd: z.boolean().nullish(),
  vacuity: z.enum(VACUITY_STATES).nullish(),
  bound: whole.nullable(),
  sizeBound: whole.nullish(),
  evidence: z.enum(EVIDENCE_KINDS).nullable(),
  wrong: text.nullable(),
  expectedVerdict: verdict.nullable(),
  expectedBound: whole.nullable(),
  expectedValue: text.nullish(),
  // A file from before a measure was added lacks it. Those of version 1 are in every file.
  ...byField(({ unit }) => (unit === '' ? whole : amount).nullish()),
  variables: whole.nullable(),
  clauses: whole.nullable(),
  nodes: whole.nullable(),
  conflicts: whole.nullable(),
  cpuSeconds: amount.nullable(),
  wallSeconds: amount.nullable(),
  memoryMb: amount.nullable(),
  timeLimit: amount.nullable(),
  memoryLimit: amount.nullable(),
  maxBound: whole.nullable(),
  message: text.nullable(),
  details: scalars.nullable(),
  steps: z.array(step),
  trace: trace.nullable(),
  vacuityReport: vacuitySchema
    .and(z.object({ witnesses: z.array(trace.extend({ occurrence: whole.min(0) })) }))
    .optional(),
  log: text.nullable(),
});

const environment = z.object({
  host: text,
  os: text,
  cpu: text,
  cores: z.number(),
  memoryMb: z.number(),
  cpuQuota: z.number().optional(),
  memoryLimitMb: z.number().optional(),
  versions: words,
  method: words,
  warnings: z.array(text),
  repository: text.optional(),
});

const acceptance = z.object({
  aspect: z.enum(ASPECTS),
  suite: text.nullable(),
  instance: text.nullable(),
  property: text.nullable(),
  engine: text.nullable(),
  reason: text,
  date,
});

const run = z.object({
  name: text.min(1),
  date,
  commit: text.nullable(),
  branch: text.nullable(),
  dirty: z.boolean().nullable(),
  machine: text,
  status: z.enum(['running', 'finished', 'interrupted']),
  heartbeat: text.nullable(),
  plannedJobs: whole.nullable(),
  calibrationSeconds: amount.nullable(),
  environment: environment.nullable(),
  config: z.record(text, z.unknown()).nullable(),
  role: z.enum(ROLES).optional(),
  confirms: text.nullish(),
  pairedWith: text.nullish(),
  filledIn: z.boolean().optional(),
  acceptances: z.array(acceptance),
  jobs: z.array(job),
});

export const resultsFile = z.object({
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  engines: z.array(engine),
  commits: z.record(hash, z.array(hash)).optional(),
  runs: z.array(run),
});

export type ResultsFile = z.output<typeof resultsFile>;
