import { groupBy } from '../../records/group-by.js';
import { coverageText } from '../../regression/coverage.js';
import type { Finding, GateReport } from '../../regression/finding.js';
import { commitRange, groupSubject } from '../../regression/words.js';
import type { Scope } from '../../store/acceptances.js';
import { scopeKey } from '../../store/acceptances.js';
import { printable } from '../printable.js';

interface TestCase {
  readonly scope: Scope;
  readonly findings: readonly Finding[];
}

/** A test case for each engine on each instance, and for each group with a finding. A run without a verdict is an error. */
export function junitReport({ outcome, headline, run, compared, findings, notes, coverage }: GateReport): string {
  const byScope = groupBy(findings, scopeKey);
  const scopes = new Map([...findings, ...compared].map((scope) => [scopeKey(scope), scope]));
  const cases = [...scopes].map(([key, scope]) => ({ scope, findings: byScope.get(key) ?? [] }));
  const errors = outcome === 'nothing-to-compare' || outcome === 'incomplete' ? 1 : 0;
  const count = (result: string): number => cases.filter((testCase) => resultOf(testCase) === result).length;
  const totals = `tests="${cases.length + errors}" failures="${count('failure')}" errors="${errors}" skipped="${count('skipped')}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="bmcbench" ${totals}>`,
    `  <testsuite name="${escapeXml(run.name)}" timestamp="${run.date.slice(0, 19)}" ${totals}>`,
    ...(errors > 0
      ? [`    <testcase classname="bmcbench" name="regress"><error message="${escapeXml(headline)}"/></testcase>`]
      : []),
    ...cases.map(renderCase),
    `    <system-out>${[...notes, coverageText(coverage)].map(escapeXml).join('\n')}</system-out>`,
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}

function resultOf({ findings }: TestCase): 'failure' | 'skipped' | 'system-out' {
  if (findings.some(({ status }) => status === 'regression')) return 'failure';
  return findings.some(({ status }) => status !== 'improvement' && status !== 'accepted') ? 'skipped' : 'system-out';
}

function renderCase(testCase: TestCase): string {
  const { scope, findings } = testCase;
  const name = scope.instance === null ? groupSubject(scope) : `${scope.suite}/${scope.instance} #${scope.property}`;
  const opening = `    <testcase classname="${escapeXml(scope.engine ?? 'all engines')}" name="${escapeXml(name)}"`;
  if (findings.length === 0) return `${opening}/>`;
  const result = resultOf(testCase);
  const message = result === 'system-out' ? '' : ` message="${escapeXml(findings[0].text)}"`;
  const lines = findings.flatMap((finding) => [
    `${finding.status}: ${finding.text}${finding.firstBad ? `, since ${commitRange(finding)}` : ''}`,
    ...(finding.command ? [finding.command] : []),
  ]);
  return `${opening}><${result}${message}>${lines.map(escapeXml).join('\n')}</${result}></testcase>`;
}

function escapeXml(text: string): string {
  return printable(text)
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
