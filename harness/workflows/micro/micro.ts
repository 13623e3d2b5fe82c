/** Times parsing and encoding alone, and stores the means as a run. */

import { InputError } from '../../../model/errors.js';
import { byField } from '../../../results/records/measures.js';
import type { EngineSetting, Instance, JobResult } from '../../../results/records/records.js';
import { Store } from '../../../results/store/store.js';
import { loadSource } from '../../../suites/load.js';
import type { SuiteEntry } from '../../../suites/suite.js';
import { defaultConfig } from '../../config/load.js';
import { calibrate, describeHost, machineLabel } from '../../execute/environment.js';
import { describeCheckout } from '../../git/checkout.js';
import type { PlannedInstance } from '../../job/job.js';
import { supports } from '../../job/job.js';
import { Slot } from '../../job/slot.js';
import { planEngines } from '../../plan/engines.js';
import { inspectEntry } from '../../plan/instances.js';
import { problemOf, translationFor } from '../../problems/question.js';
import { loadTechnique } from '../../techniques/technique.js';
import type { ModelChoice } from '../model-choice.js';
import { entryFor } from '../model-choice.js';
import { freeRunName } from '../run/records.js';
import { withStore } from '../store.js';
import type { EncodedSize, Timing } from './timing.js';
import { encodeOnly, timeRepeatedly } from './timing.js';

export interface MicroRequest extends ModelChoice {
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

export async function timePhases(model: string, request: MicroRequest): Promise<JobResult[]> {
  const entry = entryFor(model, request);
  const slot = new Slot();
  const [{ instances }, calibration] = await Promise.all([inspectEntry(slot, entry), calibrate(slot, false)]).finally(
    () => slot.close(),
  );
  const fault = instances.find((instance) => instance.fault?.badInput)?.fault;
  if (fault || instances.length === 0)
    throw new InputError(fault?.message ?? `${model}: the model has no property; give one with --ltl`);
  const subjects = [
    ...(request.phase === 'encode' ? [] : [parseSubject(entry, instances[0])]),
    ...(request.phase === 'parse' ? [] : await encodeSubjects(entry, instances, request)),
  ];

  return withStore(Store.open(request.db), async (store) => {
    if (request.name && store.findRun(request.name))
      throw new InputError(`a run named "${request.name}" exists already; use another --name`);
    const date = new Date().toISOString();
    const results: JobResult[] = [];
    for (let repeat = 0; repeat < request.repeat; repeat++) {
      for (const subject of subjects)
        results.push(resultOf(subject, repeat, await subject.work(), await timeRepeatedly(subject.work, request.time)));
    }
    const { repository, ...checkout } = await describeCheckout();
    const method = {
      isolation: 'in process, on tinybench',
      timing: `the mean of ${request.time} s of samples, after a warm-up`,
    };
    store.transaction(() => {
      const run = store.addRun({
        ...checkout,
        name: request.name ?? freeRunName(store, date),
        date,
        // A label of its own, or the gate would find a whole run's instances missing from a micro run, and the reverse.
        machine: request.machine ?? `${machineLabel(defaultConfig().config)}-micro`,
        status: 'finished',
        heartbeat: null,
        plannedJobs: results.length,
        calibrationSeconds: calibration.seconds,
        environment: { ...describeHost(), versions: calibration.versions, method, warnings: [], repository },
        config: null,
      });
      for (const result of results) store.addJob(run.id, result);
    });
    return results;
  });
}

function parseSubject({ source }: SuiteEntry, { record }: PlannedInstance): Subject {
  const engine = { label: 'parse', technique: 'micro-parse', options: {}, version: '' };
  return { instance: record, engine, bound: null, work: () => loadSource(source).then(() => null) };
}

async function encodeSubjects(
  { source }: SuiteEntry,
  instances: readonly PlannedInstance[],
  { engine = ['linear'], bound }: MicroRequest,
): Promise<Subject[]> {
  const model = await loadSource(source);
  const subjects: Subject[] = [];
  for (const planned of await planEngines({ config: { ...defaultConfig().config, engines: [...engine], bound } })) {
    const { setting, options } = planned;
    const technique = await loadTechnique(planned.reference);
    if (technique.kind !== 'engine' || planned.proves)
      throw new InputError(`${setting.label} builds no problem at one bound; use linear, for instance`);
    for (const { record, question } of instances.filter((instance) => supports(planned, instance))) {
      const { problem } = translationFor(planned.kinds, problemOf(model, question));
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
    ...byField(() => null),
    timeLimit: null,
    memoryLimit: null,
    message: null,
  };
  const job = {
    ...unmeasured,
    ...size,
    ...times,
    repeat,
    bound,
    maxBound: bound,
    details: { marginSeconds, samples },
  };
  return { instance, engine, job: { ...job, verdict: 'unknown', reason: 'bound' }, steps: [], trace: null, log: null };
}
