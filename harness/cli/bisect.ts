import type { Command } from 'commander';
import { printable } from '../../results/render/printable.js';
import { renderTerminal } from '../../results/render/terminal.js';
import { subjectOf } from '../../results/store/commits.js';
import { Store } from '../../results/store/store.js';
import { bisectionHeadline, culpritTable, isConclusive } from '../../results/views/bisection.js';
import { readConfig } from '../config/load.js';
import { bisect } from '../workflows/commits/bisect.js';
import type { RunChoice } from '../workflows/run/request.js';
import { configFor } from '../workflows/run/request.js';
import { withStore } from '../workflows/store.js';
import { databaseOption, positiveNumber } from './arguments.js';
import { EXIT } from './failure.js';
import type { Io } from './io.js';
import { addMeasuringOptions } from './measuring-options.js';
import { watched } from './watching.js';

interface BisectFlags extends RunChoice {
  readonly good?: string;
  readonly bad?: string;
  readonly budget?: number;
  readonly json?: boolean;
}

export function register(program: Command, io: Io): void {
  const command = program
    .command('bisect')
    .summary('name the commit behind each wrong answer, loss, larger counter or slowdown')
    .description(
      "Searches between --good and --bad, or else in the ranges of the latest run's regressions. The same command goes on after a kill. " +
        'Exit status: 0 each change has one commit, 3 it has not, or nothing had changed.',
    )
    .argument('<config>', 'a YAML config with "build"')
    .option('--good <revision>', 'a commit without the changes')
    .option('--bad <revision>', 'a later one with them (default with --good: HEAD)')
    .option('--budget <seconds>', 'stop after measuring for this long (default: no limit)', positiveNumber)
    .option('--json', 'print one JSON object')
    .option('--machine <label>', 'the label to store (default: as for run)')
    .addOption(databaseOption());
  addMeasuringOptions(command)
    .addHelpText(
      'after',
      '\nExamples:\n  bmcbench bisect bmcbench.yaml\n  bmcbench bisect bmcbench.yaml --good v1.0 --bad main',
    )
    .action(async (file: string, { good, bad, budget, json, ...choice }: BisectFlags) => {
      const loaded = await configFor(undefined, choice, readConfig(file));
      await withStore(Store.open(choice.db), async (store) => {
        const found = await watched(io, 'The same command goes on from here.', (watching) =>
          bisect({ store, loaded, good, bad, budget, watching }),
        );
        if (!found) return;
        const { culprits, notes, unbuilt } = found;
        const headline = bisectionHeadline(found);
        if (json) io.print(JSON.stringify({ headline, culprits, unbuilt, notes }));
        else {
          const table =
            culprits.length > 0 ? [renderTerminal(culpritTable(found, (hash) => subjectOf(store, hash)))] : [];
          io.stdout.write(
            [`${printable(headline)}\n`, ...table, ...notes.map((note) => `${printable(note)}\n`)].join('\n'),
          );
        }
        io.status = isConclusive(found) ? EXIT.done : EXIT.nothingMeasured;
      });
    });
}
