import { counted, formatNumber } from '../records/format.js';
import { isEnough, omissionsText } from './coverage.js';
import { byGravity, type FindingStatus, type GateReport } from './finding.js';
import { commitRange, runLabel, times } from './words.js';

/** Orders the findings, and draws the outcome and the headline from them. */
export function conclude(facts: Omit<GateReport, 'outcome' | 'headline'>, wantsBaseline = false): GateReport {
  const { coverage, finished } = facts;
  const findings = facts.findings.toSorted(byGravity);
  const otherwise =
    !finished || coverage.pairs?.likely ? 'incomplete' : isEnough(coverage) ? 'pass' : 'nothing-to-compare';
  const outcome = findings[0]?.status === 'regression' ? 'regression' : otherwise;
  return { ...facts, findings, outcome, headline: headlineOf({ ...facts, findings, outcome }, wantsBaseline) };
}

/** The verdict first, then the gravest finding or what was compared, then a count of the rest. */
function headlineOf(report: Omit<GateReport, 'headline'>, wantsBaseline: boolean): string {
  const { outcome, findings, compared, historyRuns, baseline, machine, branch, coverage } = report;
  const count = (status: FindingStatus): number => findings.filter((finding) => finding.status === status).length;
  const others = [
    count('inconclusive') > 0 && `${formatNumber(count('inconclusive'))} inconclusive`,
    coverage.pairs?.tooShort && `${formatNumber(coverage.pairs.tooShort)} too short to time`,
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
      return `No regression${coverage.pairs?.ruledOut ? ` above ${times(coverage.pairs.ruledOut)}` : ''} in ${scope}${rest}.`;
    case 'incomplete':
      if (coverage.pairs)
        return `Not settled: the comparison ended too soon to decide, with no regression proved in ${scope}${rest}.`;
      if (compared.length === 0) return 'The run is not finished, and has nothing to compare so far.';
      return `The run is not finished; no regression so far in ${scope}${rest}.`;
    case 'nothing-to-compare': {
      if (compared.length > 0)
        return `Too little to compare: ${counted(compared.length, 'result')}, beside ${omissionsText(coverage)}.`;
      const changed = findings.find(({ status }) => status === 'not-comparable');
      if (changed) return `Nothing to compare: ${changed.subject}: ${changed.text}.`;
      const { error, unsupported, new: fresh } = coverage.notCompared;
      if ((error || unsupported) && !fresh) return `Nothing to compare: ${omissionsText(coverage)}.`;
      if (baseline) return `Nothing to compare: ${runLabel(baseline)} has no result in common with this run.`;
      if (wantsBaseline) return 'Nothing to compare: the baseline has not been measured.';
      const line = `machine "${machine}"${branch === null ? '' : ` and branch "${branch}"`}`;
      return `Nothing to compare: no earlier run on ${line} has a result in common with this one.`;
    }
  }
}
