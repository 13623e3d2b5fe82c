import { counted } from '../records/format.js';
import { groupBy } from '../records/group-by.js';
import { geometricMean } from '../statistics/mean-ratio.js';
import { middleOf } from '../statistics/robust.js';
import { type Finding, runName } from './finding.js';
import { findingAbout, type History, type ResultHistory } from './result-history.js';
import { isFinished } from './samples.js';
import { groupSubject, times } from './words.js';

/** Names what changed for results that have a history but may not be held to it. One cause is one finding an engine. */
export function notComparable(history: History, uncompared: readonly ResultHistory[]): Finding[] {
  const changed = uncompared.flatMap((result) => (result.changed ? [{ result, ...result.changed }] : []));
  const sizes = groupBy(
    history.results.filter(({ tonight }) => tonight.length > 0),
    ({ scope }) => scope.engine,
  );
  return [
    ...groupBy(changed, ({ result, changes }) => JSON.stringify([result.scope.engine, changes])).values(),
  ].flatMap((group) => {
    const findings = group.map(({ result, night, job, changes }) =>
      findingAbout(history, result, null, {
        kind: 'changed',
        status: 'not-comparable',
        text: changes.map(({ text }) => text).join(', '),
        lastGood: runName(history.runs[night]),
        firstBad: runName(history.runs[history.runs.length - 1]),
        baselineJobId: job.id,
      }),
    );
    const [first] = findings;
    if (group.length === 1 || group.length < (sizes.get(first.engine)?.length ?? 0)) return findings;
    const scope = { suite: null, instance: null, property: null, engine: first.engine };
    const ratios = group.flatMap(({ result, job }) => {
      const now = result.tonight.filter(isFinished).flatMap(({ cpuSeconds }) => cpuSeconds || []);
      return isFinished(job) && job.cpuSeconds && now.length > 0 ? [middleOf(now) / job.cpuSeconds] : [];
    });
    const timeTaken = ratios.length > 0 ? `, which took ${times(geometricMean(ratios))} the time` : '';
    const text = `${first.text} (${counted(group.length, 'result')}${timeTaken})`;
    return [{ ...first, ...scope, subject: groupSubject(scope), text, instanceId: null }];
  });
}
