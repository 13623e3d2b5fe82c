import { coverageText } from '../../regression/coverage.js';
import type { GateReport } from '../../regression/finding.js';
import { runLabel } from '../../regression/words.js';
import { escapeMarkdown, renderMarkdown } from '../markdown.js';
import { printable } from '../printable.js';
import { commandsOf, type Section, sectionsOf } from './sections.js';

/** Keeps a report within the size of a pull-request comment. */
const MOST_ROWS = 30;

/** For a job summary or a pull request: the verdict, then only the rows that changed. */
export function markdownReport(report: GateReport): string {
  const { headline, run, machine, branch, notes, coverage } = report;
  const footer = [
    `Run ${runLabel(run)} on machine ${machine}${branch === null ? '' : `, branch ${branch}`}. Ranges in brackets are 95% intervals.`,
    ...notes,
    coverageText(coverage),
  ];
  return [
    `### ${escapeMarkdown(headline)}\n`,
    ...sectionsOf(report, MOST_ROWS).map(renderSection),
    ...footer.map((sentence) => `${escapeMarkdown(sentence)}\n`),
  ].join('\n');
}

/** What needs no action is folded away. */
function renderSection({ status, table, shown }: Section): string {
  const body = [renderMarkdown(table), ...codeBlock(commandsOf(shown))].join('\n');
  if (status === 'regression' || status === 'inconclusive') return `**${table.title}**\n\n${body}`;
  return `<details><summary>${table.title}</summary>\n\n${body}\n</details>\n`;
}

/** Indented rather than fenced, so that no text can end it. */
function codeBlock(commands: readonly string[]): string[] {
  if (commands.length === 0) return [];
  return ['To reproduce:\n', commands.map((command) => `    ${printable(command)}\n`).join('')];
}
