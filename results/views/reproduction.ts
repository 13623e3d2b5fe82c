/** A run beside its repetition elsewhere. Verdicts must agree and counters should; times only rank the engines. */

import { isSolved } from '../records/conclusion.js';
import { isDeterministic } from '../records/defaults.js';
import { isChecked } from '../records/evidence.js';
import { formatNumber, instanceNamer } from '../records/format.js';
import { MEASURES, STEP_MEASURES } from '../records/measures.js';
import { didSameWork, isComplete, type Outcome, progressOf, type Results } from '../records/outcome.js';
import type { Instance, StoredJob } from '../records/records.js';
import { rulesOutMore, valueText } from '../records/value.js';
import { STATUSES } from './cells.js';

export interface Measured {
  readonly results: Results;
  readonly jobs: readonly StoredJob[];
}

export interface Difference {
  readonly instance: string;
  readonly engine: string;
  readonly what: string;
  readonly published: string;
  readonly here: string;
}

export interface Ranking {
  readonly by: string;
  readonly published: string;
  readonly here: string;
  /** No two engines have changed places. */
  readonly isSame: boolean;
}

export interface Reproduction {
  /** Results, with their repeats folded. */
  readonly compared: number;
  readonly differingVerdicts: readonly Difference[];
  /** Without an answer then and now, and here it did not even finish. */
  readonly unfinished: readonly Difference[];
  /** The same answer, but its evidence was checked then and is not here. */
  readonly unchecked: readonly Difference[];
  /** What a limit had stopped, and here ended by itself. */
  readonly gained: readonly Difference[];
  readonly comparedCounters: number;
  readonly differingCounters: readonly Difference[];
  readonly rankings: readonly Ranking[];
}

type Pair = readonly [published: Outcome, here: Outcome];

/** Totals of time this close count as level, since another machine moves them by as much. */
const LEVEL_TIMES = 1.1;

export function keyOfInstance({ suite, name, property }: Instance): string {
  return JSON.stringify([suite, name, property]);
}

export function compareReproduction(published: Measured, here: Measured): Reproduction {
  const nameOf = instanceNamer(published.results.instances);
  const [before, now] = [published, here].map(({ results }) => {
    const instances = new Map(results.instances.map((instance) => [instance.id, instance]));
    return results.outcomes.map((outcome) => ({ outcome, instance: instances.get(outcome.instance) as Instance }));
  });
  const keyOf = ({ outcome, instance }: (typeof now)[number]): string => keyOfInstance(instance) + outcome.engine;
  const repeated = new Map(now.map((one) => [keyOf(one), one.outcome]));
  const matched = before.flatMap((one) => {
    const again = repeated.get(keyOf(one));
    return again ? [{ instance: one.instance, pair: [one.outcome, again] as Pair }] : [];
  });
  const changes = (kind: ReturnType<typeof changeIn>): Difference[] =>
    matched
      .filter(({ pair }) => changeIn(pair) === kind)
      .map(({ instance, pair: [a, b] }) => ({
        instance: nameOf(instance),
        engine: a.engine,
        ...(kind === 'unchecked'
          ? { what: 'evidence', published: `checked ${a.evidence}`, here: 'unchecked' }
          : { what: 'verdict', published: describe(a), here: describe(b) }),
      }));
  const counters = counterPairs(published.jobs, here.jobs, nameOf);
  return {
    compared: matched.length,
    differingVerdicts: changes('verdict'),
    unfinished: changes('unfinished'),
    unchecked: changes('unchecked'),
    gained: changes('gained'),
    comparedCounters: counters.length,
    differingCounters: counters.filter((pair) => pair.published !== pair.here),
    rankings: rankingsOf(
      published.results,
      matched.map(({ pair }) => pair),
    ),
  };
}

function changeIn([published, here]: Pair): 'verdict' | 'unfinished' | 'unchecked' | 'gained' | null {
  const wasStopped = published.status === 'timeout' || published.status === 'memout';
  if (wasStopped && isComplete(here)) return 'gained';
  if (isSolved(published) || isSolved(here)) {
    if (!didSameWork(published, here) || (published.range && rulesOutMore(published, here))) return 'verdict';
    return isChecked(published.evidence) && !isChecked(here.evidence) ? 'unchecked' : null;
  }
  if ((published.status === 'wrong') !== (here.status === 'wrong')) return 'verdict';
  const broke = here.status === 'error' && published.status !== 'error';
  return broke || progressOf(here) < progressOf(published) ? 'unfinished' : null;
}

function describe(outcome: Outcome): string {
  const { status, remark } = outcome;
  const why = status === 'error' || status === 'wrong' ? remark?.split('\n')[0] : valueText(outcome);
  return `${STATUSES[status].text}${why ? ` (${why})` : ''}`;
}

/** Job by job, since repeats may have seeds of their own. Only a deterministic job that ended by itself has fixed counters. */
function counterPairs(
  published: readonly StoredJob[],
  here: readonly StoredJob[],
  nameOf: (instance: Instance) => string,
): Difference[] {
  const keyOf = ({ instance, engine, repeat }: StoredJob): string =>
    `${keyOfInstance(instance)} ${repeat} ${engine.label}`;
  const isFixed = (job: StoredJob): boolean => isDeterministic(job.engine) && (isSolved(job) || job.reason === 'bound');
  const repeated = new Map(here.filter(isFixed).map((job) => [keyOf(job), job]));
  const fields = ['bound' as const, ...STEP_MEASURES.map((name) => MEASURES[name].field)];
  const text = (value: number | null | undefined): string => (typeof value === 'number' ? formatNumber(value) : 'none');
  return published.filter(isFixed).flatMap((job) => {
    const again = repeated.get(keyOf(job));
    if (again?.verdict !== job.verdict) return [];
    return fields
      .filter((field) => (job[field] ?? again[field] ?? null) !== null)
      .map((what) => ({
        instance: nameOf(job.instance),
        engine: job.engine.label,
        what,
        published: text(job[what]),
        here: text(again[what]),
      }));
  });
}

function rankingsOf({ engines }: Results, pairs: readonly Pair[]): Ranking[] {
  const labels = engines.map(({ label }) => label).filter((label) => pairs.some(([{ engine }]) => engine === label));
  if (labels.length < 2) return [];
  const rank = (by: string, cost: (outcome: Outcome) => number, margin: number): Ranking => {
    const [before, now] = [0, 1].map((side) =>
      labels.map((label) => pairs.reduce((sum, pair) => sum + (pair[side].engine === label ? cost(pair[side]) : 0), 0)),
    );
    const isAhead = (costs: readonly number[], a: number, b: number): boolean => costs[a] * margin < costs[b];
    const write = (costs: readonly number[]): string =>
      [...labels.keys()]
        .sort((a, b) => costs[a] - costs[b])
        .map(
          (index, place, order) =>
            (place === 0 ? '' : isAhead(costs, order[place - 1], index) ? ' > ' : ' = ') + labels[index],
        )
        .join('');
    const isSame = labels.every((_, a) => labels.every((_, b) => !(isAhead(before, a, b) && isAhead(now, b, a))));
    return { by, published: write(before), here: write(now), isSame };
  };
  return [
    rank('instances solved', (outcome) => -Number(isSolved(outcome)), 1),
    rank(
      'total time',
      (outcome) => (isComplete(outcome) ? (outcome.time ?? 0) : 2 * (outcome.timeLimit ?? 0)),
      LEVEL_TIMES,
    ),
  ];
}
