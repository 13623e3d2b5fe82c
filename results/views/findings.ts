import type { ChangeStatus } from '../regression/change.js';
import type { Finding } from '../regression/finding.js';
import { commitRangeCell } from './history.js';
import { BLANK, type Cell, type Table, type Tone, withoutEmptyColumns } from './table.js';

const TONES: Readonly<Record<ChangeStatus, Tone>> = {
  regression: 'wrong',
  inconclusive: 'warning',
  improvement: 'holds',
  'not-comparable': 'muted',
  accepted: 'muted',
  muted: 'muted',
  mended: 'muted',
  contributing: 'warning',
  tolerated: 'muted',
};

export function statusCell(status: ChangeStatus): Cell {
  return { text: status.replace('-', ' '), tone: TONES[status] };
}

/** The gate's findings in its order of gravity, each leading to its job, its history and its commits. */
export function findingTable(findings: readonly Finding[], run: number, repository: string | null): Table {
  return withoutEmptyColumns({
    title: 'Findings',
    columns: ['Status', 'Kind', 'Where', 'What', 'Since', 'Commits'].map((title) => ({ title })),
    rows: findings.map(({ status, kind, subject, text, instanceId, engine, lastGood, firstBad }): Cell[] => {
      const link = { run, instance: instanceId ?? undefined, engine: engine ?? undefined };
      return [
        statusCell(status),
        { text: kind.replace('-', ' ') },
        { text: subject, link: kind === 'missing' && lastGood ? { ...link, run: lastGood.id } : link },
        { text },
        firstBad ? { text: firstBad.name, link: { ...link, trend: true } } : BLANK,
        lastGood && firstBad ? commitRangeCell({ ...lastGood, repository }, { ...firstBad, repository }) : BLANK,
      ];
    }),
  });
}
