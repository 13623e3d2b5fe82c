import { counted, formatNumber } from '../records/format.js';
import { byGravity, type FindingStatus, type GateReport } from './finding.js';
import { commitRange, runLabel } from './words.js';

/** Orders the findings, and draws the outcome and the headline from them. */
export function conclude(facts: Omit<GateReport, 'outcome' | 'headline'>): GateReport {
  const { compared, finished } = facts;
  const findings = facts.findings.toSorted(byGravity);
  const otherwise = compared.length === 0 ? 'nothing-to-compare' : finished ? 'pass' : 'incomplete';
  const outcome = findings[0]?.status === 'regression' ? 'regression' : otherwise;
  return { ...facts, findings, outcome, headline: headlineOf({ ...facts, findings, outcome }) };
}

/** The verdict first, then the gravest finding or what was compared, then a count of the rest. */
function headlineOf(report: Omit<GateReport, 'headline'>): string {
  const { outcome, findings, compared, historyRuns, baseline, machine } = report;
  const count = (status: FindingStatus): number => findings.filter((finding) => finding.status === status).length;
  const others = [
    count('inconclusive') > 0 && `${formatNumber(count('inconclusive'))} inconclusive`,
    count('improvement') > 0 && counted(count('improvement'), 'improvement'),
    count('not-comparable') > 0 && `${formatNumber(count('not-comparable'))} not comparable`,
    count('accepted') > 0 && `${formatNumber(count('accepted'))} accepted`,
    count('muted') > 0 && `${formatNumber(count('muted'))} muted`,
  ].filter(Boolean);
  const rest = others.length > 0 ? `; ${others.join(', ')}` : '';
  const scope = `${counted(compared.length, 'result')} against ${baseline ? runLabel(baseline) : counted(historyRuns, 'earlier run')}`;

  switch (outcome) {
    case 'regression': {
      const [gravest] = findings;
      const since = gravest.firstBad ? `, since ${commitRange(gravest)}` : '';
      const lead =
        count('regression') === 1 ? 'Regression' : `${counted(count('regression'), 'regression')}, the gravest`;
      return `${lead}: ${gravest.subject}: ${gravest.text}${since}.`;
    }
    case 'pass':
      return `No regression in ${scope}${rest}.`;
    case 'incomplete':
      return `The run is not finished; no regression so far in ${scope}${rest}.`;
    case 'nothing-to-compare': {
      const changed = findings.find(({ status }) => status === 'not-comparable');
      if (changed) return `Nothing to compare: ${changed.subject}: ${changed.text}.`;
      if (baseline) return `Nothing to compare: ${runLabel(baseline)} has no result in common with this run.`;
      return `Nothing to compare: no earlier run on machine "${machine}" has a result in common with this one.`;
    }
  }
}
