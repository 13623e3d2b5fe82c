/** A model without a fair path satisfies every LTL and CTL formula, which is almost never what its author meant. */
import { formatOf } from '../../model/formats.js';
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

/** The reader's warnings, and one more for an SMV model on which the formula FALSE holds. */
export async function warningsAbout(slot: Slot, entry: SuiteEntry, inspection: Inspection): Promise<readonly string[]> {
  const { source } = entry;
  const { warnings, instances } = inspection;
  const dependsOnFairness = instances.some(({ record }) => record.kind !== 'invariant' && record.statistics?.fairness);
  if (source.kind !== 'file' || formatOf(source.path) !== 'smv' || !dependsOnFairness) return warnings;

  const formulas = [{ logic: 'ltl', text: 'FALSE' }] as const;
  const probe = await inspectEntry(slot, { ...entry, source: { ...source, formulas }, only: undefined, expected: {} });
  const [engine] = await planEngines(withOverrides(defaultConfig(), { engines: ['bdd'] }));
  const { job } = await runJob(slot, { instance: probe.instances[0], engine, repeat: 0, seed: 0 }, PROBE);
  const warning = 'the model has no fair path, so every LTL and CTL property holds; check FAIRNESS, TRANS and INVAR';
  return job.verdict === 'holds' ? [...warnings, warning] : warnings;
}
