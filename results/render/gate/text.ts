import { coverageText } from '../../regression/coverage.js';
import type { GateReport } from '../../regression/finding.js';
import { printable } from '../printable.js';
import { renderTerminal, type TerminalStyle } from '../terminal.js';
import { commandsOf, sectionsOf } from './sections.js';

const MOST_ROWS = 40;

/** The first line is the verdict, and the last is its coverage. */
export function textReport(report: GateReport, style: TerminalStyle): string {
  const sections = sectionsOf(report, MOST_ROWS);
  const commands = commandsOf(sections.flatMap(({ status, shown }) => (status === 'regression' ? shown : [])));
  const lines = (texts: readonly string[], indent = ''): string =>
    texts.map((text) => `${indent}${printable(text)}\n`).join('');
  return [
    lines([report.headline]),
    ...sections.map(({ table }) => `${table.title}\n${renderTerminal(table, style)}`),
    commands.length > 0 ? `To reproduce:\n${lines(commands, '  ')}` : '',
    lines([...report.notes, coverageText(report.coverage)]),
  ]
    .filter((part) => part !== '')
    .join('\n');
}
