/** What `compare` and `bisect` have found: a list of both, one comparison, or one bisection. */

import type { Bisection } from '../../../results/records/bisection.js';
import { formatDate } from '../../../results/records/format.js';
import type { Stored } from '../../../results/records/records.js';
import { coverageText } from '../../../results/regression/coverage.js';
import type { SubjectOf } from '../../../results/views/bisection.js';
import {
  bisectionHeadline,
  bisectionStepTable,
  commitText,
  culpritTable,
  isConclusive,
} from '../../../results/views/bisection.js';
import { findingTable } from '../../../results/views/findings.js';
import type { RunEntry } from '../../../results/views/history.js';
import { stateOf } from '../../../results/views/history.js';
import { pairFigure, pairTable } from '../../../results/views/pairs.js';
import type { Table } from '../../../results/views/table.js';
import { keepColumns, textTable } from '../../../results/views/table.js';
import { load } from '../api.js';
import { chartCard } from '../components/chart.js';
import { banner, card, code, heading, link, notes } from '../components/layout.js';
import { tableCard } from '../components/table.js';
import type { Context } from '../context.js';
import { type Child, element } from '../dom.js';
import { addressOf, parameters } from '../route.js';

const MOODS = { pass: 'good', regression: 'bad', 'nothing-to-compare': 'warning', incomplete: 'warning' } as const;
const EXAMPLE = 'bmcbench compare bmcbench.yaml main\nbmcbench bisect bmcbench.yaml --good v1.0';

export async function commitsPage(context: Context): Promise<Child[]> {
  const [bisections, commits] = await Promise.all([load('bisections', {}), load('commits', {})]);
  const subjects = new Map(commits.map(({ hash, subject }) => [hash, subject]));
  const subjectOf: SubjectOf = (hash) => subjects.get(hash);
  const chosen = bisections.find(({ id }) => String(id) === parameters().get('bisection'));
  if (chosen) return bisectionView(context, chosen, subjectOf);
  if (parameters().has('run') && context.run.pairedWith) return comparisonView(context, subjectOf);
  return listView(context, bisections, subjectOf);
}

function listView(context: Context, bisections: readonly Stored<Bisection>[], subjectOf: SubjectOf): Child[] {
  const { runs } = context.catalogue;
  const steps = new Set(bisections.flatMap((bisection) => bisection.steps.map(({ run }) => run)));
  const heads = runs.filter(({ name, pairedWith }) => pairedWith && !steps.has(name)).toReversed();
  const title = heading('Commits', 'Builds that were measured in pairs, and searches for the commit behind a change.');
  if (heads.length + bisections.length === 0)
    return [title, card('Nothing yet', [], element('p', {}, 'These commands fill this page:'), code(EXAMPLE))];
  const comparisons = heads.map((head) => [
    { text: formatDate(head.date), link: { run: head.id, pairs: true } as const },
    ...[runs.find(({ name }) => name === head.pairedWith), head].map((run) => ({ text: buildText(run, subjectOf) })),
    { text: stateOf(head) },
  ]);
  const searches = bisections
    .toReversed()
    .map((bisection) => [
      { text: formatDate(bisection.date), address: addressOf('commits', { bisection: bisection.id }) },
      { text: bisectionHeadline(bisection) },
    ]);
  const table = (name: string, titles: readonly string[], rows: Table['rows']): Child =>
    rows.length > 0 && tableCard(context, name.toLowerCase(), { ...textTable(name, titles, []), rows });
  return [
    title,
    table('Comparisons', ['Date (UTC)', 'Base', 'Head', 'Status'], comparisons),
    table('Bisections', ['Date (UTC)', 'Result'], searches),
  ];
}

async function comparisonView(context: Context, subjectOf: SubjectOf): Promise<Child[]> {
  const { run, catalogue } = context;
  const [verdict, rows] = await Promise.all([
    load('runs/:run/verdict', { run: run.id }),
    load('runs/:run/pairs', { run: run.id }),
  ]);
  const base = catalogue.runs.find(({ name }) => name === run.pairedWith);
  const figure = pairFigure(rows);
  return [
    heading(
      'Comparison',
      `${buildText(run, subjectOf)} against ${buildText(base, subjectOf)} · ${formatDate(run.date)} UTC · `,
      backLink(),
    ),
    banner(MOODS[verdict.outcome], verdict.headline, element('p', {}, coverageText(verdict.coverage))),
    verdict.findings.length > 0 &&
      tableCard(
        context,
        'findings',
        keepColumns(findingTable(verdict.findings, run.id, run.repository), ({ title }) => title !== 'Since'),
      ),
    figure.series.length > 0 && chartCard(context, 'ratios', figure),
    rows.length > 0 && tableCard(context, 'pairs', pairTable(rows)),
  ];
}

function bisectionView(context: Context, bisection: Bisection, subjectOf: SubjectOf): Child[] {
  const runIdOf = (wanted: string): number | undefined =>
    context.catalogue.runs.find(({ name }) => name === wanted)?.id;
  return [
    heading('Bisection', `${formatDate(bisection.date)} UTC · `, backLink()),
    banner(isConclusive(bisection) ? 'neutral' : 'warning', bisectionHeadline(bisection), notes(bisection.notes)),
    bisection.culprits.length > 0 && tableCard(context, 'culprits', culpritTable(bisection, subjectOf)),
    bisection.steps.length > 0 && tableCard(context, 'steps', bisectionStepTable(bisection, subjectOf, runIdOf)),
  ];
}

function buildText(run: RunEntry | undefined, subjectOf: SubjectOf): string {
  if (!run?.commit) return 'a run that is gone';
  return `${commitText(run.commit, subjectOf)}${run.dirty ? ', with edits' : ''}`;
}

function backLink(): Child {
  return link(addressOf('commits'), 'all comparisons and bisections');
}
