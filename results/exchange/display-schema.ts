import { z } from 'zod';
import type { Display } from '../records/display.js';

const text = z.string();
const count = z.int().min(0);
const titled = { title: text, notes: z.array(text).optional() };

const table = z
  .object({
    kind: z.literal('table'),
    ...titled,
    columns: z.array(z.object({ title: text, group: text.optional(), numeric: z.boolean().optional() })),
    rows: z.array(z.array(z.union([text, z.object({ text, emphasis: z.enum(['strong', 'faint']) })]))),
  })
  .refine(({ columns, rows }) => rows.every((row) => row.length === columns.length), 'a row does not fit the columns');

const bar = z.object({ label: text, start: count, length: count.min(1), hint: text.optional() });
const gantt = z.object({
  kind: z.literal('gantt'),
  ...titled,
  unit: text,
  length: count,
  lanes: z.array(z.object({ name: text, group: text, bars: z.array(bar) })),
});

const hasse = z
  .object({
    kind: z.literal('hasse'),
    ...titled,
    elements: z.array(text),
    covers: z.array(z.tuple([count, count])),
    marked: z.array(count),
  })
  .refine(({ elements, covers }) => covers.flat().every((at) => at < elements.length), 'a cover names no element');

export const displaySchema: z.ZodType<Display> = z.object({
  headline: text.optional(),
  witnessFormat: z.object({ name: text, ending: text }).optional(),
  waveformTitle: text.optional(),
  panels: z.array(z.discriminatedUnion('kind', [table, gantt, hasse])),
});
