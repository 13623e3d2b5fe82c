/** Puts the challenges of one property to engines and to the judge, all under what is left of that property's time limit. */

import type { VacuousSets } from '../../../engines/vacuity/choices.js';
import type { Outline } from '../../../model/vacuity/outline.js';
import type { EvidenceKind } from '../../../results/records/evidence.js';
import type { Job, JobResult, StoredTrace } from '../../../results/records/records.js';
import type { Challenge, KnownTrace } from '../../problems/circuit/challenges.js';
import type { Limits } from '../../process/budget.js';
import type { Failure } from '../../workers/protocol.js';
import type { JobSettings, PlannedEngine, PlannedJob } from '../job.js';
import { runJob } from '../run-job.js';
import { type Slot, UNTIMED } from '../slot.js';
import { Allowance } from './allowance.js';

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
  /** CPU seconds of the checks that decide: the engines' own, and those of the replays that spared them a run. */
  checkingSeconds = 0;
  readonly allowance: Allowance;
  replays = 0;
  /** Why the first challenge was left open, and why the first wrong answer is wrong. */
  gap: string | null = null;
  wrong: string | null = null;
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
    const { cpuSeconds: limit } = settings.limits;
    this.allowance = new Allowance(slot, limit && limit - (this.own.cpuSeconds ?? this.own.wallSeconds ?? 0));
    if (sharesTraces) this.keep(result.job.evidence, result.trace);
  }

  get isOutOfTime(): boolean {
    return this.allowance.secondsLeft === 0;
  }

  leaveOpen({ reason, message }: Failure, what: string): void {
    this.gap ??= `${what}: ${reason === 'bound' || reason === 'timeout' || !message ? CAUSES[reason] : message.split('\n')[0]}`;
  }

  /** An earlier trace may answer, and otherwise the engine does. */
  async decide(set: readonly number[]): Promise<Response> {
    const { response, seconds, failure, wasReplayed } = await this.put(set, this.job.engine, () => true);
    this.checkingSeconds += seconds;
    if (failure) this.leaveOpen(failure, `the challenge of ${describeSet(set)}`);
    if (wasReplayed) this.replays++;
    return response;
  }

  /** For a challenge whose verdict is known. The engine runs only where it can give something that the judge can check. */
  async seekEvidence(set: readonly number[], holds: boolean, engine: PlannedEngine): Promise<Response> {
    const canShow = (kinds: readonly string[]): boolean =>
      kinds.includes('invariant') || (!holds && kinds.includes('ltl'));
    return (await this.put(set, engine, canShow)).response;
  }

  /** The judge's own evaluation of a CTL challenge, state by state. Null if it has none to give. */
  async evaluate(set: readonly number[], holds: boolean): Promise<Response | null> {
    const { slot, checkSeconds } = this;
    const request = { question: this.job.instance.question, challenge: this.challengeOf(set), holds };
    const reply = await slot.untimedWorker.call('evaluate', request, { cpuSeconds: checkSeconds, memoryMb: null });
    slot.ensureOpen();
    this.allowance.charge(
      'value' in reply ? reply.value.seconds : reply.failure.reason === 'timeout' ? checkSeconds : 0,
    );
    const check = 'value' in reply ? reply.value : null;
    if (check?.status === 'rejected')
      this.wrong ??= `the challenge of ${describeSet(set)} was said to ${holds ? 'hold' : 'fail'}, but ${check.why}`;
    return check?.status === 'accepted' ? { holds, evidence: check.evidence, witness: telling(check.trace) } : null;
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
    this.allowance.charge(seconds);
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
  ): Promise<{ response: Response; seconds: number; failure?: Failure; wasReplayed?: true }> {
    const { slot, job, traces } = this;
    const request = { question: job.instance.question, challenge: this.challengeOf(set), traces };
    const reply = await slot.untimedWorker.call('pose', request, UNTIMED);
    slot.ensureOpen();
    if ('failure' in reply) return { response: UNDECIDED, seconds: 0, failure: reply.failure };
    const posed = reply.value;
    this.allowance.charge(posed.seconds);
    if ('replayed' in posed) {
      const witness = ('trace' in posed.replayed && posed.replayed.trace) || null;
      return { response: { holds: false, evidence: 'trace', witness }, seconds: posed.seconds, wasReplayed: true };
    }
    if (!isWorthARun(posed.kinds)) return { response: UNDECIDED, seconds: 0 };

    const instance = { ...job.instance, question: posed.question, kinds: posed.kinds, expected: null };
    const settings = { ...this.settings, limits: this.limits, checkSeconds: this.checkSeconds, dimacsFile: undefined };
    const { job: ran, trace } = await runJob(slot, { ...job, instance, engine }, settings);
    const seconds = ran.cpuSeconds ?? ran.wallSeconds ?? 0;
    if (ran.reason === 'timeout') this.allowance.exhaust();
    const around = ['startupSeconds', 'parseSeconds', 'checkSeconds'].map((name) => Number(ran.details?.[name] ?? 0));
    this.allowance.charge(around.reduce((sum, part) => sum + part, seconds));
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
    return { response: { holds: ran.verdict === 'holds', evidence, witness: telling(trace) }, seconds };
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
    return { ...this.settings.limits, cpuSeconds: this.allowance.secondsLeft };
  }

  /** An answer that came just in time is still worth a moment of the judge's. */
  private get checkSeconds(): number {
    return Math.min(this.settings.checkSeconds, Math.max(1, this.limits.cpuSeconds ?? Infinity));
  }
}

/** That something holds on all paths, no sub-model shows, and its display then has nothing to draw. */
function telling(witness: StoredTrace | null | undefined): StoredTrace | null {
  return witness && (witness.waveform.length > 0 || witness.display?.panels.length) ? witness : null;
}

export function describeSet(set: readonly number[]): string {
  return `${set.length === 1 ? 'occurrence' : 'occurrences'} ${set.join(', ')}`;
}
