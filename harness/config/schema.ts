/** The format of a run's YAML config. With its defaults filled in, it is also what a run stores. */

import { z } from 'zod';
import { RUN_READING_KEYS } from '../../model/reading-options.js';
import { VERDICTS } from '../../results/records/conclusion.js';
import { VACUITY_METHODS } from '../../results/records/vacuity.js';
import { gateSettings } from '../../results/regression/settings.js';
import { readingShape } from '../../suites/reading-schema.js';
import { SHOWN_KINDS } from '../problems/kinds.js';
import { commandDeclaration, commandWords } from '../techniques/adapters/command-declaration.js';

export const DEFAULT_ENGINES: string[] = ['original', 'linear', 'snf', 'fixpoint'];

const text = z.string().min(1, 'it is empty; give a value or leave the key out');
const scalar = z.union([z.string(), z.number(), z.boolean()]);
const bound = z.int().min(0);
const count = z.int().min(1);

function oneOrMore<Item extends z.ZodType>(item: Item): z.ZodUnion<[Item, z.ZodArray<Item>]> {
  return z.union([item, z.array(item).min(1, 'the list is empty; give at least one value')]);
}

const filter = z.strictObject({
  match: z.array(text).optional().describe('keep instances with one of these patterns in model/property'),
  kind: z.array(z.enum(SHOWN_KINDS)).optional().describe('keep properties of these kinds'),
  expected: z.array(z.enum(VERDICTS)).optional().describe('keep these expected verdicts'),
});

const vacuity = z.union(
  [z.boolean(), z.enum(VACUITY_METHODS)],
  `give true, false or one of ${VACUITY_METHODS.join(', ')}`,
);

const engineEntry = z.strictObject({
  name: text.optional().describe('the label in tables; by default the engine with the options that are set'),
  engine: text.optional().describe('a built-in engine or adapter'),
  module: text.optional().describe('a JavaScript or TypeScript file whose default export is an engine'),
  export: text.optional().describe("the module's export that is the engine, in place of its default one"),
  ...commandDeclaration.partial().shape,
  options: z.record(z.string(), oneOrMore(scalar)).optional().describe('a list of values gives one setting for each'),
  maxBound: oneOrMore(bound).optional().describe("search bounds 0 to this, in place of the run's"),
  bound: oneOrMore(bound).optional().describe('build and solve the one problem at this bound'),
  vacuity: vacuity.optional().describe("for this engine, in place of the run's"),
  filter: filter.optional().describe('run this engine only on these instances'),
});

const slurm = z.strictObject({
  folder: text.optional().describe('for job and result files, visible on every node; by default beside the database'),
  jobsPerTask: count.default(10).describe('jobs in one task of the array'),
  arguments: z.array(text).default([]).describe('further arguments for sbatch, such as --partition=short'),
});

const build = z.strictObject({
  command: z
    .union(
      [commandWords, z.array(commandWords).min(1)],
      'give the program and its arguments as a list, such as [make, -j2], or a list of such lists; no shell splits it',
    )
    .describe('builds the tool in a copy of its repository; a list of commands runs in order'),
  repository: text.default('.').describe("a folder of the tool's git repository"),
  timeout: z.number().positive().default(3600).describe('CPU seconds for each command'),
  cacheMb: z.number().min(0).default(4096).describe('megabytes of builds that are kept for later'),
});

export const configSchema = z.strictObject({
  suites: z.array(text).default([]).describe('suite names, families such as counter:4,8, manifests, models or folders'),
  engines: z
    .array(z.union([text, engineEntry]))
    .min(1, 'the list is empty; name an engine or leave the key out')
    .default(DEFAULT_ENGINES)
    .describe('engine names, or settings'),
  read: z.strictObject(readingShape(RUN_READING_KEYS)).optional().describe('how to read every model of the suites'),
  build: build.optional().describe('how to build a commit, for compare, bisect and run --commits'),
  filter: filter.optional().describe('run only on these instances'),
  answers: text
    .optional()
    .describe('a stored or imported run whose verdicts are expected where the suite expects none'),
  maxBound: bound.optional().describe('search bounds 0 to this'),
  bound: bound.optional().describe('build and solve the one problem at this bound'),
  timeout: z.number().positive().default(60).describe('CPU seconds for a job'),
  memory: z.number().positive().optional().describe('megabytes for a job; by default no limit'),
  checkTimeout: z
    .number()
    .positive()
    .optional()
    .describe("CPU seconds for checking an answer's evidence; by default the timeout, at least 10"),
  checkedOnly: z
    .boolean()
    .optional()
    .describe("count only answers with checked evidence as solved, in all of the run's tables and figures"),
  vacuity: vacuity
    .optional()
    .describe('report which parts of each property have no bearing on its verdict; true, or the method'),
  repeat: count.max(100_000).default(1).describe('how often each job is measured'),
  seed: z.int().min(0).max(1e9).default(0).describe('for the order of jobs and for the solver'),
  varySeed: z.boolean().default(false).describe('give each repeat another solver seed'),
  jobs: count.max(1024).optional().describe('jobs at once; by default as many as there are cores for'),
  cores: count.max(1024).default(1).describe('cores for each job; a portfolio runs this many members at once'),
  isolation: z.enum(['warm', 'fresh']).default('warm').describe('reuse a warm process, or start one for each job'),
  warmUp: z.boolean().default(true).describe("get the solver's code compiled before any timing"),
  pin: z.boolean().default(true).describe('pin each job to cores of its own, where possible'),
  machine: text.optional().describe('a label for this kind of machine; by default BMCBENCH_MACHINE or the host name'),
  shard: z
    .string()
    .regex(/^[1-9]\d*\/[1-9]\d*$/, 'write it as 2/3')
    .optional()
    .describe('I/N: run every Nth instance, from the Ith'),
  executor: z.enum(['local', 'slurm']).default('local').describe('where jobs run'),
  slurm: slurm.optional().describe('for the executor slurm'),
  experiment: text.optional().describe("the paper's experiment whose claims are set beside the results"),
  regress: gateSettings.optional(),
});

export type Config = z.output<typeof configSchema>;
export type EngineEntry = z.output<typeof engineEntry>;
export type Filter = z.output<typeof filter>;
export type BuildConfig = z.output<typeof build>;
export type SlurmConfig = z.output<typeof slurm>;

export const DEFAULT_SLURM_CONFIG: SlurmConfig = slurm.parse({});
