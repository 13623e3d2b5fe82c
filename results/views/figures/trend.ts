import { formatDate, formatNumber, shortCommit } from '../../records/format.js';
import { groupBy } from '../../records/group-by.js';
import { MEASURES, measureTitle } from '../../records/measures.js';
import { linkTo, STATUSES } from '../cells.js';
import type { RunEntry, Trend, TrendLine, TrendSample } from '../history.js';
import { type Axis, type Figure, NO_ANSWER, type Point, type Rule, type Scale, type Series } from './figure.js';

/** One instance's measure by commit. Jobs without an answer stand on a border above the measured values. */
export function trendFigure(trend: Trend, subject: string, scale: Scale = 'linear'): Figure {
  const { measure, runs, lines } = trend;
  const pointAt = ({ position, outcome }: TrendSample, y: number): Point => ({
    x: position,
    y,
    label: `${describeRun(runs[position])}: ${STATUSES[outcome.status].meaning}`,
    link: linkTo(outcome),
  });
  const measured = lines.map(
    ({ engine, stretches, failures: failed }): Series => ({
      label: engine,
      look: { engine },
      line: 'solid',
      points: stretches.flatMap((stretch, number) =>
        stretch.map((sample, index) => ({
          ...pointAt(sample, Number(sample.outcome[measure])),
          spread: sample.outcome.spread[measure],
          detached: index === 0 ? number > 0 : failed.some(({ position }) => position === sample.position - 1),
        })),
      ),
    }),
  );
  const values = measured.flatMap(({ points }) => points.map(({ y, spread }) => Math.max(y, spread?.[1] ?? 0)));
  const greatest = values.reduce((most, value) => Math.max(most, value), 0) || 1;
  const least = values.reduce((lowest, value) => (value > 0 ? Math.min(lowest, value) : lowest), greatest);
  const margin = scale === 'log' ? Math.max(1.12, (greatest / least) ** 0.12) : 1.12;
  const failures = lines.flatMap((line) => failureSeries(line, (sample) => pointAt(sample, greatest * margin)));
  const border: Rule[] =
    failures.length > 0 ? [{ axis: 'y', at: greatest * margin, label: NO_ANSWER, look: 'faint' }] : [];
  return {
    title: `${MEASURES[measure].title} on ${subject}`,
    x: runAxis(runs),
    y: { title: measureTitle(measure), scale, max: failures.length > 0 ? greatest * margin ** 2 : undefined },
    series: [...measured, ...failures],
    rules: [...border, ...shiftRules(trend)],
    notes: [
      'Bars span the repeats. A line breaks at a job without an answer, and where the model, the options or the task changed.',
    ],
  };
}

function failureSeries({ engine, failures }: TrendLine, pointAt: (sample: TrendSample) => Point): Series[] {
  return [...groupBy(failures, ({ outcome }) => outcome.status)].map(([status, samples]) => ({
    label: `${engine}: ${STATUSES[status].meaning}`,
    look: status === 'wrong' ? 'alarm' : { engine },
    line: 'none',
    marker: status === 'wrong' || status === 'error' ? 'star' : 'cross',
    points: samples.map((sample) => ({ ...pointAt(sample), unanswered: ['y'] })),
  }));
}

/** One rule between two runs says all that happened there. */
function shiftRules({ lines, accepted }: Trend): Rule[] {
  const changes = groupBy(
    lines.flatMap((line) => line.changes),
    ({ firstAfter }) => firstAfter.position,
  );
  const acceptedAt = new Set(accepted.map(({ position }) => position));
  return [...new Set([...changes.keys(), ...acceptedAt])].map((position) => {
    const here = changes.get(position) ?? [];
    const named = here.map(({ firstAfter, ratio }) => `${firstAfter.outcome.engine} ×${formatNumber(ratio, 2)}`);
    const parts = [
      ...(named.length > 2 ? [`${named.length} engines`] : named),
      ...(acceptedAt.has(position) ? ['accepted'] : []),
    ];
    const isWorse = here.some(({ ratio }) => ratio > 1) && !acceptedAt.has(position);
    return { axis: 'x', at: position - 0.5, label: parts.join(', '), look: isWorse ? 'alarm' : 'faint' };
  });
}

/** Each engine's solved count or PAR-2 by commit. */
export function totalsFigure(runs: readonly RunEntry[], total: 'solved' | 'par2', scale: Scale = 'linear'): Figure {
  const samples = runs.flatMap((run, x) => run.totals.engines.map((totals) => ({ run, x, totals })));
  const byEngine = groupBy(
    samples.filter(({ totals }) => totals[total] !== null),
    ({ totals }) => totals.engine,
  );
  return {
    title: total === 'solved' ? 'Solved instances' : 'PAR-2',
    x: runAxis(runs),
    y: { title: total === 'solved' ? 'Instances solved' : 'PAR-2 (s)', scale, fitted: true, whole: total === 'solved' },
    series: [...byEngine].map(([engine, own]) => ({
      label: engine,
      look: { engine },
      line: 'solid',
      points: own.map(({ run, x, totals }, index) => {
        const before = own[index - 1]?.totals ?? totals;
        return {
          x,
          y: Number(totals[total]),
          detached: before.instances !== totals.instances || before.timeLimit !== totals.timeLimit,
          label: `${describeRun(run)}: ${totals.solved} of ${totals.instances} solved`,
          link: { run: run.id },
        };
      }),
    })),
    notes: [
      `${total === 'solved' ? 'Higher' : 'Lower'} is better. A line breaks where the instance count or the limit changed.`,
    ],
  };
}

function runAxis(runs: readonly RunEntry[]): Axis {
  const hasCommits = runs.every(({ commit }) => commit !== null) && new Set(runs.map(({ commit }) => commit)).size > 1;
  const days = [...new Set([runs[0], runs.at(-1)].map((run) => run?.date.slice(0, 10)))];
  return {
    title: `${hasCommits ? 'Commit' : 'Run'}, ${days.join(' to ')}`,
    scale: 'linear',
    whole: true,
    min: -0.5,
    max: runs.length - 0.5,
    labels: runs.map(({ commit, name }) => (hasCommits ? shortCommit(String(commit)) : name)),
  };
}

function describeRun({ name, date }: RunEntry): string {
  return `${name}, ${formatDate(date)}`;
}
