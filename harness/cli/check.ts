import { createReadStream, createWriteStream, existsSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import { writeWitness } from '../../model/aiger/witness.js';
import { InputError } from '../../model/errors.js';
import type { JobResult } from '../../results/records/records.js';
import { printable } from '../../results/render/printable.js';
import { defaultConfig, readConfig, withOverrides } from '../config/load.js';
import type { JobSettings, PlannedEngine } from '../job/job.js';
import { runJob } from '../job/run-job.js';
import { Slot } from '../job/slot.js';
import { entryOf, planEngines } from '../plan/engines.js';
import { type Inspection, inspectEntry } from '../plan/instances.js';
import { warningsAbout } from '../plan/model-warnings.js';
import { settingsOf } from '../plan/plan.js';
import { labelAmong } from '../problems/circuit/display.js';
import { Reaper } from '../process/reaper.js';
import { parseAssignments } from '../techniques/options.js';
import { addLimitOptions, wholeNumber } from './arguments.js';
import { jsonLine, readableResult } from './check-report.js';
import { EXIT } from './failure.js';
import { addModelArguments, entryFromArguments, type ModelFlags } from './model-arguments.js';
import { numbered, requireWritable } from './output-files.js';

interface CheckFlags extends ModelFlags {
  readonly engine: string;
  readonly config?: string;
  readonly set?: readonly string[];
  readonly maxBound?: number;
  readonly bound?: number;
  readonly timeout?: number;
  readonly memory?: number;
  readonly checkTimeout?: number;
  readonly seed?: number;
  readonly cores?: number;
  readonly witness?: string;
  readonly dimacs?: string;
  readonly json?: boolean;
}

/** Without a time limit, a check of evidence should still end. */
const UNLIMITED_CHECK_SECONDS = 60;

export function register(program: Command): void {
  const command = program
    .command('check')
    .summary('check the properties of one model')
    .description(
      'Checks every property of a model, or the chosen one, and then checks the evidence. Nothing is stored.',
    );
  addModelArguments(command)
    .option('--engine <name>', 'the engine; "bmcbench list engines" shows them', 'portfolio')
    .option('--config <file>', 'a config that declares engines of your own');
  addLimitOptions(command, { timeout: 'no limit' })
    .option('--cores <n>', 'how many members of a portfolio run at once (default: all cores)', wholeNumber(1, 1024))
    .option('--witness <file>', 'write the answers as an AIGER witness')
    .option('--dimacs <file>', 'write the last SAT problem; with several properties, one numbered file each')
    .option('--json', 'print one JSON object a line and property')
    .addHelpText(
      'after',
      "\nExamples:\n  bmcbench check design.aig\n  bmcbench check design.aag --ltl 'G (req -> F ack)' --engine linear --max-bound 30\n  bmcbench check arbiter-bug:3 --engine bmc --witness bug.wit",
    )
    .action(check);
}

async function check(model: string, flags: CheckFlags): Promise<void> {
  const { engine, settings } = await planCheck(flags);
  for (const file of [model, flags.properties, flags.fairness]) if (file !== undefined) refusePipe(file);
  const slot = new Slot();
  try {
    const entry = entryFromArguments(model, flags);
    const inspection = await inspectEntry(slot, entry);
    const { instances } = inspection;
    const faults = instances.flatMap(({ fault }) => (fault?.badInput ? [fault.message] : []));
    // In a property file one bad formula leaves the others to run; what was typed must all be right.
    if (faults.length > 0 && (faults.length === instances.length || flags.ltl || flags.ctl))
      throw new InputError(faults.join('\n'));
    for (const warning of await warningsAbout(slot, entry, inspection))
      console.error(printable(`${model}: ${warning}`));

    // A worker replaces its file at every bound, which must not happen to a link or a device that the user named.
    const dimacsFile = flags.dimacs && join(Reaper.get().scratchFolder, 'problem.cnf');
    const results: JobResult[] = [];
    for (const instance of instances) {
      const result = await runJob(
        slot,
        { instance, engine, repeat: 0, seed: flags.seed ?? 0 },
        { ...settings, dimacsFile },
      );
      results.push(result);
      process.stdout.write(flags.json ? jsonLine(result) : readableResult(result));
      if (result.job.wrong && flags.json) console.error(printable(`WRONG: ${result.job.wrong}`));
      if (flags.dimacs && dimacsFile) {
        const file = instances.length > 1 ? numbered(flags.dimacs, instance.record.property) : flags.dimacs;
        await deliverDimacs(dimacsFile, file, engine);
      }
    }
    if (flags.witness) writeFileSync(flags.witness, results.map((result) => witnessOf(result, inspection)).join(''));
    const measured = results.some(({ job }) => job.reason !== 'error');
    process.exitCode = results.some(({ job }) => job.wrong)
      ? EXIT.wrongOrRegressed
      : measured
        ? EXIT.done
        : EXIT.nothingMeasured;
  } finally {
    await slot.close();
  }
}

export async function planCheck(flags: CheckFlags): Promise<{ engine: PlannedEngine; settings: JobSettings }> {
  const { maxBound, bound, timeout, memory, checkTimeout, cores = availableParallelism() } = flags;
  // Only the engines of a config count here; its limits are for runs.
  const declared = flags.config === undefined ? defaultConfig() : readConfig(flags.config);
  const base = { ...declared, config: { ...defaultConfig().config, engines: declared.config.engines } };
  const loaded = withOverrides(base, {
    engines: [flags.engine],
    maxBound,
    bound,
    timeout,
    memory,
    checkTimeout,
    cores,
    warmUp: false,
  });
  const entry = entryOf(loaded.config.engines[0]);
  const ownBounds = (maxBound ?? bound) === undefined ? {} : { maxBound: undefined, bound: undefined };
  const engines = [
    {
      ...entry,
      ...ownBounds,
      name: entry.name ?? entry.engine,
      options: { ...entry.options, ...parseAssignments(flags.set ?? []) },
    },
  ];
  const [engine, ...others] = await planEngines({ config: { ...loaded.config, engines } }, timeout !== undefined);
  if (others.length > 0) throw new InputError(`"${flags.engine}" sweeps over several settings; choose one with --set`);
  if (flags.dimacs && engine.runsAs !== 'engine')
    throw new InputError('--dimacs needs a bounded engine; add --engine linear, for instance');
  for (const file of [flags.witness, flags.dimacs]) if (file !== undefined) requireWritable(file);

  const settings = settingsOf(loaded.config, loaded.file);
  if (timeout !== undefined) return { engine, settings };
  return {
    engine,
    settings: {
      ...settings,
      limits: { ...settings.limits, cpuSeconds: null },
      checkSeconds: checkTimeout ?? UNLIMITED_CHECK_SECONDS,
    },
  };
}

/** The inputs are read several times, by several processes. */
function refusePipe(file: string): void {
  if (existsSync(file) && (statSync(file).isFIFO() || statSync(file).isSocket()))
    throw new InputError('a pipe can be read only once; save its content to a file', { file });
}

async function deliverDimacs(written: string, file: string, { setting }: PlannedEngine): Promise<void> {
  if (!existsSync(written))
    return console.error(`${file} was not written: ${setting.label} built no bounded SAT problem`);
  await pipeline(createReadStream(written), createWriteStream(file));
  rmSync(written);
}

function witnessOf({ instance, job, trace }: JobResult, { kinds }: Inspection): string {
  const verdict = job.verdict === 'holds' && !job.wrong ? 'holds' : 'unknown';
  return trace?.witness ?? writeWitness({ verdict, properties: [labelAmong(kinds, Number(instance.property))] });
}
