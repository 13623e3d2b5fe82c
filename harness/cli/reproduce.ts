import { type Command, Option } from 'commander';
import { counted, formatNumber } from '../../results/records/format.js';
import { printable } from '../../results/render/printable.js';
import { renderTerminal, styleOf } from '../../results/render/terminal.js';
import { Store } from '../../results/store/store.js';
import { textTable } from '../../results/views/table.js';
import { type ReproduceChoice, type ReproductionReport, reproduce } from '../workflows/artifact/reproduce.js';
import { withStore } from '../workflows/store.js';
import { commaSeparated, databaseOption, positiveNumber, wholeNumber } from './arguments.js';
import { EXIT } from './failure.js';
import { whileInterruptible } from './interrupt.js';
import type { Io } from './io.js';
import { ConsoleReporter } from './progress.js';

const QUICK_SAMPLE = 10;
const MOST_SHOWN = 40;

export function register(program: Command, io: Io): void {
  program
    .command('reproduce')
    .summary('run an artifact here, and compare')
    .description(
      'Runs what "bmcbench publish --artifact" wrote, with its plug-ins and commands, and reports which verdicts, counters and ' +
        'rankings came out the same. The exit status is 1 if a verdict differs, and 3 if a part could not be run or checked.',
    )
    .argument('<folder>', 'the artifact')
    .option('--sample <n>', 'only this many of the quicker instances, once each', wholeNumber(1))
    .addOption(new Option('--quick', `a sample of ${QUICK_SAMPLE}`).implies({ sample: QUICK_SAMPLE }))
    .option('--engine <labels>', 'only these engines, separated by commas', commaSeparated)
    .option('--timeout <seconds>', 'CPU time for a job, for a slower machine (default: as published)', positiveNumber)
    .option('--jobs <n>', 'jobs at once (default: as many as there are cores for)', wholeNumber(1, 1024))
    .option('--name <run>', "the new run's name (default: the date and time)")
    .option('--json', 'print the report as JSON')
    .addOption(databaseOption())
    .action(async (folder: string, flags: ReproduceChoice & { db: string; json?: boolean }) => {
      const report = await withStore(Store.open(flags.db), (store) =>
        whileInterruptible((signal) => reproduce(folder, flags, { store, signal, reporter: new ConsoleReporter(io) })),
      );
      io.status = report === null ? EXIT.interrupted : statusOf(report);
      if (report === null) io.say('It was stopped, so nothing was compared.');
      else if (flags.json) io.print(JSON.stringify({ reproduced: io.status === EXIT.done, ...report }));
      else print(report, io);
    });
}

function statusOf({ differingVerdicts, wrongAnswers, notRun, unfinished, unchecked }: ReproductionReport): number {
  if (differingVerdicts.length + wrongAnswers > 0) return EXIT.wrongOrRegressed;
  return notRun + unfinished.length + unchecked.length > 0 ? EXIT.nothingMeasured : EXIT.done;
}

function print(report: ReproductionReport, io: Io): void {
  const { compared, differingVerdicts, unfinished, unchecked, gained, comparedCounters, differingCounters, notRun } =
    report;
  const differences = [...differingVerdicts, ...unfinished, ...unchecked, ...differingCounters, ...gained];
  const rows = differences
    .slice(0, MOST_SHOWN)
    .map(({ instance, engine, what, published, here }) => [instance, engine, what, published, here]);
  if (rows.length > 0)
    io.print(
      renderTerminal(
        textTable('Differences', ['Instance', 'Engine', 'What', 'Published', 'Here'], rows),
        styleOf(io.stdout),
      ),
    );
  const share = (same: number, all: number): string => `${formatNumber(same)} of ${formatNumber(all)} are the same`;
  const lines = [
    differences.length > rows.length && `And ${differences.length - rows.length} more differences, which --json lists.`,
    `Verdicts: ${share(compared - differingVerdicts.length - unfinished.length - gained.length, compared)}.`,
    gained.length > 0 && `  ${counted(gained.length, 'job')} that a limit had stopped ended here.`,
    unfinished.length > 0 && `  ${counted(unfinished.length, 'job')} without an answer did not get as far here.`,
    unchecked.length > 0 && `  Checked when published, but not here: ${counted(unchecked.length, 'answer')}.`,
    differingVerdicts.some(({ here }) => here === 'timeout') &&
      '  This machine may be slower; allow more time with --timeout.',
    report.wrongAnswers > 0 && `  Wrong here: ${counted(report.wrongAnswers, 'answer')}.`,
    `Counters: ${comparedCounters === 0 ? 'none could be compared' : share(comparedCounters - differingCounters.length, comparedCounters)}.`,
    ...report.rankings.map(({ by, published, here, isSame }) =>
      published === here
        ? `Ranking by ${by}: the same, ${here}.`
        : `Ranking by ${by}: ${isSame ? 'no two changed places' : 'DIFFERENT'}; published ${published}, here ${here}.`,
    ),
    notRun > 0 && `NOT RUN: ${counted(notRun, 'result')}.`,
    ...report.obstacles.map((obstacle) => `  ${obstacle}`),
    ...report.circumstances.map((circumstance) => `Note: ${circumstance}.`),
    conclusionOf(report),
  ];
  for (const line of lines) if (line !== false) io.print(printable(line));
}

function conclusionOf(report: ReproductionReport): string {
  const { compared, publishedResults, publishedRun, run } = report;
  const status = statusOf(report);
  const word =
    status === EXIT.done
      ? 'Reproduced'
      : status === EXIT.wrongOrRegressed
        ? 'NOT reproduced'
        : 'Reproduced only in part';
  return `${word}: compared ${formatNumber(compared)} of the ${counted(publishedResults, 'result')} of ${publishedRun}. The new run is ${run}.`;
}
