import { formatDate, shortCommit } from '../../records/format.js';
import { groupBy } from '../../records/group-by.js';
import { MEASURES, measureTitle } from '../../records/measures.js';
import type { AssessedHistory } from '../../regression/changes.js';
import { linkTo, STATUSES } from '../cells.js';
import type { RunEntry } from '../history.js';
import type { Trend, TrendLine, TrendSample } from '../trend.js';
import {
  type Axis,
  type Figure,
  NO_ANSWER,
  type Point,
  type Rule,
  type Scale,
  type Series,
  styleOfPhase,
} from './figure.js';
import { markOfAcceptance, markOfChange, marksOfFindings, rulesOf } from './marks.js';

/** One instance's measure by commit. Jobs without an answer stand on a border above the measured values. */
export function trendFigure(trend: Trend, subject: string, scale: Scale = 'linear'): Figure {
  const { measure, runs, lines, changes, otherAcceptances } = trend;
  const pointAt = ({ position, outcome }: TrendSample, y: number): Point => ({
    x: position,
    y,
    label: `${describeRun(runs[position])}: ${STATUSES[outcome.status].meaning}`,
    link: linkTo(outcome),
  });
  const measured = lines.map(
    ({ engine, processor, stretches, failures: failed }): Series => ({
      ...lookOf({ engine, processor }, lines),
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
  const failures = [...groupBy(lines, ({ engine }) => engine)].flatMap(([engine, own]) =>
    failureSeries({ engine, failures: own.flatMap((line) => line.failures) }, (sample) =>
      pointAt(sample, greatest * margin),
    ),
  );
  const border: Rule[] =
    failures.length > 0 ? [{ axis: 'y', at: greatest * margin, label: NO_ANSWER, look: 'faint' }] : [];
  return {
    title: `${MEASURES[measure].title} on ${subject}`,
    x: runAxis(runs),
    y: { title: measureTitle(measure), scale, max: failures.length > 0 ? greatest * margin ** 2 : undefined },
    series: [...measured, ...failures],
    rules: [...border, ...rulesOf(runs, [...changes.map(markOfChange), ...otherAcceptances.map(markOfAcceptance)])],
    notes: [
      'Bars span the repeats. A line breaks at a job without an answer, and where the branch, the model, the options, a limit or the answer changed.',
    ],
  };
}

type Contender = Pick<TrendLine, 'engine' | 'processor'>;

/** Where an engine has a line for each processor model, they differ in style and say which is which. */
function lookOf({ engine, processor }: Contender, all: readonly Contender[]): Omit<Series, 'points'> {
  const models = all.filter((other) => other.engine === engine).map((other) => other.processor);
  const label = models.length > 1 ? `${engine} on ${processor ?? 'an unknown processor'}` : engine;
  return { label, look: { engine }, ...styleOfPhase(models.indexOf(processor)) };
}

function failureSeries(
  { engine, failures }: Pick<TrendLine, 'engine' | 'failures'>,
  pointAt: (sample: TrendSample) => Point,
): Series[] {
  return [...groupBy(failures, ({ outcome }) => outcome.status)].map(([status, samples]) => ({
    label: `${engine}: ${STATUSES[status].meaning}`,
    look: status === 'wrong' ? 'alarm' : { engine },
    line: 'none',
    marker: status === 'wrong' || status === 'error' ? 'star' : 'cross',
    points: samples.map((sample) => ({ ...pointAt(sample), unanswered: ['y'] })),
  }));
}

/** Each engine's solved count or PAR-2 by commit, with the runs in which the gate's findings began. */
export function totalsFigure(
  runs: readonly RunEntry[],
  total: 'solved' | 'par2',
  scale: Scale = 'linear',
  { findings, acceptances }: Omit<AssessedHistory, 'runs'> = { findings: [], acceptances: [] },
): Figure {
  // What the last run accepted is still among its findings, and so marked where it began.
  const earlier = acceptances.filter(({ runId }) => runId !== runs.at(-1)?.id);
  const samples = runs.flatMap((run, x) => run.totals.engines.map((totals) => ({ run, x, totals })));
  const groups = groupBy(
    samples.filter(({ totals }) => totals[total] !== null),
    ({ run, totals }) => JSON.stringify([totals.engine, total === 'par2' && run.processor]),
  );
  const lines = [...groups.values()].map((own) => ({
    engine: own[0].totals.engine,
    processor: own[0].run.processor ?? undefined,
    own,
  }));
  return {
    title: total === 'solved' ? 'Solved instances' : 'PAR-2',
    x: runAxis(runs),
    y: { title: total === 'solved' ? 'Instances solved' : 'PAR-2 (s)', scale, fitted: true, whole: total === 'solved' },
    series: lines.map(({ own, ...line }) => ({
      ...lookOf(line, lines),
      points: own.map(({ run, x, totals }, index) => {
        const { totals: before, run: earlier } = own[Math.max(0, index - 1)];
        return {
          x,
          y: Number(totals[total]),
          detached:
            earlier.branch !== run.branch ||
            before.instances !== totals.instances ||
            before.timeLimit !== totals.timeLimit,
          label: `${describeRun(run)}: ${totals.solved} of ${totals.instances} solved`,
          link: { run: run.id },
        };
      }),
    })),
    rules: rulesOf(runs, [...marksOfFindings(findings), ...earlier.map(markOfAcceptance)]),
    notes: [
      `${total === 'solved' ? 'Higher' : 'Lower'} is better. A line breaks where the branch, the instance count or the limit changed.`,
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
