import type { Command } from 'commander';
import { InputError } from '../../model/errors.js';
import { counted } from '../../results/records/format.js';
import { renderTerminal } from '../../results/render/terminal.js';
import { type Table, textTable } from '../../results/views/table.js';
import { listSuites } from '../../suites/catalogue.js';
import { type InstanceFilter, passesFilter } from '../../suites/filter.js';
import { loadSource } from '../../suites/load.js';
import { fetchSuite } from '../../suites/public/fetch.js';
import { resolveSuite } from '../../suites/resolve.js';
import type { SuiteEntry } from '../../suites/suite.js';
import { EXIT } from './failure.js';
import { addFilterOptions } from './filter-options.js';
import { whileInterruptible } from './interrupt.js';

export function register(program: Command): void {
  const suites = program.command('suites').description('list, show and fetch suites');
  suites.command('list').description('the built-in suites, the families and the public suites').action(list);
  addFilterOptions(suites.command('show'))
    .description("a suite's instances with their expected answers")
    .argument('<suite>', 'a name, a family with sizes such as counter:4,8, a manifest, a model or a folder')
    .action(show);
  suites
    .command('fetch')
    .description("bring a public suite's files into the cache and verify their checksums")
    .argument('<suite>', 'its name, or a manifest that has an origin')
    .option('--from <dir>', 'take the files from this local copy in place of the repository')
    .action(fetch);
}

function list(): void {
  console.log(renderTerminal(suitesTable()));
}

export function suitesTable(): Table {
  const rows = listSuites().map(({ name, kind, note, summary }) => [name, kind, note, summary]);
  return textTable('Suites', ['Name', 'Kind', 'Sizes or state', 'What'], rows);
}

async function show(suite: string, filter: InstanceFilter): Promise<void> {
  const rows: string[][] = [];
  for (const entry of await resolveSuite(suite, '.')) {
    try {
      rows.push(...(await rowsOf(entry, filter)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      console.error(error.message);
      process.exitCode = EXIT.badInput;
    }
  }
  if (rows.length > 0)
    console.log(renderTerminal(textTable(suite, ['Model', 'Index', 'Property', 'Kind', 'Expected'], rows)));
  console.error(counted(rows.length, 'instance'));
}

async function rowsOf(entry: SuiteEntry, filter: InstanceFilter): Promise<string[][]> {
  const { properties } = await loadSource(entry.source);
  return properties.flatMap((property, index) => {
    const { name } = property;
    const { kind } = 'problem' in property ? property.problem.property : property.fault;
    const expected = entry.expected[index] ?? null;
    if (entry.only && !entry.only.includes(index) && !entry.only.includes(name)) return [];
    if (!passesFilter(filter, { model: entry.name, property: { name, kind, expected } })) return [];
    const answer = expected === null ? '' : expected.bound === null ? expected.verdict : `fails at ${expected.bound}`;
    return [[entry.name, String(index), name, kind ?? '', answer]];
  });
}

async function fetch(suite: string, { from }: { from?: string }): Promise<void> {
  console.error(`Fetching ${suite}${from === undefined ? '' : ` from ${from}`}.`);
  await whileInterruptible(async (signal) => {
    try {
      const { folder, files, credit, copied } = await fetchSuite(suite, { from, signal });
      console.log(`${suite}: ${counted(files, 'file')} verified, ${copied ? 'now' : 'already'} in ${folder}`);
      if (credit) console.log(credit);
    } catch (error) {
      if (!signal.aborted) throw error;
      console.error('Interrupted; nothing was kept.');
      process.exitCode = EXIT.interrupted;
    }
  });
}
