import { z } from 'zod';
import { POLARITIES } from '../../model/vacuity/outline.js';
import { EVIDENCE_KINDS } from '../records/evidence.js';
import { type DrawnVacuity, VACUITY_METHODS } from '../records/vacuity.js';

const text = z.string();
const index = z.int().min(0);

const occurrence = z.object({
  index,
  text,
  polarity: z.enum(POLARITIES),
  vacuous: z.boolean().nullable(),
  evidence: z.enum(EVIDENCE_KINDS),
});

export const vacuitySchema: z.ZodType<DrawnVacuity> = z.object({
  report: z.object({
    method: z.enum(VACUITY_METHODS),
    checks: index,
    complete: z.boolean(),
    vacuous: z.boolean().nullable(),
    occurrences: z.array(occurrence),
    maximal: z.array(z.array(index)),
    subformulas: z.array(z.object({ text, occurrences: z.array(index) })),
  }),
  text,
  underlined: z.array(z.tuple([index, index])),
  remark: text.nullable(),
});
