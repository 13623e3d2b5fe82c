import { appendFileSync, writeFileSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { confirm, suspectsOf } from '../../results/regression/confirm.js';
import type { GateReport } from '../../results/regression/finding.js';
import { gateRun } from '../../results/regression/gate.js';
import { jsonReport } from '../../results/render/gate/json.js';
import { junitReport } from '../../results/render/gate/junit.js';
import { markdownReport } from '../../results/render/gate/markdown.js';
import { textReport } from '../../results/render/gate/text.js';
import { styleOf } from '../../results/render/terminal.js';
import { Store } from '../../results/store/store.js';
import { withStore } from '../workflows/store.js';
import { EXIT } from './failure.js';
import { addGateOptions, type GateFlags, gateOptionsOf } from './gate-options.js';
import { whileInterruptible } from './interrupt.js';

interface RegressFlags extends GateFlags {
  readonly format: keyof typeof REPORTS;
  readonly json?: boolean;
  readonly summary?: string;
  readonly junit?: string;
  readonly confirm?: boolean;
}

const REPORTS = {
  text: (report: GateReport): string => textReport(report, styleOf(process.stdout)),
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

export function register(program: Command): void {
  const command = program
    .command('regress')
    .summary('say whether a run is wrong, larger or slower than those before it')
    .description(
      'Judges a run against the earlier runs with the same machine label. A regression stays reported until it is ' +
        'fixed or accepted. Exit status: 0 no regression, 1 a regression, 3 nothing to compare or an unfinished run.',
    );
  addGateOptions(command)
    .option('--confirm', 'measure suspects again before raising the alarm')
    .addOption(new Option('--format <format>', 'what to print').choices(Object.keys(REPORTS)).default('text'))
    .addOption(new Option('--json', 'the same as --format json').conflicts('format'))
    .option('--summary <file>', 'also append the Markdown report to this file')
    .option('--junit <file>', 'also write JUnit XML to this file')
    .addHelpText(
      'after',
      '\nExamples:\n  bmcbench regress\n  bmcbench regress --baseline origin/main --confirm --summary "$GITHUB_STEP_SUMMARY"',
    )
    .action(regress);
}

async function regress(flags: RegressFlags): Promise<void> {
  await withStore(Store.openExisting(flags.db), async (store) => {
    const report = await judge(store, flags);
    if (report === null) {
      process.exitCode = EXIT.interrupted;
      return;
    }
    process.exitCode = EXIT_STATUS[report.outcome];
    process.stdout.write(REPORTS[flags.json ? 'json' : flags.format](report));
    if (flags.summary) appendFileSync(flags.summary, markdownReport(report));
    if (flags.junit) writeFileSync(flags.junit, junitReport(report));
    const advice = adviceOn(report, flags);
    if (advice) console.error(`\n${advice}`);
  });
}

/** Null if it was interrupted. */
async function judge(store: Store, flags: RegressFlags): Promise<GateReport | null> {
  const run = store.requireRun(flags.run);
  const options = await gateOptionsOf(store, run, flags);
  const first = gateRun(store, run, options);
  const suspects = suspectsOf(first);
  if (!flags.confirm || suspects.length === 0) return first;
  // The runner is loaded only when it is needed, which keeps the usual start-up short.
  const { remeasure } = await import('../workflows/gate/remeasure.js');
  return whileInterruptible(async (signal) => {
    const { jobs, calibrationSeconds } = await remeasure(run, store.jobs(run.id), suspects, signal, console.error);
    return signal.aborted ? null : confirm(first, gateRun(store, { ...run, calibrationSeconds }, { ...options, jobs }));
  });
}

function adviceOn({ findings }: GateReport, { json, format }: RegressFlags): string | null {
  if (json || format !== 'text') return null;
  if (findings.some(({ status, kind }) => status === 'regression' && kind !== 'wrong')) {
    return 'If a change is wanted, record it with: bmcbench accept --reason TEXT';
  }
  const isOption = findings.some(({ kind, text }) => kind === 'changed' && text.startsWith('option '));
  return isOption ? 'To see what the changed option costs, add --across-settings.' : null;
}
