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

/** Adds what a reader needs to judge the numbers: limits, repeats, machine and versions. */
export function withConditions(table: Table, results: Results): Table {
  return { ...table, notes: [...(table.notes ?? []), ...conditionsOf(results)] };
}

export function conditionsOf({ runs, outcomes }: Pick<Results, 'runs' | 'outcomes'>): string[] {
  return [
    `${describeLimits(outcomes)} ${describeTimes(outcomes)}${describeCounting(outcomes)}`,
    ...runs.map(describeRun),
  ];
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
  return `Time is ${clock}, ${repeats === '1' ? 'measured once' : `the median of ${repeats} repeats`}.`;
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
  return [describeOrigin(run), describeMachine(run), ...describeWarnings(run)].join(' ');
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
