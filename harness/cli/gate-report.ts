/** What `regress` and `compare` print, and the status that they end with. */

import { appendFileSync } from 'node:fs';
import { type Command, Option } from 'commander';
import type { GateReport } from '../../results/regression/finding.js';
import { jsonReport } from '../../results/render/gate/json.js';
import { junitReport } from '../../results/render/gate/junit.js';
import { markdownReport } from '../../results/render/gate/markdown.js';
import { textReport } from '../../results/render/gate/text.js';
import { styleOf } from '../../results/render/terminal.js';
import { writeOutput } from '../workflows/output-files.js';
import { EXIT } from './failure.js';
import type { Io } from './io.js';

export interface ReportFlags {
  readonly format: keyof typeof REPORTS;
  readonly json?: boolean;
  readonly summary?: string;
  readonly junit?: string;
}

const REPORTS = {
  text: textReport,
  json: jsonReport,
  markdown: markdownReport,
  junit: junitReport,
};

const EXIT_STATUS: Readonly<Record<GateReport['outcome'], number>> = {
  pass: EXIT.done,
  regression: EXIT.wrongOrRegressed,
  'nothing-to-compare': EXIT.nothingMeasured,
  incomplete: EXIT.nothingMeasured,
};

export function addReportOptions(command: Command): Command {
  return command
    .addOption(new Option('--format <format>', 'what to print').choices(Object.keys(REPORTS)).default('text'))
    .addOption(new Option('--json', 'the same as --format json').conflicts('format'))
    .option('--summary <file>', 'also append the Markdown report to this file')
    .option('--junit <file>', 'also write JUnit XML to this file');
}

export function deliverReport(report: GateReport, flags: ReportFlags, io: Io): void {
  io.status = EXIT_STATUS[report.outcome];
  io.stdout.write(REPORTS[flags.json ? 'json' : flags.format](report, styleOf(io.stdout)));
  if (flags.summary) appendFileSync(flags.summary, markdownReport(report));
  if (flags.junit) writeOutput(flags.junit, junitReport(report));
}
