import { EVEN_SHARE } from '../../engines/portfolio.js';
import type { Job, JobResult, Scalar } from '../../results/records/records.js';
import { compareWithExpected } from '../judge/compare.js';
import { OWN_TECHNIQUES } from '../techniques/technique.js';
import { checkCommand } from './command-line.js';
import { type Attempt, type JobSettings, type PlannedJob, supports, unknownBecause } from './job.js';
import { race } from './race.js';
import type { Slot } from './slot.js';
import { runTool } from './tool-job.js';

/** Runs, measures and judges one job. Whatever the engine does, the result is one row. */
export async function runJob(slot: Slot, job: PlannedJob, settings: JobSettings): Promise<JobResult> {
  const attempt = await attemptOf(slot, job, settings);
  slot.ensureOpen();
  return resultOf(job, attempt, settings);
}

async function attemptOf(slot: Slot, job: PlannedJob, settings: JobSettings): Promise<Attempt> {
  const { instance, engine } = job;
  if (instance.fault) return { answer: unknownBecause(instance.fault) };
  const candidates = engine.runsAs === 'portfolio' ? engine.members : [{ ...engine, share: EVEN_SHARE }];
  const members = candidates.filter((member) => supports(member, instance));
  if (members.length === 0) return { answer: unknownBecause({ reason: 'unsupported', message: whyUnsupported(job) }) };
  return engine.runsAs === 'tool' ? runTool(slot, job, settings) : race(slot, job, members, settings);
}

function whyUnsupported({ instance, engine }: PlannedJob): string {
  const able = OWN_TECHNIQUES.filter(({ kind, definition }) => kind === 'engine' && supports(definition, instance));
  const what =
    instance.kinds.length === 1 && instance.kinds[0] === 'ctl'
      ? 'a CTL formula that has no LTL equivalent'
      : `${instance.kinds[0]} properties`;
  return `${engine.setting.label} cannot check ${what}; use ${able
    .slice(0, 3)
    .map(({ definition }) => definition.name)
    .join(' or ')}`;
}

function resultOf(planned: PlannedJob, attempt: Attempt, settings: JobSettings): JobResult {
  const { instance, engine, repeat, seed } = planned;
  const { answer, finding, history } = attempt;
  const steps = history?.steps ?? [];
  const sized = steps.findLast((step) => step.clauses !== undefined);
  const traceBound = finding?.trace ? finding.trace.waveform.length - 1 : undefined;
  const lastBound = answer.bound ?? steps.at(-1)?.bound ?? null;
  const job: Job = {
    repeat,
    seed,
    verdict: answer.verdict,
    reason: answer.verdict === 'unknown' ? answer.reason : null,
    bound: answer.verdict === 'fails' ? (traceBound ?? answer.bound ?? null) : lastBound,
    evidence: finding?.evidence ?? 'none',
    wrong: finding?.wrong ?? null,
    expectedVerdict: instance.expected?.verdict ?? null,
    expectedBound: instance.expected?.bound ?? null,
    variables: sized?.variables ?? null,
    clauses: sized?.clauses ?? null,
    nodes: history?.nodes ?? null,
    conflicts: history?.conflicts ?? null,
    cpuSeconds: rounded(attempt.cpuSeconds, 6),
    wallSeconds: rounded(attempt.wallSeconds, 6),
    memoryMb: rounded(attempt.memoryMb, 1),
    timeLimit: settings.limits.cpuSeconds,
    memoryLimit: settings.limits.memoryMb,
    maxBound: engine.maxBound,
    message:
      answer.verdict === 'unknown'
        ? (answer.message ?? null)
        : finding?.unchecked
          ? `evidence unchecked: ${finding.unchecked}`
          : null,
    details: detailsOf(planned, attempt, settings),
  };
  return {
    instance: instance.record,
    engine: engine.setting,
    job: job.wrong ? job : { ...job, ...compareWithExpected(job) },
    steps,
    trace: finding?.trace ?? null,
    log: attempt.log || null,
  };
}

function detailsOf(
  planned: PlannedJob,
  { answer, finding, details }: Attempt,
  settings: JobSettings,
): Record<string, Scalar> {
  // A portfolio's bounded member may have been kept to lassos, so its claims about bounds are not about the instance.
  const claimsHold = planned.engine.runsAs !== 'portfolio' || !planned.instance.kinds.includes('ltl');
  const all: Record<string, Scalar | undefined> = {
    ...answer.details,
    reachableStates: answer.reachableStates?.toString(),
    shortest: (claimsHold && answer.verdict === 'fails' && answer.shortest) || undefined,
    exhaustive:
      (claimsHold && answer.verdict === 'unknown' && answer.reason === 'bound' && answer.exhaustive) || undefined,
    mayDeadEnd: finding?.mayDeadEnd || undefined,
    ...Object.fromEntries(
      Object.entries(details ?? {}).map(([key, value]) => [
        key,
        typeof value === 'number' ? (rounded(value, 4) ?? 0) : value,
      ]),
    ),
    command: checkCommand(planned, settings),
  };
  return Object.fromEntries(Object.entries(all).filter((entry): entry is [string, Scalar] => entry[1] !== undefined));
}

function rounded(value: number | undefined, digits: number): number | null {
  return value === undefined ? null : Number(value.toFixed(digits));
}
