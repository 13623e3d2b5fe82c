/** Puts the challenges of one property to engines and to the judge, all under what is left of that property's time limit. */
import type { VacuousSets } from '../../../engines/vacuity/choices.js';
import type { Outline } from '../../../model/vacuity/outline.js';
import type { EvidenceKind } from '../../../results/records/evidence.js';
import type { Job, JobResult, StoredTrace } from '../../../results/records/records.js';
import type { Challenge, KnownTrace } from '../../problems/circuit/challenges.js';
import { Budget, type Limits } from '../../process/budget.js';
import type { Failure } from '../../workers/protocol.js';
import type { JobSettings, PlannedEngine, PlannedJob } from '../job.js';
import { runJob } from '../run-job.js';
import { type Slot, UNTIMED } from '../slot.js';

/** What came of one challenge. */
export interface Response {
  /** Null if it is undecided. */
  readonly holds: boolean | null;
  readonly evidence: EvidenceKind;
  readonly witness: StoredTrace | null;
}

const UNDECIDED: Response = { holds: null, evidence: 'none', witness: null };
/** Each is simulated on every later challenge, so only the latest are kept. */
const MOST_TRACES = 32;
const CAUSES = {
  bound: 'no counterexample up to the bound, and no proof; use an engine that proves, or raise the bound',
  timeout: 'out of time; raise --timeout',
  memout: 'out of memory',
  unsupported: 'unsupported',
  error: 'error',
} as const;

export class Challenger {
  /** CPU seconds: the engines' own on the checks that decide, and everything since the job began. */
  checkingSeconds = 0;
  spentSeconds: number;
  replays = 0;
  /** Why the first challenge was left open, and why the first wrong answer is wrong. */
  gap: string | null = null;
  wrong: string | null = null;
  private readonly budget: Budget;
  private readonly traces: KnownTrace[] = [];
  private readonly own: Job;

  constructor(
    private readonly slot: Slot,
    private readonly job: PlannedJob,
    private readonly settings: JobSettings,
    result: JobResult,
    sharesTraces: boolean,
  ) {
    this.own = result.job;
    this.spentSeconds = result.job.cpuSeconds ?? result.job.wallSeconds ?? 0;
    this.budget = new Budget(settings.limits);
    if (sharesTraces) this.keep(result.job.evidence, result.trace);
  }

  get isOutOfTime(): boolean {
    return this.budget.checkRunning(this.spentSeconds, 0) !== null || this.limits.cpuSeconds === 0;
  }

  leaveOpen({ reason, message }: Failure, what: string): void {
    this.gap ??= `${what}: ${reason === 'bound' || reason === 'timeout' || !message ? CAUSES[reason] : message.split('\n')[0]}`;
  }

  /** An earlier trace may answer, and otherwise the engine does. */
  async decide(set: readonly number[]): Promise<Response> {
    const { response, seconds, failure } = await this.put(set, this.job.engine, () => true);
    this.checkingSeconds += seconds;
    if (failure) this.leaveOpen(failure, `the challenge of ${describeSet(set)}`);
    else if (seconds === 0 && response.evidence === 'trace') this.replays++;
    return response;
  }

  /** For a challenge whose verdict is known. The engine runs only where it can give something that the judge can check. */
  async seekEvidence(set: readonly number[], holds: boolean, engine: PlannedEngine): Promise<Response> {
    const canShow = (kinds: readonly string[]): boolean =>
      kinds.includes('invariant') || (!holds && kinds.includes('ltl'));
    return (await this.put(set, engine, canShow)).response;
  }

  /** Null if a limit or the bound stopped it. */
  async runLattice(outline: Outline, { options, maxBound }: PlannedEngine): Promise<VacuousSets | null> {
    const { slot } = this;
    const reply = await slot.untimedWorker.call('template', this.job.instance.question, UNTIMED);
    if ('failure' in reply || !reply.value)
      return this.stopped('failure' in reply ? reply.failure : { reason: 'unsupported' });
    const worker = slot.acquireWorker();
    // Waits until the process has started, which is no part of the run.
    await worker.call('reset', undefined, UNTIMED);
    const { limits } = this;
    const ran = await worker.call('lattice', { outline, template: reply.value, options, maxBound }, limits);
    slot.ensureOpen();
    await slot.releaseWorker(worker, this.settings.isolation === 'warm' && 'value' in ran);
    const seconds =
      'value' in ran ? ran.value.cpuSeconds : ran.failure.reason === 'timeout' ? (limits.cpuSeconds ?? 0) : 0;
    this.checkingSeconds += seconds;
    this.spentSeconds += seconds;
    return 'value' in ran ? (ran.value.sets ?? this.stopped({ reason: 'bound' })) : this.stopped(ran.failure);
  }

  private stopped(failure: Failure): null {
    this.leaveOpen(failure, 'the multi-valued run');
    return null;
  }

  private async put(
    set: readonly number[],
    engine: PlannedEngine,
    isWorthARun: (kinds: readonly string[]) => boolean,
  ): Promise<{ response: Response; seconds: number; failure?: Failure }> {
    const { slot, job, traces } = this;
    const request = { question: job.instance.question, challenge: this.challengeOf(set), traces };
    const reply = await slot.untimedWorker.call('pose', request, UNTIMED);
    slot.ensureOpen();
    if ('failure' in reply) return { response: UNDECIDED, seconds: 0, failure: reply.failure };
    const posed = reply.value;
    this.spentSeconds += posed.seconds;
    if ('replayed' in posed) {
      const witness = ('trace' in posed.replayed && posed.replayed.trace) || null;
      return { response: { holds: false, evidence: 'trace', witness }, seconds: 0 };
    }
    if (!isWorthARun(posed.kinds)) return { response: UNDECIDED, seconds: 0 };

    const instance = { ...job.instance, question: posed.question, kinds: posed.kinds, expected: null };
    const settings = { ...this.settings, limits: this.limits, checkSeconds: this.checkSeconds, dimacsFile: undefined };
    const { job: ran, trace } = await runJob(slot, { ...job, instance, engine }, settings);
    const seconds = ran.cpuSeconds ?? ran.wallSeconds ?? 0;
    const around = ['startupSeconds', 'parseSeconds', 'checkSeconds'].map((name) => Number(ran.details?.[name] ?? 0));
    this.spentSeconds += around.reduce((sum, part) => sum + part, seconds);
    if (ran.wrong !== null) {
      this.wrong ??= `on the challenge of ${describeSet(set)}, ${engine.setting.label} answers "${ran.verdict}", but ${ran.wrong}`;
      return { response: UNDECIDED, seconds, failure: { reason: 'error', message: 'the answer is wrong' } };
    }
    if (ran.verdict === 'unknown')
      return {
        response: UNDECIDED,
        seconds,
        failure: { reason: ran.reason ?? 'error', message: ran.message ?? undefined },
      };
    const evidence = ran.evidence ?? 'none';
    this.keep(evidence, trace);
    return { response: { holds: ran.verdict === 'holds', evidence, witness: trace }, seconds };
  }

  private challengeOf(set: readonly number[]): Challenge {
    return { set, holds: this.own.verdict === 'holds', infinitePathsOnly: !this.own.mayDeadEnd };
  }

  private keep(evidence: Job['evidence'], trace: StoredTrace | null): void {
    if (evidence !== 'trace' || !trace || trace.display) return;
    this.traces.unshift({ witness: trace.witness, loop: trace.waveform.loop });
    this.traces.splice(MOST_TRACES);
  }

  private get limits(): Limits {
    const { cpuSeconds, memoryMb } = this.settings.limits;
    return { cpuSeconds: cpuSeconds && Math.max(0, cpuSeconds - this.spentSeconds), memoryMb };
  }

  /** An answer that came just in time is still worth a moment of the judge's. */
  private get checkSeconds(): number {
    return Math.min(this.settings.checkSeconds, Math.max(1, this.limits.cpuSeconds ?? Infinity));
  }
}

export function describeSet(set: readonly number[]): string {
  return `${set.length === 1 ? 'occurrence' : 'occurrences'} ${set.join(', ')}`;
}
