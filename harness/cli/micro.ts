import { type Command, Option } from 'commander';
import { formatCompact } from '../../results/records/format.js';
import type { JobResult } from '../../results/records/records.js';
import { renderTerminal } from '../../results/render/terminal.js';
import type { Table } from '../../results/views/table.js';
import { numberCell } from '../../results/views/table.js';
import { DEFAULT_MAX_BOUND } from '../plan/engines.js';
import type { MicroRequest } from '../workflows/micro/micro.js';
import { timePhases } from '../workflows/micro/micro.js';
import { commaSeparated, databaseOption, positiveNumber, wholeNumber } from './arguments.js';
import type { Io } from './io.js';
import { addModelArguments } from './model-arguments.js';

export function register(program: Command, io: Io): void {
  const command = program
    .command('micro')
    .summary('time parsing or encoding alone, with confidence intervals')
    .description(
      'Times one phase many times in one process, and stores the means as a run that regress and the dashboard track.',
    );
  addModelArguments(command)
    .addOption(new Option('--phase <name>', 'only this phase (default: both)').choices(['parse', 'encode']))
    .option('--engine <a,b>', 'bounded engines to encode with, as for run (default: linear)', commaSeparated)
    .option('--bound <k>', 'the bound to encode at', wholeNumber(0), DEFAULT_MAX_BOUND)
    .option('--time <seconds>', 'how long to sample each phase in each repeat', positiveNumber, 0.5)
    .option('--repeat <n>', 'rounds over all phases', wholeNumber(1, 1000), 3)
    .option('--name <run>', "the run's name (default: the date and time)")
    .option('--machine <label>', 'the machine label (default: as for run, then "-micro")')
    .addOption(databaseOption())
    .action(async (model: string, flags: MicroRequest) => {
      io.stdout.write(renderTerminal(tableOf(await timePhases(model, flags))));
    });
}

function tableOf(results: readonly JobResult[]): Table {
  const titles = ['Repeat', 'Clauses', 'Mean (ms)', '± (ms)', 'Samples'];
  const milliseconds = (seconds: unknown): { text: string } => ({ text: formatCompact(1000 * Number(seconds)) });
  return {
    title: 'Phases',
    columns: [{ title: 'Phase' }, { title: 'Property' }, ...titles.map((title) => ({ title, numeric: true }))],
    rows: results
      .toSorted(
        (a, b) =>
          a.engine.label.localeCompare(b.engine.label) || Number(a.instance.property) - Number(b.instance.property),
      )
      .map(({ instance, engine, job }) => [
        { text: engine.label },
        { text: job.bound === null ? '' : instance.property },
        numberCell(job.repeat),
        numberCell(job.clauses),
        milliseconds(job.wallSeconds),
        milliseconds(job.details?.marginSeconds),
        numberCell(Number(job.details?.samples)),
      ]),
    notes: [
      'Wall time of one pass, with its 95% confidence interval. Encoding hands its clauses to a counter, not to a solver.',
    ],
  };
}
