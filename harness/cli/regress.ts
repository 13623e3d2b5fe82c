import { type Command, Option } from 'commander';
import { shellCommand } from '../../results/records/shell.js';
import type { GateReport } from '../../results/regression/finding.js';
import { Store } from '../../results/store/store.js';
import { flagsOf } from '../workflows/gate/question.js';
import type { RegressRequest } from '../workflows/gate/regress.js';
import { regress } from '../workflows/gate/regress.js';
import { withStore } from '../workflows/store.js';
import { repeated } from './arguments.js';
import { EXIT } from './failure.js';
import { addGateOptions } from './gate-options.js';
import type { ReportFlags } from './gate-report.js';
import { addReportOptions, deliverReport } from './gate-report.js';
import { whileInterruptible } from './interrupt.js';
import type { Io } from './io.js';

interface RegressFlags extends RegressRequest, ReportFlags {
  readonly db: string;
}

export function register(program: Command, io: Io): void {
  const command = program
    .command('regress')
    .summary('say whether a run is wrong, larger or slower than those before it')
    .description(
      'Holds a run to the earlier runs of its machine and branch. A regression stays reported until it is fixed or ' +
        'accepted. Exit status: 0 no regression, 1 a regression, 3 too little to compare or an unfinished run.',
    );
  addGateOptions(command)
    .option('--match <pattern>', 'only instances with this in model/property, as for run; repeatable', repeated)
    .option('--suite <pattern>', 'only these suites; * and ? are wildcards')
    .option('--instance <pattern>', 'only these instances')
    .option('--property <number>', 'only this property of each')
    .option('--engine <pattern>', 'only these engines')
    .option('--confirm', 'measure suspects again before raising the alarm')
    .addOption(
      new Option('--again', "measure the chosen results with today's code, in place of the run's").conflicts('confirm'),
    );
  addReportOptions(command)
    .addHelpText(
      'after',
      '\nExamples:\n  bmcbench regress\n  bmcbench regress --baseline origin/main --confirm --summary "$GITHUB_STEP_SUMMARY"',
    )
    .action((flags: RegressFlags) => printReport(flags, io));
}

async function printReport(flags: RegressFlags, io: Io): Promise<void> {
  await withStore(Store.openExisting(flags.db), async (store) => {
    const report = await regress(store, flags, (work) => whileInterruptible((signal) => work({ signal, say: io.say })));
    if (report === null) {
      io.status = EXIT.interrupted;
      return;
    }
    deliverReport(report, flags, io);
    const advice = adviceOn(report, flags);
    if (advice) io.say(`\n${advice}`);
  });
}

function adviceOn({ run, findings, coverage }: GateReport, flags: RegressFlags): string | null {
  if (flags.json || flags.format !== 'text') return null;
  if (findings.some(({ status, kind }) => status === 'regression' && kind !== 'wrong')) {
    const chosen = (flags.run ?? flags.branch) === undefined ? [] : ['--run', run.name];
    const command = shellCommand(['bmcbench', 'accept', ...chosen, ...flagsOf(flags), '--reason', 'TEXT']);
    return `If a change is wanted, record it with: ${command}`;
  }
  return coverage.notCompared.option ? 'To see what the changed option costs, add --across-settings.' : null;
}
