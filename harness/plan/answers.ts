import { answerText, isSameAnswer } from '../../results/records/conclusion.js';
import { counted } from '../../results/records/format.js';
import { agreedAnswers } from '../../results/records/matching.js';
import type { LoadedConfig } from '../config/load.js';
import type { PlannedInstance } from '../job/job.js';

/** Expects the verdicts and values of the run that the config names, where the suite itself expects nothing. */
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
  const agreed = agreedAnswers(
    instances.map(({ record }) => record),
    answers,
  );
  say(`${config.answers} has an undisputed verdict for ${agreed.size} of ${counted(instances.length, 'instance')}.`);
  return instances.map((instance) => {
    const { record, expected } = instance;
    const answer = agreed.get(record);
    if (!answer || answer.verdict === 'unknown') return instance;
    if (!expected || isSameAnswer(expected, answer))
      return { ...instance, expected: { ...answer, verdict: answer.verdict, bound: null, ...expected } };
    say(`warning: ${config.answers} says that ${record.name} ${answerText(answer)}, against the suite, which stands`);
    return instance;
  });
}
