/** What a report stands on: how many results were compared, how many were not and why, and what could have been seen. */
import { counted, formatNumber } from '../records/format.js';
import { groupBy } from '../records/group-by.js';
import { middleOf } from '../statistics/robust.js';
import type { PairCoverage } from './finding.js';
import { type Coverage, type Omission, REGRESSION_KINDS } from './finding.js';
import type { Absence } from './missing.js';
import { type Measured, PROCESSOR_SPREAD } from './processors.js';
import type { ResultHistory } from './result-history.js';
import { hasRun } from './samples.js';
import type { Mutes } from './settings.js';
import { times } from './words.js';

/** `hides`: a regression could be behind it. What is new, unsupported or not asked for had nothing to lose. */
const OMISSIONS: Readonly<Record<Omission, { words: string; hides: boolean }>> = {
  model: { words: 'with a changed model', hides: true },
  option: { words: 'with a changed option', hides: true },
  limit: { words: 'with a changed limit', hides: true },
  measuring: { words: 'measured in another way', hides: true },
  error: { words: 'ending in an error', hides: true },
  unsupported: { words: 'unsupported', hides: false },
  new: { words: 'with no earlier result', hides: false },
  missing: { words: 'missing', hides: false },
  filter: { words: "outside the run's filter", hides: false },
  'not-run': { words: 'not run', hides: false },
};

interface Parts {
  readonly compared: readonly ResultHistory[];
  readonly uncompared: readonly ResultHistory[];
  readonly absent: readonly Absence[];
}

export function coverageOf({ compared, uncompared, absent }: Parts, measured: Measured, mutes: Mutes): Coverage {
  const omissions = groupBy([...uncompared.map(omissionOf), ...absent.map(({ cause }) => cause)], (cause) => cause);
  const ratios = compared.flatMap((result) => measured.leastRatios.get(result) ?? []);
  const finite = ratios.filter(Number.isFinite).sort((a, b) => a - b);
  return {
    compared: compared.length,
    notCompared: Object.fromEntries([...omissions].map(([cause, all]) => [cause, all.length])),
    timed: finite.length,
    acrossProcessors: compared.filter((result) => measured.acrossProcessors.has(result)).length,
    muted: compared.filter(({ scope }) => REGRESSION_KINDS.some((kind) => mutes(scope, kind) !== null)).length,
    leastSlowdown:
      finite.length === 0 ? null : { best: finite[0], median: middleOf(finite), worst: finite[finite.length - 1] },
  };
}

/** A pass must stand on at least as many results as could be hiding a regression. */
export function isEnough({ compared, notCompared }: Coverage): boolean {
  const hidden = entriesOf(notCompared).reduce((sum, [cause, count]) => sum + (OMISSIONS[cause].hides ? count : 0), 0);
  return compared > 0 && compared >= hidden;
}

/** "3 with a changed limit, 1 unsupported". */
export function omissionsText({ notCompared }: Coverage): string {
  return entriesOf(notCompared)
    .map(([cause, count]) => `${formatNumber(count)} ${OMISSIONS[cause].words}`)
    .join(', ');
}

/** The sentences that end every report. */
export function coverageText(coverage: Coverage): string {
  const { compared, notCompared, muted } = coverage;
  const omitted = entriesOf(notCompared).reduce((sum, [, count]) => sum + count, 0);
  const underMutes = muted > 0 ? ` (${formatNumber(muted)} under a mute)` : '';
  const rest = omitted > 0 ? `${formatNumber(omitted)} not (${omissionsText(coverage)})` : 'none left out';
  return `Coverage: ${counted(compared, 'result')} compared${underMutes}, ${rest}. ${sensitivityText(coverage)}`;
}

function sensitivityText({ compared, timed, acrossProcessors, leastSlowdown, pairs }: Coverage): string {
  if (pairs && timed > 0) return pairsText(pairs, compared, timed);
  if (leastSlowdown === null) return 'No time was compared, so no slowdown could have shown.';
  const { best, median, worst } = leastSlowdown;
  const least =
    times(best) === times(worst)
      ? times(median)
      : `${times(median)} for the median result (${times(best)} to ${times(worst)})`;
  return [
    timed < compared && `Times were compared for ${formatNumber(timed)}.`,
    acrossProcessors > 0 &&
      `For ${formatNumber(acrossProcessors)}, all earlier times are from other processor models, so only ${PROCESSOR_SPREAD}× or more counts.`,
    `The least slowdown that could have shown is ${least}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function pairsText({ count, unsettled, tooShort, ruledOut }: PairCoverage, compared: number, timed: number): string {
  return [
    timed < compared && `Times were compared for ${formatNumber(timed)}.`,
    `After ${counted(count, 'pair')}, ${unsettled === 0 ? 'all are' : `${formatNumber(unsettled)} ${unsettled === 1 ? 'is' : 'are'} not`} settled.`,
    tooShort > 0 && `For ${formatNumber(tooShort)}, no ratio is ruled out: the difference is below regress.minSeconds.`,
    ruledOut === null
      ? tooShort < timed && 'No bound on a slowdown is known for all.'
      : `Any other slowdown above ${times(ruledOut)} is ruled out.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function omissionOf({ tonight, changed }: ResultHistory): Omission {
  if (!tonight.some(hasRun)) return tonight.some(({ reason }) => reason === 'error') ? 'error' : 'unsupported';
  const cause = changed?.changes[0].cause;
  return cause === undefined || cause === 'default' ? 'new' : cause;
}

function entriesOf(counts: Coverage['notCompared']): [Omission, number][] {
  return (Object.keys(OMISSIONS) as Omission[]).flatMap((cause) => (counts[cause] ? [[cause, counts[cause]]] : []));
}
