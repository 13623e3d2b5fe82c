/** The command that shows a finding again. */
import type { Run } from '../records/records.js';
import { shellCommand } from '../records/shell.js';
import type { Finding } from './finding.js';

/**
 * It is the gate itself, kept to the finding, since one job alone cannot tell that it is slower or larger than it was.
 * Where the run can be repeated, it measures the code of today, and so passes once the fault is mended.
 */
export function withCommand(finding: Finding, run: Run, flags: readonly string[]): Finding {
  const { status, kind, suite, instance, property } = finding;
  if (status !== 'regression' && status !== 'inconclusive') return finding;
  // An answer may be wrong by another engine's evidence.
  const engine = kind === 'wrong' ? null : finding.engine;
  const scope = Object.entries({ suite, instance, property, engine }).flatMap(([name, value]) =>
    value === null ? [] : [`--${name}`, value],
  );
  const again =
    kind !== 'missing' && run.environment !== null && run.config !== null && !run.pairedWith ? ['--again'] : [];
  return {
    ...finding,
    command: shellCommand(['bmcbench', 'regress', '--run', run.name, ...scope, ...again, ...flags]),
  };
}
