import { counted, formatCompact, formatNumber, titleOf } from '../../../results/records/format.js';
import type { Results } from '../../../results/records/outcome.js';
import type { Run } from '../../../results/records/records.js';
import { withEngines } from '../../../results/views/comparison.js';
import { conditionsOf } from '../../../results/views/conditions.js';
import { RUN_COLUMNS, type RunColumn, runTable, usualColumns } from '../../../results/views/run-table.js';
import { textTable } from '../../../results/views/table.js';
import { load } from '../api.js';
import { chips, engineChips, optionsOf } from '../components/controls.js';
import { downloadButton } from '../components/download.js';
import { card, facts, heading, notice, toolbar } from '../components/layout.js';
import { runLine } from '../components/run-line.js';
import { tableCard } from '../components/table.js';
import type { Context } from '../context.js';
import type { Child } from '../dom.js';

export async function resultsPage(context: Context): Promise<Child[]> {
  const all = await load('runs/:run', { run: context.run.id });
  const [engines, engineControl] = engineChips(
    context,
    all.engines.map(({ label }) => label),
  );
  const hasVacuity = all.outcomes.some(({ vacuity }) => vacuity);
  const offered = RUN_COLUMNS.filter((column) => hasVacuity || !column.startsWith('vacuity'));
  const [columns, columnControl] = chips('Columns', 'columns', optionsOf(offered), usualColumns(all));
  const results = withEngines(all, engines);
  const conditions = conditionsOf(results);
  return [
    heading('Results', ...runLine(context)),
    toolbar(engineControl, columnControl),
    tableCard(context, 'results', runTable(results, columns as RunColumn[]), { conditions }),
    conditionsCard(results.runs[0], conditions[0]),
    settingsCard(context, results),
  ];
}

function conditionsCard({ name, machine, environment, config, calibrationSeconds }: Run, limits: string): Child {
  const hardware =
    environment &&
    `${environment.cpu}, ${counted(environment.cores, 'core')}, ${formatNumber(environment.memoryMb / 1024)} GB`;
  return card(
    'How it was measured',
    [config !== null && downloadButton('Config', `${name} config`, 'json', () => JSON.stringify(config, null, 2))],
    ...(environment?.warnings ?? []).map((warning) => notice(`Warning: ${warning}`)),
    facts([
      ['Limits and repeats', limits],
      ['Machine', machine],
      ['Hardware', hardware],
      ['System', environment?.os],
      ['Calibration job', calibrationSeconds !== null && `${formatCompact(calibrationSeconds)} s`],
      [
        'Versions',
        Object.entries(environment?.versions ?? {})
          .map((entry) => entry.join(' '))
          .join(', '),
      ],
      ...Object.entries(environment?.method ?? {}).map(([topic, words]) => [titleOf(topic), words] as const),
    ]),
  );
}

function settingsCard(context: Context, { engines }: Results): Child {
  const rows = engines.map(({ label, technique, version, options }) => [
    label,
    `${technique} ${version}`.trim(),
    Object.entries(options)
      .map((entry) => entry.join('='))
      .join(' '),
  ]);
  return tableCard(context, 'settings', textTable('Engine settings', ['Engine', 'Technique', 'Options'], rows));
}
