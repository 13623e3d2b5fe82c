import { z } from 'zod';
import type { Answer, SoFar } from '../../engines/engine.js';
import { REASONS } from '../../model/report.js';

const common = {
  bound: z.int().optional(),
  value: z.string().min(1).optional(),
  atLeast: z.string().min(1).optional(),
  atMost: z.string().min(1).optional(),
  evidence: z.looseObject({ kind: z.string() }).optional(),
  reachableStates: z.bigint().optional(),
  details: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]).optional()).optional(),
};

/** The evidence itself is the judge's to examine. */
const answerSchema = z.discriminatedUnion('verdict', [
  z.object({
    ...common,
    verdict: z.literal('fails'),
    trace: z.looseObject({}).nullable().default(null),
    shortest: z.boolean().optional(),
  }),
  z.object({
    ...common,
    verdict: z.literal('holds'),
    certificate: z.looseObject({}).nullable().default(null),
    shortest: z.boolean().optional(),
  }),
  z.object({
    ...common,
    verdict: z.literal('unknown'),
    reason: z.enum(REASONS),
    message: z.string().optional(),
    exhaustive: z.boolean().optional(),
  }),
]);

/** A plug-in in plain JavaScript may return anything. */
export function checkedAnswer(returned: unknown): Answer {
  const parsed = answerSchema.safeParse(returned);
  if (parsed.success) return parsed.data as Answer;
  const [{ path, message }] = parsed.error.issues;
  throw new Error(`the engine returned a malformed answer (${path.join('.') || 'the answer'}: ${message})`);
}

const soFarSchema = z.object({ bound: common.bound, details: common.details, answer: answerSchema.optional() });

export function checkedSoFar(reported: unknown): SoFar {
  const parsed = soFarSchema.safeParse(reported);
  if (parsed.success) return parsed.data as SoFar;
  throw new Error('the engine reported a malformed result so far; expected a whole "bound" and scalar "details"');
}
