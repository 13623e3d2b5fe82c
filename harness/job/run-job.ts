import type { Answer } from '../../engines/engine.js';
import { EVEN_SHARE } from '../../engines/portfolio.js';
import type { JobResult } from '../../results/records/records.js';
import { membersFor } from '../problems/kinds.js';
import { noticingSuspension } from '../process/suspension.js';
import { OWN_TECHNIQUES } from '../techniques/technique.js';
import { unknownBecause } from '../workers/protocol.js';
import { aboutDesign } from './approximation.js';
import {
  type Attempt,
  type JobSettings,
  type PlannedEngine,
  type PlannedInstance,
  type PlannedJob,
  supports,
} from './job.js';
import { race } from './race.js';
import { resultOf } from './result.js';
import type { Slot } from './slot.js';
import { runTool } from './tool-job.js';

const MOST_TRIES = 3;
/** An hour's job is not repeated for a pause of some seconds. */
const NEGLIGIBLE_SHARE = 0.01;

/** Runs, measures and judges one job. Whatever the engine does, the result is one row. */
export async function runJob(slot: Slot, job: PlannedJob, settings: JobSettings): Promise<JobResult> {
  return (await runForAnswer(slot, job, settings)).result;
}

/** The same, with the engine's own answer, which has the evidence that no row keeps. */
export async function runForAnswer(
  slot: Slot,
  job: PlannedJob,
  settings: JobSettings,
): Promise<{ result: JobResult; answer: Answer }> {
  const attempt = await undisturbed(() => attemptOf(slot, job, settings));
  slot.ensureOpen();
  return { result: resultOf(job, aboutDesign(attempt, job.instance), settings), answer: attempt.answer };
}

/**
 * While the harness is suspended, a job either runs on with nobody to measure and limit it, or stands still while its
 * wall clock runs. Neither gives a measurement, so it is run again. The last try stands, and says what it went through.
 */
async function undisturbed(run: () => Promise<Attempt>): Promise<Attempt> {
  for (let tries = 1; ; tries++) {
    const { value: attempt, suspendedSeconds, seconds } = await noticingSuspension(run);
    if (suspendedSeconds === 0) return attempt;
    if (tries === MOST_TRIES || suspendedSeconds < NEGLIGIBLE_SHARE * seconds)
      return { ...attempt, details: { ...attempt.details, suspendedSeconds } };
  }
}

async function attemptOf(slot: Slot, job: PlannedJob, settings: JobSettings): Promise<Attempt> {
  const { instance, engine } = job;
  if (instance.fault) return { answer: unknownBecause(instance.fault) };
  const candidates: PlannedEngine['members'] =
    engine.runsAs === 'portfolio' ? engine.members : [{ ...engine, share: EVEN_SHARE }];
  const members = membersFor(
    instance.kinds[0],
    candidates.filter((member) =>
      member.skipsTranslations ? member.kinds.includes(instance.kinds[0]) : supports(member, instance),
    ),
  );
  if (members.length === 0) return { answer: unknownBecause({ reason: 'unsupported', message: whyUnsupported(job) }) };
  return engine.runsAs === 'tool' ? runTool(slot, job, settings) : race(slot, job, members, settings);
}

function describeQuestion({ kinds, record, algebra }: PlannedInstance, engine: PlannedEngine): string {
  if (kinds[0] === 'mv-ltl-maximal') return 'LTL on maximal paths';
  if (algebra && algebra.size > 2) return `${record.kind} properties over the algebra ${algebra.name}`;
  const hasNoLinearForm = record.kind === 'ctl' && !kinds.includes('ltl') && engine.kinds.includes('ltl');
  return hasNoLinearForm ? 'a CTL formula that has no LTL equivalent' : `${record.kind} properties`;
}

function whyUnsupported({ instance, engine }: PlannedJob): string {
  const able = OWN_TECHNIQUES.filter(
    ({ kind, definition }) => kind === 'engine' && !definition.decidesNothing && supports(definition, instance),
  );
  const isOwn = ({ definition }: (typeof able)[number]): number =>
    Number(supports(definition, { ...instance, kinds: instance.kinds.slice(0, 1) }));
  // Those made for this kind of problem come before those that would take its translation.
  able.sort((a, b) => isOwn(b) - isOwn(a));
  return `${engine.setting.label} cannot check ${describeQuestion(instance, engine)}; use ${able
    .slice(0, 3)
    .map(({ definition }) => definition.name)
    .join(' or ')}`;
}
