/** A second opinion on findings that chance could have made. */
import { covers } from '../store/acceptances.js';
import { conclude } from './conclude.js';
import { type Finding, type FindingKind, type GateReport, isSameFinding } from './finding.js';

/** What jobs can show that ran to the end as before, with the same answer. */
const SOUND: readonly FindingKind[] = [
  'slower',
  'faster',
  'slow-machine',
  'more-memory',
  'less-memory',
  'smaller',
  'solved',
];

/** Findings about time and memory, and losses, that are or may be regressions. */
export function suspectsOf({ findings }: GateReport): Finding[] {
  return findings.filter((finding) => isOpen(finding) && resourceOf(finding) !== null);
}

/**
 * `second` is the report on the same run with the suspects measured afresh. A suspect is cleared only by a sound
 * measurement that does not show it. Whatever else the fresh jobs did wrong counts like any other regression.
 */
export function confirm(first: GateReport, second: GateReport): GateReport {
  const suspects = new Set(suspectsOf(first));
  const notes = [...first.notes];
  const news = second.findings.filter(
    (finding) => !SOUND.includes(finding.kind) && !first.findings.some((known) => isSameFinding(known, finding)),
  );
  const findings = first.findings.flatMap((finding) => {
    if (!suspects.has(finding) || news.some((fault) => covers(finding, fault))) return [finding];
    const again = echoOf(finding, second);
    if (again) return [confirmed(finding, again)];
    notes.push(`Not confirmed when measured again: ${finding.subject}: ${finding.text}.`);
    return [];
  });
  const added = news.map((finding) => ({ ...finding, text: `${finding.text}; when measured again` }));
  return conclude({ ...first, findings: [...findings, ...added], notes });
}

/**
 * `today` is the report on fresh measurements of today's code. A stored regression need not be proved all over again:
 * it stands as long as it shows at all.
 */
export function stillStanding(stored: GateReport, today: GateReport): GateReport {
  const regressions = suspectsOf(stored).filter(({ status }) => status === 'regression');
  const echoes = new Set(regressions.map((finding) => echoOf(finding, today)));
  const findings = today.findings.map((finding) =>
    echoes.has(finding) && finding.kind !== 'slow-machine' ? { ...finding, status: 'regression' as const } : finding,
  );
  return conclude({ ...today, findings });
}

function echoOf(suspect: Finding, { findings }: GateReport): Finding | undefined {
  const echoes = findings.filter((other) => isOpen(other) && resourceOf(other) === resourceOf(suspect));
  return (
    echoes.find((other) => covers(other, suspect) && covers(suspect, other)) ??
    // Measured alone, the suspects may pass for a group, or a group for its members.
    echoes.find((other) => other.status === 'regression' && (covers(other, suspect) || covers(suspect, other)))
  );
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
