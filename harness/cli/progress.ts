import { SingleBar } from 'cli-progress';
import { answerText, isSolved } from '../../results/records/conclusion.js';
import { formatDuration } from '../../results/records/format.js';
import type { JobResult } from '../../results/records/records.js';
import type { Reporter } from '../workflows/run/reporter.js';
import type { Io } from './io.js';

/** On standard error: a bar with the time remaining on a terminal, else one plain line a job. */
export class ConsoleReporter implements Reporter {
  private bar: SingleBar | null = null;
  private counts = { done: 0, total: 0, doneAtStart: 0, solved: 0, wrong: 0 };
  private startedAt = 0;

  constructor(private readonly io: Io) {}

  say(message: string): void {
    // The bar's line is cleared first; it is drawn again with the next update.
    if (this.bar) this.io.stderr.write('\r\x1b[K');
    this.io.say(message);
  }

  start(done: number, total: number): void {
    this.counts = { done, total, doneAtStart: done, solved: 0, wrong: 0 };
    this.startedAt = performance.now();
    if (!this.io.isTerminal) return;
    const format = '{bar} {value}/{total} jobs | {status}';
    this.bar = new SingleBar({
      format,
      stream: this.io.stderr,
      barsize: 24,
      barCompleteChar: '█',
      barIncompleteChar: '░',
      clearOnComplete: true,
      forceRedraw: true,
      linewrap: true,
      gracefulExit: false,
    });
    this.bar.start(total, done, { status: 'starting' });
  }

  jobEnded(result: JobResult): void {
    const { counts } = this;
    counts.done++;
    counts.solved += Number(isSolved(result.job));
    counts.wrong += Number(result.job.wrong !== null);
    if (!this.bar) this.say(`[${counts.done}/${counts.total}] ${describeJob(result)}`);
    else if (result.job.wrong) this.say(describeJob(result));
    const secondsEach = (performance.now() - this.startedAt) / 1000 / (counts.done - counts.doneAtStart);
    const remaining = `about ${formatDuration(secondsEach * (counts.total - counts.done))} left`;
    this.bar?.update(counts.done, {
      status: `${counts.solved} solved${counts.wrong > 0 ? `, ${counts.wrong} WRONG` : ''} | ${remaining}`,
    });
  }

  stop(): void {
    this.bar?.stop();
    this.bar = null;
  }
}

function describeJob({ instance, engine, job }: JobResult): string {
  const answer = job.reason ? `unknown (${job.reason})` : answerText(job);
  const bound = job.bound === null || job.verdict === 'holds' ? '' : ` at ${job.bound}`;
  const time = job.cpuSeconds === null ? '' : `, ${job.cpuSeconds.toFixed(2)} s`;
  const remark = job.wrong ? `; WRONG: ${job.wrong}` : job.message ? `; ${job.message}` : '';
  return `${instance.name} #${instance.property} ${engine.label}: ${answer}${bound}${time}${remark}`;
}
