/** The techniques that bounded engines can switch. The defaults are the plain method of the papers. */
import { z } from 'zod';
import { CLAUSE_FORMS } from '../sat/clause-writer.js';

const coi = z
  .enum(['none', 'classic', 'bounded'])
  .describe('cone of influence: "classic" drops latches that the property cannot see, "bounded" each such copy');

const searchOptions = {
  sweep: z.boolean().default(false).describe('merge equal gates by SAT sweeping before the search'),
  stepSize: z
    .number()
    .int()
    .min(1)
    .default(1)
    .describe('bounds to advance at a time; a find is narrowed to the shortest'),
  stepRule: z
    .enum(['fixed', 'predicted'])
    .default('fixed')
    .describe('"predicted" takes larger steps where the times so far say that it pays'),
};

/** Those of every encoding. */
export const encodingOptions = z.strictObject({
  coi: coi.default('classic'),
  clauseForm: z.enum(CLAUSE_FORMS).default('compact').describe('how gates become clauses'),
  hashing: z.boolean().default(true).describe('share gates that have the same operands'),
  badState: z
    .enum(['anywhere', 'last'])
    .default('anywhere')
    .describe('ask for a bad state anywhere on the path, or only where no earlier bound has ruled it out'),
  incremental: z.boolean().default(false).describe('keep one solver for all bounds'),
  ...searchOptions,
});

export type EncodingOptions = z.output<typeof encodingOptions>;

export const bmcOptions = z.strictObject({
  coi: coi.default('bounded'),
  incremental: z.boolean().default(true).describe('keep one solver for all bounds'),
  simplify: z
    .boolean()
    .default(true)
    .describe('once the search gets costly, merge signals that are equal in all reachable states'),
  ...searchOptions,
});

export const specialFormsOption = z.boolean().default(true).describe('use the short encodings of F, G, G F and F G');
