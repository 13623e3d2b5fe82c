/** github-action-benchmark's data.js. Each entry becomes a run, so that a project moves here with its history. */
import { z } from 'zod';
import { shortCommit } from '../../records/format.js';
import { withShape } from '../document.js';
import { type Fields, type ForeignRow, type ForeignTable, numberText, remarkOn } from './table.js';
import { megabytesIn, secondsIn } from './units.js';

const bench = z.object({
  name: z.string().min(1),
  value: z.union([z.number(), z.string()]).nullable(),
  unit: z.string(),
});
const entry = z.object({
  commit: z.object({ id: z.string() }),
  date: z.number().min(0).max(1e14),
  tool: z.string().optional(),
  benches: z.array(bench),
});
const data = z.object({ entries: z.record(z.string(), z.array(entry)) });

export function readActionBenchmark(document: unknown, file: string): ForeignTable {
  const rows: ForeignRow[] = [];
  const unread: string[] = [];
  for (const [suite, entries] of Object.entries(withShape(document, data, file).entries)) {
    const taken = new Set<string>();
    for (const [index, { commit, date, tool, benches }] of entries.entries()) {
      const day = new Date(date).toISOString();
      let run = `${suite} ${day.slice(0, 19).replace('T', '-').replaceAll(':', '')} ${shortCommit(commit.id)}`;
      while (taken.has(run)) run += '+';
      taken.add(run);
      // Suites are measured apart, so each is a history of its own.
      const common = {
        run,
        date: day,
        commit: commit.id,
        machine: `GitHub Actions: ${suite}`,
        suite,
        engine: tool || 'benchmark',
      };
      const units = new Map<string, string>();
      for (const [position, { name, value, unit }] of benches.entries()) {
        const measure = measureOf(value === null || String(value).trim() === '' ? Number.NaN : Number(value), unit);
        if (!measure) {
          unread.push(`${name} (${unit})`);
          continue;
        }
        units.set(name, units.get(name) ?? unit);
        const instance = units.get(name) === unit ? name : `${name} (${unit})`;
        const where = `${file}: entries.${suite}[${index}].benches[${position}]`;
        rows.push({ where, fields: { ...common, instance, verdict: 'bound', ...measure } });
      }
    }
  }
  return { rows, remarks: remarkOn('values that are no time, rate or memory were left out', unread) };
}

/** A rate becomes the time for one, so that less is always better. */
function measureOf(value: number, written: string): Fields | null {
  // Go's unit goes on with further measures after a tab.
  const [above, below] = written
    .split('\t')[0]
    .trim()
    .replace(/^hz$/i, '1/s')
    .split(/\s*\/\s*|\s+per\s+/);
  const [period, seconds, megabytes] = [secondsIn(below ?? ''), secondsIn(above), megabytesIn(above)];
  if (!Number.isFinite(value) || value < 0) return null;
  if (period !== undefined)
    return value > 0 && seconds === undefined ? { wall_seconds: numberText(period / value) } : null;
  if (seconds !== undefined) return { wall_seconds: numberText(value * seconds) };
  return megabytes === undefined ? null : { memory_mb: numberText(value * megabytes) };
}
