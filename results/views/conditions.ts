import { isSameProcessor } from '../history/comparable.js';
import { counted, formatCompact, formatDate, formatNumber, shortCommit } from '../records/format.js';
import type { Outcome, Results } from '../records/outcome.js';
import type { Run } from '../records/records.js';
import type { Table } from './table.js';

const LIMIT_WORDS = {
  timeLimit: (range: string): string => `${range} s`,
  memoryLimit: (range: string): string => `${range} MB`,
  maxBound: (range: string): string => `bound ${range}`,
};
type Limit = keyof typeof LIMIT_WORDS;
const LIST = new Intl.ListFormat('en-GB');
/** With a second to spare, no job on one core has this much more CPU time than wall time. */
const PARALLEL_RATIO = 1.5;

/** Adds what a reader needs to judge the numbers: limits, repeats, machine and versions. Else only what does not compare. */
export function withConditions(table: Table, results: Results, inFull = true): Table {
  const brief = (): string[] => [...cautionsAbout(results), describeCounting(results.outcomes).trim()].filter(Boolean);
  return { ...table, notes: [...(table.notes ?? []), ...(inFull ? conditionsOf(results) : brief())] };
}

type Measured = Pick<Results, 'runs' | 'outcomes' | 'remarks'>;

export function conditionsOf(results: Measured): string[] {
  const { runs, outcomes } = results;
  const warning = warningAbout(results);
  const describeOwn = (run: Run & { id: number }): string => {
    const own = outcomes.filter((outcome) => outcome.run === run.id);
    return `${describeRun(run)} ${describeLimits(own)} ${describeTimes(own)}${describeCounting(own)}`;
  };
  return [
    ...(warning === undefined
      ? [
          `${describeLimits(outcomes)} ${describeTimes(outcomes)}${describeCounting(outcomes)}`,
          ...runs.map(describeRun),
        ]
      : [warning, ...runs.map(describeOwn)]),
    ...(results.remarks ?? []),
  ];
}

export function cautionsAbout(results: Measured): string[] {
  return [warningAbout(results) ?? [], results.remarks ?? []].flat();
}

/** Why the runs behind these engines do not compare, in a line that is short enough to stand inside a figure. */
export function warningAbout({ runs, outcomes }: Measured, engines?: readonly string[]): string | undefined {
  const shown = engines ? outcomes.filter(({ engine }) => engines.includes(engine)) : outcomes;
  const sides = runs
    .map((run) => ({ run, own: shown.filter((outcome) => outcome.run === run.id) }))
    .filter(({ own }) => own.length > 0);
  const differ = (of: (side: (typeof sides)[number]) => unknown): boolean => new Set(sides.map(of)).size > 1;
  const aspects = [
    (differ(({ run }) => run.machine) || sides.some(({ run }) => !isSameProcessor(run, sides[0].run))) && 'machines',
    differ(({ own }) => [rangeOf(own, 'timeLimit'), rangeOf(own, 'memoryLimit')].join()) && 'limits',
    differ(({ own }) => own.some(({ timeIsWall }) => timeIsWall)) && 'clocks',
  ].filter((aspect) => aspect !== false);
  return aspects.length === 0 ? undefined : `The ${LIST.format(aspects)} differ, so times do not compare.`;
}

function describeLimits(outcomes: readonly Outcome[]): string {
  const limits = (Object.keys(LIMIT_WORDS) as Limit[]).flatMap((field) => {
    const range = rangeOf(outcomes, field);
    const isPartial = outcomes.some((outcome) => outcome[field] === null);
    return range === undefined ? [] : `${LIMIT_WORDS[field](range)}${isPartial ? ' (some jobs have none)' : ''}`;
  });
  return limits.length === 0 ? 'No limits were recorded.' : `Limits for each job: ${limits.join(', ')}.`;
}

function describeTimes(outcomes: readonly Outcome[]): string {
  const onTheWall = outcomes.filter(({ timeIsWall }) => timeIsWall).length;
  const mixed = onTheWall === 0 ? 'CPU time' : 'CPU time, or wall time where that was not recorded';
  const clock = onTheWall > 0 && onTheWall === outcomes.length ? 'wall time' : mixed;
  const repeats = rangeOf(outcomes, 'repeats') ?? '1';
  const isParallel = outcomes.some(({ time, wall }) => wall !== null && Number(time) > PARALLEL_RATIO * wall + 1);
  return `Time is ${clock}${isParallel ? ' summed over several cores' : ''}, ${repeats === '1' ? 'measured once' : `the median of ${repeats} repeats`}.`;
}

function describeCounting(outcomes: readonly Outcome[]): string {
  const strict = outcomes.filter(({ isDiscounted }) => isDiscounted !== undefined);
  if (strict.length === 0) return '';
  const lost = counted(strict.filter(({ isDiscounted }) => isDiscounted).length, 'unchecked answer');
  return ` Only checked answers count as solved${strict.length < outcomes.length ? ' in some runs' : ''}, which leaves out ${lost}.`;
}

function rangeOf(outcomes: readonly Outcome[], field: Limit | 'repeats'): string | undefined {
  const values = [...new Set(outcomes.flatMap((outcome) => outcome[field] ?? []))].sort((a, b) => a - b);
  if (values.length === 0) return undefined;
  return [...new Set([values[0], values[values.length - 1]])].map(formatCompact).join(' to ');
}

function describeRun(run: Run): string {
  return [
    describeOrigin(run),
    describeMachine(run),
    ...[run.environment?.method.extension ?? []].flat(),
    ...describeWarnings(run),
  ].join(' ');
}

export function describeOrigin({ name, date, commit, dirty, status }: Run): string {
  const source = commit === null ? '' : `, commit ${shortCommit(commit)}${dirty ? ' with local changes' : ''}`;
  return `Run ${name}${status === 'finished' ? '' : ' (incomplete)'}, ${formatDate(date)} UTC${source}.`;
}

export function describeMachine({ machine, environment }: Run): string {
  if (environment === null) return `Machine: ${machine || 'not recorded'}. Versions: not recorded.`;
  const { cpu, cores, cpuQuota, memoryMb, os } = environment;
  const quota = cpuQuota === undefined ? '' : ` (a container's quota of ${cpuQuota})`;
  const versions = Object.entries(environment.versions).map((entry) => entry.join(' '));
  return `Machine: ${cpu}, ${counted(cores, 'core')}${quota}, ${formatNumber(memoryMb / 1024)} GB, ${os}. Versions: ${versions.join(', ')}.`;
}

export function describeWarnings({ environment }: Run): string[] {
  return (environment?.warnings ?? []).map((warning) => `Warning: ${warning.replace(/\.?$/, '.')}`);
}
