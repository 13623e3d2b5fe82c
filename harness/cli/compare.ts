import type { Command } from 'commander';
import { Store } from '../../results/store/store.js';
import { readConfig } from '../config/load.js';
import { compareRevisions, withoutOptions } from '../workflows/commits/compare.js';
import { requireWritable } from '../workflows/output-files.js';
import type { RunChoice } from '../workflows/run/request.js';
import { configFor } from '../workflows/run/request.js';
import { withStore } from '../workflows/store.js';
import { databaseOption, positiveNumber } from './arguments.js';
import type { ReportFlags } from './gate-report.js';
import { addReportOptions, deliverReport } from './gate-report.js';
import type { Io } from './io.js';
import { addMeasuringOptions } from './measuring-options.js';
import { watched } from './watching.js';

interface CompareFlags extends RunChoice, ReportFlags {
  readonly budget?: number;
}

export function register(program: Command, io: Io): void {
  const command = program
    .command('compare')
    .summary('measure two commits in turns, and say whether the second is worse')
    .description(
      'Builds both in clean copies and measures them in pairs, so it needs no history and no quiet machine. ' +
        'Exit status: 0 no regression, 1 a regression, 3 a side does not build, or the budget was too small to decide.',
    )
    .argument('<config>', 'a YAML config with "build"')
    .argument('<base>', 'a commit, branch or tag')
    .argument('[head]', 'the same (default: the working tree, with its edits)')
    .option(
      '--budget <seconds>',
      'measure until all is settled, for at most this long (default: 8 pairs a result)',
      positiveNumber,
    );
  addReportOptions(command)
    .option('--machine <label>', 'the label to store (default: as for run)')
    .addOption(databaseOption());
  addMeasuringOptions(command)
    .addHelpText(
      'after',
      '\nExamples:\n  bmcbench compare bmcbench.yaml main\n  bmcbench compare bmcbench.yaml v1.0 v1.1 --match fifo --budget 600',
    )
    .action(async (file: string, base: string, head: string | undefined, flags: CompareFlags) => {
      const { budget, format, json, summary, junit, ...choice } = flags;
      const loaded = await configFor(undefined, choice, readConfig(file));
      for (const output of [summary, junit]) if (output) requireWritable(output);
      const words = [
        'bmcbench',
        ...withoutOptions(program.args, ['format', 'summary', 'junit']).filter((word) => word !== '--json'),
      ];
      await withStore(Store.open(flags.db), async (store) => {
        const report = await watched(io, 'The builds are kept.', (watching) =>
          compareRevisions({ store, loaded, base, head, budget, words, watching }),
        );
        if (report) deliverReport(report, { format, json, summary, junit }, io);
      });
    });
}
