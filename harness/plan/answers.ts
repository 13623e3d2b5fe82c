import { counted } from '../../results/records/format.js';
import { agreedVerdicts } from '../../results/records/matching.js';
import type { LoadedConfig } from '../config/load.js';
import type { PlannedInstance } from '../job/job.js';

/** Expects the verdicts of the run that the config names, where the suite itself expects nothing. */
export function withAnswers(
  instances: PlannedInstance[],
  { config, answers }: LoadedConfig,
  say: (message: string) => void,
): PlannedInstance[] {
  if (config.answers === undefined) return instances;
  if (!answers) {
    say(`warning: only "bmcbench run" reads "answers", so the verdicts of ${config.answers} are not expected here`);
    return instances;
  }
  const verdicts = agreedVerdicts(
    instances.map(({ record }) => record),
    answers,
  );
  say(`${config.answers} has an undisputed verdict for ${verdicts.size} of ${counted(instances.length, 'instance')}.`);
  return instances.map((instance) => {
    const verdict = verdicts.get(instance.record);
    if (verdict === undefined || verdict === 'unknown') return instance;
    if (instance.expected && instance.expected.verdict !== verdict)
      say(`warning: ${config.answers} says that ${instance.record.name} ${verdict}, against the suite, which stands`);
    return { ...instance, expected: instance.expected ?? { verdict, bound: null } };
  });
}
