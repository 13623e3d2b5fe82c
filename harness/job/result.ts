/** From what running a job gave to the record that is stored. */

import { steeringSentence } from '../../model/multivalued/steering.js';
import { EVIDENCE } from '../../results/records/evidence.js';
import { byField } from '../../results/records/measures.js';
import type { Job, JobResult, Scalar } from '../../results/records/records.js';
import { boundUnitOf, compareWithExpected } from '../judge/compare.js';
import { elementsBetween } from '../problems/multivalued/summary.js';
import { checkCommand } from './command-line.js';
import type { Attempt, JobSettings, PlannedJob } from './job.js';

export function resultOf(planned: PlannedJob, attempt: Attempt, settings: JobSettings): JobResult {
  const { instance, engine, repeat, seed } = planned;
  const { answer, check, history } = attempt;
  const steps = history?.steps ?? [];
  const accepted = check?.status === 'accepted' ? check : undefined;
  const length = accepted && !EVIDENCE[accepted.evidence].showsExample ? accepted.trace?.waveform.length : undefined;
  const traceBound = length ? length - 1 : undefined;
  const claims = claimsIn(planned, attempt);
  const bound =
    (answer.verdict === 'fails'
      ? (traceBound ?? answer.bound)
      : (answer.bound ?? history?.soFar?.bound ?? steps.at(-1)?.bound)) ?? null;
  const sizeBound = steps.findLast(({ variables, clauses }) => (clauses ?? variables) !== undefined)?.bound ?? null;
  const details = {
    ...detailsOf(attempt, claims),
    ...rangeOf(planned, attempt),
    command: checkCommand(planned, settings),
  };
  const job: Job = {
    repeat,
    seed,
    verdict: answer.verdict,
    reason: answer.verdict === 'unknown' ? answer.reason : null,
    value: answer.verdict === 'unknown' ? null : (answer.value ?? null),
    ...claims,
    bound,
    sizeBound: sizeBound === bound ? null : sizeBound,
    evidence: accepted?.evidence ?? 'none',
    wrong: check?.status === 'rejected' ? check.why : null,
    expectedVerdict: instance.expected?.verdict ?? null,
    expectedBound: boundUnitOf({ details }) === null ? (instance.expected?.bound ?? null) : null,
    expectedValue: instance.expected?.value ?? null,
    ...byField(({ field }) => history?.totals[field] ?? null),
    cpuSeconds: rounded(attempt.cpuSeconds, 6),
    wallSeconds: rounded(attempt.wallSeconds, 6),
    memoryMb: rounded(attempt.memoryMb, 1),
    timeLimit: settings.limits.cpuSeconds,
    memoryLimit: settings.limits.memoryMb,
    maxBound: engine.maxBound,
    message: messageAbout(attempt),
    details,
  };
  return {
    instance: instance.record,
    engine: engine.setting,
    job: job.wrong ? job : { ...job, ...compareWithExpected(job) },
    steps,
    trace: (check && 'trace' in check && check.trace) || null,
    log: attempt.log || null,
  };
}

type Claims = Record<'shortest' | 'exhaustive' | 'mayDeadEnd', boolean>;

function claimsIn({ engine, instance }: PlannedJob, { answer, check }: Attempt): Claims {
  // A portfolio's bounded member may have been kept to lassos, so its claims about bounds are not about the instance.
  const boundsCount = engine.runsAs !== 'portfolio' || !instance.kinds.includes('ltl');
  return {
    shortest: boundsCount && answer.verdict !== 'unknown' && answer.shortest === true,
    exhaustive: boundsCount && answer.verdict === 'unknown' && answer.reason === 'bound' && answer.exhaustive === true,
    mayDeadEnd: check?.status === 'accepted' && check.mayDeadEnd === true,
  };
}

/** From an engine that works in an algebra. If it was stopped, the value may still be anything. */
function rangeOf({ engine, instance }: PlannedJob, { answer }: Attempt): Record<string, Scalar> {
  const { algebra, kinds } = instance;
  if (!algebra) return {};
  const form = kinds.find((kind) => engine.kinds.includes(kind)) ?? '';
  if (answer.atMost === undefined && (answer.verdict !== 'unknown' || !algebra.kinds.includes(form))) return {};
  const { atLeast = algebra.names[algebra.bottom], atMost = algebra.names[algebra.top] } = answer;
  const open = elementsBetween(algebra, atLeast, atMost);
  const steering = steeringSentence(algebra.name, answer.value);
  return {
    ...{ algebra: algebra.name, atLeast, atMost },
    ...(open.length > 1 && open.length < algebra.size && { possibleValues: open.join(' ') }),
    ...(steering && { steering }),
  };
}

function messageAbout({ answer, check }: Attempt): string | null {
  if (answer.verdict === 'unknown') return answer.message ?? null;
  const isUnchecked = check?.status === 'out-of-time' || check?.status === 'not-checkable';
  return isUnchecked ? `evidence unchecked: ${check.why}` : null;
}

function detailsOf({ answer, history, details = {} }: Attempt, claims: Claims): Record<string, Scalar> {
  const all: [string, Scalar | undefined][] = Object.entries({
    ...history?.soFar?.details,
    ...answer.details,
    reachesGoal: (answer.verdict === 'holds' && answer.shortest !== undefined) || undefined,
    reachableStates: answer.reachableStates?.toString(),
    // Programs written for format version 1 look for the claims here. Nothing of ours does.
    ...Object.fromEntries(Object.entries(claims).map(([name, isMade]) => [name, isMade || undefined])),
    ...Object.fromEntries(
      Object.entries(details).map(([name, value]) => [
        name,
        typeof value === 'number' ? (rounded(value, 4) ?? 0) : value,
      ]),
    ),
  });
  return Object.fromEntries(all.filter((entry): entry is [string, Scalar] => entry[1] !== undefined));
}

function rounded(value: number | undefined, digits: number): number | null {
  return value === undefined ? null : Number(value.toFixed(digits));
}
