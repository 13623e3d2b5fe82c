import { type Command, Option } from 'commander';
import { ASPECT_OF } from '../../results/regression/finding.js';
import { printable } from '../../results/render/printable.js';
import { Store } from '../../results/store/store.js';
import type { AcceptRequest } from '../workflows/gate/accept.js';
import { acceptFindings } from '../workflows/gate/accept.js';
import { withStore } from '../workflows/store.js';
import { addGateOptions } from './gate-options.js';
import type { Io } from './io.js';

interface AcceptFlags extends AcceptRequest {
  readonly db: string;
}

export function register(program: Command, io: Io): void {
  const command = program
    .command('accept')
    .summary('record that a regression is the new level')
    .description(
      'Accepts the regressions and inconclusive findings of a run, or those that the options choose. Later runs of its ' +
        'branch, and of those that merge it, are held to the new level. A wrong answer cannot be accepted.',
    )
    .requiredOption('--reason <text>', 'why the change is wanted')
    .option('--suite <pattern>', 'only findings about these suites; * and ? are wildcards')
    .option('--instance <pattern>', 'only findings about these instances')
    .option('--engine <pattern>', 'only findings about these engines')
    .addOption(new Option('--kind <kind...>', 'only findings of these kinds').choices(Object.keys(ASPECT_OF)));
  addGateOptions(command)
    .addHelpText(
      'after',
      '\nExample:\n  bmcbench accept --engine linear --kind larger --reason "loop selectors are now explicit"',
    )
    .action((flags: AcceptFlags) => accept(flags, io));
}

async function accept(flags: AcceptFlags, io: Io): Promise<void> {
  const accepted = await withStore(Store.openExisting(flags.db), (store) => acceptFindings(store, flags));
  for (const { subject, text } of accepted) io.print(printable(`Accepted: ${subject}: ${text}`));
}
