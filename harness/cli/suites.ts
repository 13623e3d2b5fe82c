import type { Command } from 'commander';
import { counted } from '../../results/records/format.js';
import { renderTerminal } from '../../results/render/terminal.js';
import { type Table, textTable } from '../../results/views/table.js';
import { listSuites } from '../../suites/catalogue.js';
import type { InstanceFilter } from '../../suites/filter.js';
import { fetchSuite } from '../../suites/public/fetch.js';
import { contentsOf } from '../workflows/suite-contents.js';
import { EXIT } from './failure.js';
import { addFilterOptions } from './filter-options.js';
import { whileInterruptible } from './interrupt.js';
import type { Io } from './io.js';

export function register(program: Command, io: Io): void {
  const suites = program.command('suites').description('list, show and fetch suites');
  suites
    .command('list')
    .description('the built-in suites, the families and the public suites')
    .action(() => io.print(renderTerminal(suitesTable())));
  addFilterOptions(suites.command('show'))
    .description("a suite's instances with their expected answers")
    .argument('<suite>', 'a name, a family with sizes such as counter:4,8, a manifest, a model or a folder')
    .action((suite: string, filter: InstanceFilter) => show(suite, filter, io));
  suites
    .command('fetch')
    .description("bring a public suite's files into the cache and verify their checksums")
    .argument('<suite>', 'its name, or a manifest that has an origin')
    .option('--from <dir>', 'take the files from this local copy in place of the repository')
    .action((suite: string, { from }: { from?: string }) => fetch(suite, from, io));
}

export function suitesTable(): Table {
  const rows = listSuites().map(({ name, kind, note, summary }) => [name, kind, note, summary]);
  return textTable('Suites', ['Name', 'Kind', 'Sizes or state', 'What'], rows);
}

async function show(suite: string, filter: InstanceFilter, io: Io): Promise<void> {
  const { rows, faults } = await contentsOf(suite, filter);
  for (const fault of faults) io.say(fault);
  if (faults.length > 0) io.status = EXIT.badInput;
  if (rows.length > 0)
    io.print(renderTerminal(textTable(suite, ['Model', 'Index', 'Property', 'Kind', 'Expected'], rows)));
  io.say(counted(rows.length, 'instance'));
}

async function fetch(suite: string, from: string | undefined, io: Io): Promise<void> {
  io.say(`Fetching ${suite}${from === undefined ? '' : ` from ${from}`}.`);
  await whileInterruptible(async (signal) => {
    try {
      const { folder, files, credit, copied } = await fetchSuite(suite, { from, signal });
      io.print(`${suite}: ${counted(files, 'file')} verified, ${copied ? 'now' : 'already'} in ${folder}`);
      if (credit) io.print(credit);
    } catch (error) {
      if (!signal.aborted) throw error;
      io.say('Interrupted; nothing was kept.');
      io.status = EXIT.interrupted;
    }
  });
}
