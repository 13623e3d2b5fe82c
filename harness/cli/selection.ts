/** The options by which `export` and `plot` choose their results. */
import type { Command } from 'commander';
import { commaSeparated, databaseOption } from './arguments.js';

export function addSelectionOptions(command: Command): Command {
  return command
    .option('--run <name>', 'the run (default: the latest; an export of jobs takes all)')
    .option('--against <run>', 'set a second run beside it, on the instances that both have')
    .option('--engine <labels>', 'only these engines, in this order, separated by commas', commaSeparated)
    .option('--suite <names>', 'only the instances of these suites', commaSeparated)
    .option('--checked-only', 'count only answers with checked evidence as solved, as the competition does')
    .addOption(databaseOption());
}
