import { type Command, Option } from 'commander';
import { InputError } from '../../model/errors.js';
import { formatCompact } from '../../results/records/format.js';
import type { EngineSetting, Instance, JobResult } from '../../results/records/records.js';
import { renderTerminal } from '../../results/render/terminal.js';
import { Store } from '../../results/store/store.js';
import type { Table } from '../../results/views/table.js';
import { numberCell } from '../../results/views/table.js';
import { loadSource } from '../../suites/load.js';
import type { SuiteEntry } from '../../suites/suite.js';
import { defaultConfig } from '../config/load.js';
import { calibrate, describeHost, machineLabel } from '../execute/environment.js';
import { describeCheckout } from '../git/checkout.js';
import { type PlannedInstance, supports } from '../job/job.js';
import { Slot } from '../job/slot.js';
import { DEFAULT_MAX_BOUND, planEngines } from '../plan/engines.js';
import { inspectEntry } from '../plan/instances.js';
import { translationFor } from '../problems/question.js';
import { loadTechnique } from '../techniques/technique.js';
import { type EncodedSize, encodeOnly, type Timing, timeRepeatedly } from '../workflows/micro/timing.js';
import { freeRunName } from '../workflows/run/run.js';
import { withStore } from '../workflows/store.js';
import { commaSeparated, databaseOption, positiveNumber, wholeNumber } from './arguments.js';
import { addModelArguments, entryFromArguments, type ModelFlags } from './model-arguments.js';

interface MicroFlags extends ModelFlags {
  readonly phase?: 'parse' | 'encode';
  readonly engine?: readonly string[];
  readonly bound: number;
  readonly time: number;
  readonly repeat: number;
  readonly name?: string;
  readonly machine?: string;
  readonly db: string;
}

interface Subject {
  readonly instance: Instance;
  readonly engine: EngineSetting;
  readonly bound: number | null;
  work(): Promise<EncodedSize | null>;
}

export function register(program: Command): void {
  const command = program
    .command('micro')
    .summary('time parsing or encoding alone, with confidence intervals')
    .description(
      'Times one phase many times in one process, and stores the means as a run that regress and the dashboard track.',
    );
  addModelArguments(command)
    .addOption(new Option('--phase <name>', 'only this phase (default: both)').choices(['parse', 'encode']))
    .option('--engine <a,b>', 'bounded engines to encode with, as for run (default: linear)', commaSeparated)
    .option('--bound <k>', 'the bound to encode at', wholeNumber(0), DEFAULT_MAX_BOUND)
    .option('--time <seconds>', 'how long to sample each phase in each repeat', positiveNumber, 0.5)
    .option('--repeat <n>', 'rounds over all phases', wholeNumber(1, 1000), 3)
    .option('--name <run>', "the run's name (default: the date and time)")
    .option('--machine <label>', 'the machine label (default: as for run, then "-micro")')
    .addOption(databaseOption())
    .action(micro);
}

async function micro(model: string, flags: MicroFlags): Promise<void> {
  const entry = entryFromArguments(model, flags);
  const slot = new Slot();
  const [{ instances }, calibration] = await Promise.all([inspectEntry(slot, entry), calibrate(slot, false)]).finally(
    () => slot.close(),
  );
  const fault = instances.find((instance) => instance.fault?.badInput)?.fault;
  if (fault || instances.length === 0)
    throw new InputError(fault?.message ?? `${model}: the model has no property; give one with --ltl`);
  const subjects = [
    ...(flags.phase === 'encode' ? [] : [parseSubject(entry, instances[0])]),
    ...(flags.phase === 'parse' ? [] : await encodeSubjects(entry, instances, flags)),
  ];

  return withStore(Store.open(flags.db), async (store) => {
    if (flags.name && store.findRun(flags.name))
      throw new InputError(`a run named "${flags.name}" exists already; use another --name`);
    const date = new Date().toISOString();
    const results: JobResult[] = [];
    for (let repeat = 0; repeat < flags.repeat; repeat++) {
      for (const subject of subjects)
        results.push(resultOf(subject, repeat, await subject.work(), await timeRepeatedly(subject.work, flags.time)));
    }
    const { repository, ...checkout } = await describeCheckout();
    const method = {
      isolation: 'in process, on tinybench',
      timing: `the mean of ${flags.time} s of samples, after a warm-up`,
    };
    store.transaction(() => {
      const run = store.addRun({
        ...checkout,
        name: flags.name ?? freeRunName(store, date),
        date,
        // A label of its own, or the gate would find a whole run's instances missing from a micro run, and the reverse.
        machine: flags.machine ?? `${machineLabel(defaultConfig().config)}-micro`,
        status: 'finished',
        heartbeat: null,
        plannedJobs: results.length,
        calibrationSeconds: calibration.seconds,
        environment: { ...describeHost(), versions: calibration.versions, method, warnings: [], repository },
        config: null,
      });
      for (const result of results) store.addJob(run.id, result);
    });
    process.stdout.write(renderTerminal(tableOf(results)));
  });
}

function parseSubject({ source }: SuiteEntry, { record }: PlannedInstance): Subject {
  const engine = { label: 'parse', technique: 'micro-parse', options: {}, version: '' };
  return { instance: record, engine, bound: null, work: () => loadSource(source).then(() => null) };
}

async function encodeSubjects(
  { source }: SuiteEntry,
  instances: readonly PlannedInstance[],
  { engine = ['linear'], bound }: MicroFlags,
): Promise<Subject[]> {
  const model = await loadSource(source);
  const subjects: Subject[] = [];
  for (const planned of await planEngines({ config: { ...defaultConfig().config, engines: [...engine], bound } })) {
    const { setting, options } = planned;
    const technique = await loadTechnique(planned.reference);
    if (technique.kind !== 'engine' || planned.proves)
      throw new InputError(`${setting.label} builds no problem at one bound; use linear, for instance`);
    for (const { record, question } of instances.filter((instance) => supports(planned, instance))) {
      const { problem } = translationFor(planned.kinds, model, question);
      subjects.push({
        instance: record,
        engine: { ...setting, label: `encode ${setting.label}`, technique: `micro-encode-${setting.technique}` },
        bound,
        work: () => encodeOnly(technique.definition, options, problem, bound),
      });
    }
  }
  if (subjects.length === 0)
    throw new InputError('these engines can encode none of the properties; give one with --ltl');
  return subjects;
}

/** Nothing is solved, so each row is "unknown" in the way of a search that ran to its bound. */
function resultOf(
  { instance, engine, bound }: Subject,
  repeat: number,
  size: EncodedSize | null,
  { marginSeconds, samples, ...times }: Timing,
): JobResult {
  const unmeasured = {
    seed: null,
    evidence: null,
    wrong: null,
    expectedVerdict: null,
    expectedBound: null,
    nodes: null,
    conflicts: null,
    memoryMb: null,
    timeLimit: null,
    memoryLimit: null,
    message: null,
  };
  const sizes = size ?? { variables: null, clauses: null };
  const job = {
    ...unmeasured,
    ...sizes,
    ...times,
    repeat,
    bound,
    maxBound: bound,
    details: { marginSeconds, samples },
  };
  return { instance, engine, job: { ...job, verdict: 'unknown', reason: 'bound' }, steps: [], trace: null, log: null };
}

function tableOf(results: readonly JobResult[]): Table {
  const titles = ['Repeat', 'Clauses', 'Mean (ms)', '± (ms)', 'Samples'];
  const milliseconds = (seconds: unknown): { text: string } => ({ text: formatCompact(1000 * Number(seconds)) });
  return {
    title: 'Phases',
    columns: [{ title: 'Phase' }, { title: 'Property' }, ...titles.map((title) => ({ title, numeric: true }))],
    rows: results
      .toSorted(
        (a, b) =>
          a.engine.label.localeCompare(b.engine.label) || Number(a.instance.property) - Number(b.instance.property),
      )
      .map(({ instance, engine, job }) => [
        { text: engine.label },
        { text: job.bound === null ? '' : instance.property },
        numberCell(job.repeat),
        numberCell(job.clauses),
        milliseconds(job.wallSeconds),
        milliseconds(job.details?.marginSeconds),
        numberCell(Number(job.details?.samples)),
      ]),
    notes: [
      'Wall time of one pass, with its 95% confidence interval. Encoding hands its clauses to a counter, not to a solver.',
    ],
  };
}
