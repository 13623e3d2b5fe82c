/** A second opinion on findings that chance could have made. */
import { covers } from '../store/acceptances.js';
import { conclude } from './conclude.js';
import type { Finding, GateReport } from './finding.js';

/** Findings about time and memory, and losses, that are or may be regressions. */
export function suspectsOf({ findings }: GateReport): Finding[] {
  return findings.filter((finding) => isOpen(finding) && resourceOf(finding) !== null);
}

/** `second` judges the same run with the suspects measured afresh. A suspect stands only if it shows there again. */
export function confirm(first: GateReport, second: GateReport): GateReport {
  const suspects = new Set(suspectsOf(first));
  const notes = [...first.notes];
  const findings = first.findings.flatMap((finding) => {
    if (!suspects.has(finding)) return [finding];
    const echoes = second.findings.filter((other) => isOpen(other) && resourceOf(other) === resourceOf(finding));
    const again =
      echoes.find((other) => covers(other, finding) && covers(finding, other)) ??
      // Measured alone, the suspects may pass for a group, or a group for its members.
      echoes.find((other) => other.status === 'regression' && (covers(other, finding) || covers(finding, other)));
    if (again) return [confirmed(finding, again)];
    notes.push(`Not confirmed when measured again: ${finding.subject}: ${finding.text}.`);
    return [];
  });
  return conclude({ ...first, findings, notes });
}

function confirmed(first: Finding, again: Finding): Finding {
  if (again.kind === 'slow-machine') return again;
  // Two independent measurements of one instance add up. A group's share the night's drift, and a borderline stays one.
  const addsUp = first.instance !== null && first.kind !== 'lost' && first.kind === again.kind;
  const isRegression = addsUp || first.status === 'regression' || again.status === 'regression';
  const told = first.status !== 'regression' && again.subject === first.subject ? again : first;
  return { ...told, status: isRegression ? 'regression' : 'inconclusive', text: `${told.text}; measured twice` };
}

function isOpen({ status }: Finding): boolean {
  return status === 'regression' || status === 'inconclusive';
}

function resourceOf({ kind }: Finding): 'time' | 'memory' | null {
  if (kind === 'more-memory') return 'memory';
  return kind === 'slower' || kind === 'slow-machine' || kind === 'lost' ? 'time' : null;
}
