/** Runs engines in workers under one set of limits. A single engine is a race of one. */
import { setImmediate } from 'node:timers/promises';
import type { Answer } from '../../engines/engine.js';
import type { Check } from '../judge/check.js';
import { afterCheck } from '../judge/check.js';
import { type Breach, Budget, SAMPLE_MILLISECONDS } from '../process/budget.js';
import { nextActivity } from '../process/child.js';
import { type Failure, unknownBecause } from '../workers/protocol.js';
import { bestUnknown } from './best-unknown.js';
import { Field } from './field.js';
import type { Attempt, JobSettings, PlannedEngine, PlannedJob } from './job.js';
import type { Runner } from './runner.js';
import type { Slot } from './slot.js';

/** A member's turn in CPU seconds: long enough that switching costs little, short enough for easy problems. */
const TURN_SECONDS = 0.2;
/** How long the first members have to themselves, where the others start late: about what starting those costs. */
const HEAD_START_SECONDS = 0.4;

interface Result {
  readonly runner: Runner;
  readonly answer: Answer;
  readonly check?: Check;
  readonly checkWasCutShort?: boolean;
}

export async function race(
  slot: Slot,
  job: PlannedJob,
  members: PlannedEngine['members'],
  settings: JobSettings,
): Promise<Attempt> {
  const field = new Field(slot, job, members, settings);
  const failure = await field.admit(settings.lateMembers ? settings.cores : members.length);
  const attempt = failure ? { answer: unknownBecause(failure) } : await new Race(slot, job, field, settings).run();
  const { workers, runners } = field;

  // What an engine printed just before its answer may still be in the pipe.
  await setImmediate();
  const outOfMemory = attempt.answer.verdict === 'unknown' && attempt.answer.reason === 'memout';
  for (const worker of workers) {
    const runner = runners.find((candidate) => candidate.worker === worker);
    const reuse = settings.isolation === 'warm' && !outOfMemory && runner !== undefined && (await runner.stop());
    await slot.releaseWorker(worker, reuse);
  }
  return { ...attempt, log: workers.map(({ child }) => child.log.take()).join('') };
}

class Race {
  private readonly budget: Budget;
  private readonly results: Result[] = [];
  private checkSeconds = 0;
  /** Once an answer without checked evidence is in, the CPU time up to which the other provers may find some. */
  private patienceSeconds = Infinity;

  constructor(
    private readonly slot: Slot,
    private readonly job: PlannedJob,
    private readonly field: Field,
    private readonly settings: JobSettings,
  ) {
    this.budget = new Budget(settings.limits);
  }

  async run(): Promise<Attempt> {
    for (;;) {
      this.giveTurns();
      await nextActivity(
        this.active.map(({ worker }) => worker.child),
        SAMPLE_MILLISECONDS,
      );
      const answered: Result[] = [];
      for (const runner of this.runners) {
        const answer = await runner.update();
        if (answer) answered.push({ runner, answer });
      }
      const [cpuSeconds, memoryMb] = [this.sum('cpuSeconds'), this.sum('memoryMb')];
      const breach =
        answered.length > 0
          ? this.budget.checkFinished(cpuSeconds, memoryMb)
          : this.budget.checkRunning(cpuSeconds, memoryMb);
      if (breach)
        return this.finish(this.unchecked ?? { runner: this.deepest, answer: unknownBecause(this.explained(breach)) });

      for (const result of answered) {
        const judged = await this.judge(result);
        // A wrong answer ends the race too: hiding it behind another member's would hide a fault.
        if (judged.check?.status === 'rejected' || judged.check?.status === 'accepted') return this.finish(judged);
        this.results.push(judged);
      }
      const failure = await this.admitLateMembers();
      if (failure) return this.finish(this.unchecked ?? { runner: this.deepest, answer: unknownBecause(failure) });
      const noProverLeft =
        this.unchecked?.answer.verdict === 'holds' && !this.active.some(({ engine }) => engine.proves);
      if (this.active.length === 0 || noProverLeft || cpuSeconds > this.patienceSeconds)
        return this.finish(this.unchecked ?? bestUnknown(this.results));
    }
  }

  /** Those that were left to wait come in once the others have had a turn, or one of them has ended. */
  private async admitLateMembers(): Promise<Failure | null> {
    const { field, runners } = this;
    const isDue = runners.some(({ isActive }) => !isActive) || this.budget.wallSeconds >= HEAD_START_SECONDS;
    if (field.waiting.length === 0 || !isDue) return null;
    for (const runner of runners) runner.pause();
    const before = this.budget.wallSeconds;
    const failure = await field.admit(field.waiting.length);
    this.budget.excuse(this.budget.wallSeconds - before);
    return failure;
  }

  private get runners(): readonly Runner[] {
    return this.field.runners;
  }

  private get active(): Runner[] {
    return this.runners.filter((runner) => runner.isActive);
  }

  private get unchecked(): Result | undefined {
    return this.results.find(({ answer }) => answer.verdict !== 'unknown');
  }

  /** Whose steps tell most about a race that nobody won: the bounded search's, else the first member's. */
  private get deepest(): Runner {
    return this.runners.find(({ engine }) => !engine.proves) ?? this.runners[0];
  }

  /** A memory limit may be too small for any engine, and that says nothing about this one. */
  private explained(breach: Breach): Breach {
    const started = this.runners.filter(({ state }) => state !== 'waiting');
    const idleMb = started.reduce((total, { preparation }) => total + preparation.memoryMb, 0);
    if (breach.reason !== 'memout' || idleMb <= (this.settings.limits.memoryMb ?? Infinity)) return breach;
    const where = started.length > 1 ? `, in ${started.length} processes` : '';
    return {
      ...breach,
      message: `Node and the model take ${Math.ceil(idleMb)} MB before any search${where}; raise --memory`,
    };
  }

  /** The cores go to the members that have had least of their share. */
  private giveTurns(): void {
    const turnsHad = ({ cpuSeconds, share }: Runner): number => Math.floor(cpuSeconds / TURN_SECONDS) / share;
    const queue = this.active.sort((a, b) => turnsHad(a) - turnsHad(b));
    // Without /proc no turn can be timed, so all run at once.
    const cores = queue.every((runner) => runner.isMeasured) ? this.settings.cores : queue.length;
    for (const runner of queue.slice(cores)) runner.pause();
    for (const runner of queue.slice(0, cores)) runner.proceed();
  }

  /** While another prover is at work, a proof that is slow to check must not hold it up: that check can wait. */
  private async judge(result: Result): Promise<Result> {
    const { answer } = result;
    if (answer.verdict === 'unknown') return result;
    for (const runner of this.runners) runner.pause();
    const { checkSeconds } = this.settings;
    const others = [...this.active.map(({ engine }) => engine), ...this.field.waiting];
    const mayWait = answer.verdict === 'holds' && others.some(({ proves }) => proves);
    const limit = mayWait ? Math.min(checkSeconds, 1 + this.sum('cpuSeconds')) : checkSeconds;
    const before = this.budget.wallSeconds;
    const check = await this.check(answer, limit);
    this.budget.excuse(this.budget.wallSeconds - before);
    if (check.status === 'failed') return { ...result, answer: afterCheck(answer, check) };
    // It ends short of the limit, so that waiting for evidence never costs the answer.
    const latest = (this.settings.limits.cpuSeconds ?? Infinity) - TURN_SECONDS;
    const patience = patienceAfter(result.runner.engine.proves, check, this.sum('cpuSeconds'));
    this.patienceSeconds = Math.min(this.patienceSeconds, latest, patience);
    return { ...result, check, checkWasCutShort: check.status === 'out-of-time' && limit < checkSeconds };
  }

  private async check(answer: Answer, limit: number): Promise<Check> {
    const check = await this.slot.judge(this.job.instance.question, answer, limit);
    this.checkSeconds += check.seconds;
    return check;
  }

  private async finish({ runner, answer: given, check: firstCheck, checkWasCutShort }: Result): Promise<Attempt> {
    // Stopped before the last reading, so that nothing is spent unmeasured.
    for (const other of this.runners) other.pause();
    const wallSeconds = (this.runners.length === 1 ? runner.wallSeconds : undefined) ?? this.budget.wallSeconds;
    for (const other of this.runners) await other.update();
    const answer = withWhatWasKnown(given, runner.history.soFar?.answer);
    const needsCheck = checkWasCutShort || (!firstCheck && answer.atMost !== undefined);
    const check = needsCheck ? await this.check(answer, this.settings.checkSeconds) : firstCheck;
    const isMeasured = this.runners.every((other) => other.isMeasured);
    const prepared = (phase: 'startupSeconds' | 'warmUpSeconds' | 'parseSeconds'): number =>
      this.runners.reduce((total, { preparation }) => total + preparation[phase], 0);
    const broken = this.results.find(
      (result) => result.runner !== runner && result.answer.verdict === 'unknown' && result.answer.reason === 'error',
    );
    return {
      answer: check ? afterCheck(answer, check) : answer,
      check,
      history: runner.history,
      wallSeconds,
      ...(isMeasured && { cpuSeconds: this.sum('cpuSeconds'), memoryMb: this.budget.peakMemoryMb }),
      details: {
        winner:
          this.job.engine.runsAs === 'portfolio' && answer.verdict !== 'unknown'
            ? runner.engine.setting.label
            : undefined,
        crashedMember: broken?.runner.engine.setting.label,
        startupSeconds: prepared('startupSeconds'),
        warmUpSeconds: prepared('warmUpSeconds'),
        parseSeconds: prepared('parseSeconds'),
        checkSeconds: this.checkSeconds,
        memoryAtStartMb: runner.preparation.memoryMb,
      },
    };
  }

  private sum(measure: 'cpuSeconds' | 'memoryMb'): number {
    return this.runners.reduce((total, runner) => total + runner[measure], 0);
  }
}

/** The CPU time up to which the other members may seek evidence for an answer that came unchecked after `spent` seconds. */
function patienceAfter(isFromProver: boolean, { status }: Check, spent: number): number {
  // A bounded search that gives no evidence may be far ahead of the one prover that can.
  if (!isFromProver) return 10 * spent + 30;
  // Evidence that was slow to check hints at a better proof elsewhere. With none at all, the others may have none either.
  return status === 'no-evidence' ? 1.5 * spent + 0.5 : 2 * spent + 5;
}

/** A limit ends the search for a value, but takes nothing from the range that it had reached. */
function withWhatWasKnown(answer: Answer, known: Answer | undefined): Answer {
  if (!known || answer.verdict !== 'unknown' || (answer.reason !== 'timeout' && answer.reason !== 'memout'))
    return answer;
  if (known.verdict === 'unknown') return { atLeast: known.atLeast, atMost: known.atMost, ...answer };
  return { ...known, details: { ...known.details, stoppedBy: answer.reason } };
}
