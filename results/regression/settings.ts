import picomatch from 'picomatch';
import { z } from 'zod';
import { ResultsError } from '../records/errors.js';
import type { Run } from '../records/records.js';
import type { Scope } from '../store/acceptances.js';
import { type FindingKind, REGRESSION_KINDS } from './finding.js';

const pattern = (what: string): z.ZodOptional<z.ZodString> =>
  z.string().min(1).optional().describe(`${what}; * and ? are wildcards. Left out, it matches all.`);

const mute = z.strictObject({
  suite: pattern('A suite'),
  instance: pattern('An instance'),
  engine: pattern("An engine's label"),
  kinds: z.array(z.enum(REGRESSION_KINDS)).optional().describe('The kinds of finding to mute. Default: all but wrong.'),
  until: z.iso.date('expected a date such as 2026-03-14').optional().describe('The last day on which runs are muted.'),
  reason: z.string().default('muted in the config').describe('Shown with each muted finding.'),
});

const ratio = (byDefault: number, meaning: string): z.ZodDefault<z.ZodNumber> =>
  z.number().min(1).default(byDefault).describe(meaning);

/** The `regress:` part of a run's config. */
export const gateSettings = z
  .strictObject({
    falseAlarmRate: z
      .number()
      .min(1e-6)
      .max(0.5)
      .default(0.01)
      .describe('The chance that an unchanged build raises any alarm about time or memory, for the run as a whole.'),
    minRatio: ratio(1.1, 'The least slowdown of one instance that counts.'),
    minGroupRatio: ratio(1.05, 'The least slowdown of a whole engine, suite or run that counts.'),
    minSeconds: z.number().min(0).default(0.05).describe('The least difference in time that counts.'),
    minMemoryRatio: ratio(1.15, 'The least growth in memory that counts.'),
    minMemoryMb: z.number().min(0).default(10).describe('The least difference in memory that counts.'),
    minCounterRatio: ratio(1, 'Clauses, variables and nodes may grow by up to this ratio.'),
    mute: z.array(mute).default([]).describe('Findings that are listed but do not fail the gate.'),
  })
  .describe('Thresholds and mutes for "bmcbench regress".');

export type GateSettings = z.output<typeof gateSettings>;

/** Gives the reason for which a kind of finding about a scope is muted, or null. */
export type Mutes = (scope: Scope, kind: FindingKind) => string | null;

/** The mutes in force for a run of this date. */
export function mutesOn(date: string, settings: GateSettings): Mutes {
  const active = settings.mute
    .filter(({ until }) => until === undefined || date.slice(0, 10) <= until)
    .map((entry) => ({
      ...entry,
      suite: matcher(entry.suite),
      instance: matcher(entry.instance),
      engine: matcher(entry.engine),
    }));
  return (scope, kind) =>
    active.find(
      ({ suite, instance, engine, kinds }) =>
        (kinds ? kinds.some((muted) => muted === kind) : kind !== 'wrong') &&
        suite(scope.suite) &&
        instance(scope.instance) &&
        engine(scope.engine),
    )?.reason ?? null;
}

/** No pattern matches anything, even the null that stands for all; a pattern matches only names. */
export function matcher(glob: string | undefined): (name: string | null) => boolean {
  if (glob === undefined) return () => true;
  const matches = picomatch(glob, { bash: true, dot: true, nonegate: true });
  return (name) => name !== null && (name === glob || matches(name));
}

/** Those of the run's own config. */
export function gateSettingsOf(run: Run): GateSettings {
  const parsed = gateSettings.safeParse(run.config?.regress ?? {});
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new ResultsError(
    `run "${run.name}": its config has a bad "regress" setting (${[...path, message].join(': ')}); give another with --config`,
  );
}
