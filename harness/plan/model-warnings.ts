/** A property holds on the runs that a model's assumptions leave, which may be none. Its author almost never meant that. */
import { formatOfFile } from '../../model/formats.js';
import type { SuiteEntry } from '../../suites/suite.js';
import { defaultConfig, withOverrides } from '../config/load.js';
import type { JobSettings } from '../job/job.js';
import { runJob } from '../job/run-job.js';
import type { Slot } from '../job/slot.js';
import { planEngines } from './engines.js';
import { type Inspection, inspectEntry } from './instances.js';

/** The question is as hard as model checking, so a large model gets no answer and no warning. */
const PROBE: JobSettings = {
  limits: { cpuSeconds: 2, memoryMb: null },
  checkSeconds: 2,
  cores: 1,
  isolation: 'fresh',
  warmUp: false,
};

/** It only keeps a huge model from holding up a run: `longestRun` limits its own effort. */
const RUN_LENGTH_LIMITS = { cpuSeconds: 20, memoryMb: null };

export interface ModelWarnings {
  readonly warnings: readonly string[];
  /** False if the model was shown to have no run at all, or no fair one where its properties need that. */
  readonly hasRun: boolean;
  /** The step after which the assumptions end every run. In SMV, an end is the model's own. */
  readonly lastStep?: number;
}

/** The reader's warnings, and those about a file's assumptions and fairness. */
export async function warningsAbout(slot: Slot, entry: SuiteEntry, inspection: Inspection): Promise<ModelWarnings> {
  const { source } = entry;
  const warnings = [...inspection.warnings];
  if (source.kind !== 'file' || inspection.instances.every(({ fault }) => fault)) return { warnings, hasRun: true };

  const isSmv = formatOfFile(source.path) === 'smv';
  const suspects = isSmv ? 'TRANS and INVAR' : 'the assumptions';
  const reply = await slot.untimedWorker.call('lastStep', { source, isSmv }, RUN_LENGTH_LIMITS);
  const lastStep = 'value' in reply ? reply.value : null;
  if (lastStep === -1) {
    // The reader of SMV has said so itself.
    if (!isSmv)
      warnings.push('the assumptions allow no run, so every property holds; look for two that clash in step 0');
    return { warnings, hasRun: false };
  }
  if (lastStep !== null)
    warnings.push(
      `${suspects} allow no run past step ${lastStep}, so nothing later is checked; see that this is meant`,
    );

  const hasRun = await mayHaveFairPath(slot, entry, inspection);
  const fairness = isSmv ? 'FAIRNESS, TRANS and INVAR' : 'its fairness and assumptions';
  const kinds = isSmv ? 'LTL and CTL' : 'justice, LTL and CTL';
  if (!hasRun) warnings.push(`the model has no fair path, so every ${kinds} property holds; check ${fairness}`);
  return { warnings, hasRun, lastStep: isSmv ? undefined : (lastStep ?? undefined) };
}

/** False if a property depends on fairness, and the formula FALSE holds. */
async function mayHaveFairPath(slot: Slot, entry: SuiteEntry, { instances }: Inspection): Promise<boolean> {
  if (!instances.some(({ record }) => record.kind !== 'invariant' && record.statistics?.fairness)) return true;
  const source = { ...entry.source, formulas: [{ logic: 'ltl', text: 'FALSE' }] } as const;
  const probe = await inspectEntry(slot, { ...entry, source, only: undefined, expected: {} });
  const isOrdinary = probe.instances[0].kinds.includes('ltl');
  const [engine] = await planEngines(withOverrides(defaultConfig(), { engines: [isOrdinary ? 'bdd' : 'mv-cuts'] }));
  const { job } = await runJob(slot, { instance: probe.instances[0], engine, repeat: 0, seed: 0 }, PROBE);
  return job.verdict !== 'holds';
}
