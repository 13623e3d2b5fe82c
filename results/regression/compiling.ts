/** A job in a Node worker may have to compile code that the worker had dropped. That adds to its time, whatever its length. */
import type { Finding } from './finding.js';
import type { History } from './result-history.js';

/** The most by which a short job differed among four runs of texas97 with the same engines was 0.35 s. */
const COMPILING_SECONDS = 0.4;

/** One sample of such a job proves no slowdown that small. A second repeat, a second night or `--confirm` does. */
export function allowForCompiling(finding: Finding, { runs, results }: History): Finding {
  const { kind, status, measure, before, after, firstBad, jobId } = finding;
  const isTime = measure === 'cpuSeconds' || measure === 'wallSeconds';
  if (kind !== 'slower' || status !== 'regression' || !isTime || before === null || after === null) return finding;
  if (after - before >= COMPILING_SECONDS || firstBad?.id !== runs[runs.length - 1].id) return finding;
  const jobs = results.find(({ tonight }) => tonight.some(({ id }) => id === jobId))?.tonight ?? [];
  if (jobs.length !== 1 || jobs[0].details?.warmUpSeconds === undefined) return finding;
  const text = `${finding.text}; measured once, and Node's compiling can cost that much, so try --confirm`;
  return { ...finding, status: 'inconclusive', text };
}
