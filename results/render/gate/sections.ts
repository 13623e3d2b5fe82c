/** What the terminal and Markdown reports share: a table for each status that has findings. */

import { type Finding, type FindingStatus, type GateReport, STATUSES } from '../../regression/finding.js';
import { commitRange } from '../../regression/words.js';
import { type Table, textTable } from '../../views/table.js';

export interface Section {
  readonly status: FindingStatus;
  readonly table: Table;
  readonly shown: readonly Finding[];
}

const TITLES: Readonly<Record<FindingStatus, string>> = {
  regression: 'Regressions',
  inconclusive: 'Inconclusive',
  improvement: 'Improvements',
  'not-comparable': 'Not comparable',
  accepted: 'Accepted',
  muted: 'Muted',
};

export function sectionsOf({ findings }: GateReport, mostRows: number): Section[] {
  return STATUSES.flatMap((status) => {
    const all = findings.filter((finding) => finding.status === status);
    if (all.length === 0) return [];
    const shown = all.slice(0, mostRows);
    const rows = shown.map((finding) => [finding.kind, finding.subject, finding.text, commitRange(finding)]);
    const table = textTable(`${TITLES[status]} (${all.length})`, ['Kind', 'Where', 'What', 'Since'], rows);
    const notes = all.length > shown.length ? [`And ${all.length - shown.length} more, which --json lists.`] : [];
    return [{ status, shown, table: { ...table, notes } }];
  });
}

/** The commands that reproduce these findings, each once. */
export function commandsOf(findings: readonly Finding[]): string[] {
  return [...new Set(findings.flatMap(({ command }) => command ?? []))];
}
