/** A job followed by its vacuity report, if one was asked for (Gurfinkel and Chechik 2004). */

import { MOST_MAXIMAL_SETS } from '../../../engines/vacuity/choices.js';
import { type Outline, unmixed } from '../../../model/vacuity/outline.js';
import { isSolved } from '../../../results/records/conclusion.js';
import type { JobResult } from '../../../results/records/records.js';
import { stateOf } from '../../../results/records/vacuity.js';
import type { Dissected } from '../../workers/vacuity-services.js';
import type { JobSettings, PlannedEngine, PlannedInstance, PlannedJob } from '../job.js';
import { runJob } from '../run-job.js';
import { type Slot, UNTIMED } from '../slot.js';
import { Challenger, describeSet, type Response } from './challenger.js';
import { methodFor, misfitOf, outOfScope } from './choose.js';
import { Knowledge, membersOf, type OccurrenceSet, setOf } from './knowledge.js';
import { search, subsets } from './methods.js';
import { reportOn } from './report.js';

const NO_OUTLINE: Outline = { text: '', occurrences: [], subformulas: [] };

export async function runJobWithVacuity(slot: Slot, job: PlannedJob, settings: JobSettings): Promise<JobResult> {
  return withVacuity(slot, job, settings, await runJob(slot, job, settings));
}

/** The job's result, with a report if its engine is planned for one. */
export async function withVacuity(
  slot: Slot,
  job: PlannedJob,
  settings: JobSettings,
  result: JobResult,
): Promise<JobResult> {
  const { vacuity: plan } = job.engine;
  if (!plan || !isSolved(result.job)) return result;
  const dissected = await dissect(slot, job.instance);
  if (!dissected) return result;

  const { outline } = dissected;
  const method = methodFor(plan, job.instance);
  const challenger = new Challenger(slot, job, settings, result, dissected.sharesTraces);
  const examination = new Examination(outline, result.job.verdict === 'holds', challenger);
  examination.gap = dissected.obstacle ?? misfitOf(method, job.instance, outline);
  if (examination.gap === null) {
    if (method === 'lattice') await examination.inOneRun(plan.bdd as PlannedEngine);
    else await examination.setBySet((method === 'search' ? search : subsets)(unmixed(outline), examination.known));
    if (job.instance.record.kind === 'ctl' && job.instance.approximation === undefined)
      await examination.evaluateWithoutTrace();
  }

  const { checks, known, gap, singles } = examination;
  const evidenceOf = (index: number): Response['evidence'] => singles.get(index)?.evidence ?? 'none';
  const drawn = reportOn(outline, { method, checks, known, gap, evidenceOf });
  const witnesses = [...singles].flatMap(([occurrence, { witness }]) => (witness ? [{ occurrence, ...witness }] : []));
  const seconds = (amount: number): number => Number(amount.toFixed(6));
  return {
    ...result,
    job: {
      ...result.job,
      wrong: challenger.wrong,
      vacuity: stateOf(drawn.report),
      vacuitySeconds: seconds(challenger.checkingSeconds),
      vacuityChecks: checks,
      details: {
        ...result.job.details,
        vacuityComplete: gap === null,
        vacuityReplays: challenger.replays,
        vacuityOverheadSeconds: seconds(Math.max(0, challenger.allowance.spentSeconds - challenger.checkingSeconds)),
      },
    },
    vacuityReport: { ...drawn, witnesses: witnesses.sort((a, b) => a.occurrence - b.occurrence) },
  };
}

/** Null for a property that has no formula. */
async function dissect(slot: Slot, instance: PlannedInstance): Promise<Dissected | null> {
  const blocked = (obstacle: string): Dissected => ({ outline: NO_OUTLINE, obstacle, sharesTraces: false });
  const refusal = outOfScope(instance);
  if (refusal) return blocked(refusal);
  const reply = await slot.untimedWorker.call('outline', instance.question, UNTIMED);
  slot.ensureOpen();
  return 'value' in reply ? reply.value : blocked(reply.failure.message ?? reply.failure.reason);
}

/** One report in the making. */
class Examination {
  known = new Knowledge();
  checks = 1;
  gap: string | null = null;
  /** By occurrence: what came of its own challenge. */
  readonly singles = new Map<number, Response>();

  constructor(
    private readonly outline: Outline,
    private readonly holds: boolean,
    private readonly challenger: Challenger,
  ) {}

  async setBySet(sets: Iterable<OccurrenceSet>): Promise<void> {
    const { challenger, known } = this;
    for (const set of sets) {
      const members = membersOf(set);
      if (challenger.isOutOfTime || challenger.wrong !== null) {
        challenger.leaveOpen({ reason: 'timeout' }, `the challenge of ${describeSet(members)}`);
        this.gap = challenger.gap;
        return;
      }
      this.checks++;
      this.take(members, await challenger.decide(members));
    }
    if (known.hasGaps) this.gap = challenger.gap;
  }

  async inOneRun(bdd: PlannedEngine): Promise<void> {
    const { challenger, outline } = this;
    const sets = unmixed(outline).length > 0 ? await challenger.runLattice(outline, bdd) : undefined;
    this.gap = challenger.gap;
    if (!sets) return;
    if (sets.holds !== this.holds) {
      challenger.wrong = `the multi-valued run for vacuity finds that the property ${sets.holds ? 'holds' : 'fails'}`;
      this.gap = 'the verdict is in dispute';
      return;
    }
    if (!sets.isWhole) this.gap = `there are more than ${MOST_MAXIMAL_SETS} maximal sets; split the property`;
    this.known = new Knowledge(sets.maximal.map(setOf));
    for (const index of unmixed(outline)) this.known.add(setOf([index]), sets.singles.includes(index));
    for (const index of unmixed(outline)) {
      if (challenger.isOutOfTime) break;
      this.take([index], await challenger.seekEvidence([index], sets.singles.includes(index) === this.holds, bdd));
    }
  }

  /** Where no single path shows the answer, the judge lists the states, whichever method and engine have found it. */
  async evaluateWithoutTrace(): Promise<void> {
    const { challenger, known, singles } = this;
    for (const index of unmixed(this.outline)) {
      const isVacuous = known.isVacuous(setOf([index]));
      const evidence = singles.get(index)?.evidence;
      if (isVacuous === null || evidence === 'trace' || evidence === 'explicit') continue;
      const response = challenger.isOutOfTime ? null : await challenger.evaluate([index], isVacuous === this.holds);
      if (!response) return;
      singles.set(index, response);
    }
  }

  private take(members: readonly number[], response: Response): void {
    const isVacuous = response.holds === null ? null : response.holds === this.holds;
    if (!this.known.add(setOf(members), isVacuous))
      this.challenger.wrong ??= `the answer to the challenge of ${describeSet(members)} contradicts an earlier one`;
    else if (members.length === 1 && isVacuous !== null) this.singles.set(members[0], response);
  }
}
