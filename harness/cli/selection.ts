/** The options by which `export` and `plot` choose their results. */
import { type Command, InvalidArgumentError } from 'commander';
import { commaSeparated, databaseOption } from './arguments.js';

export function addSelectionOptions(command: Command): Command {
  return command
    .option('--run <name>', 'the run (default: the latest; an export of jobs takes all)')
    .option(
      '--against <run>',
      'set a second run beside it, on the instances that both have; imported ones are matched by name',
    )
    .option('--engine <labels>', 'only these engines, in this order, separated by commas', commaSeparated)
    .option('--suite <names>', 'only the instances of these suites', commaSeparated)
    .option('--checked-only', 'count only answers with checked evidence as solved, as the competition does')
    .addOption(databaseOption());
}

export function addCaptionOptions(command: Command): Command {
  return command
    .option('--caption <text>', 'in place of the title; it is plain text, also in LaTeX')
    .option('--label <key>', 'for LaTeX: what \\ref calls it', (text) => {
      if (/^[A-Za-z0-9:._/-]+$/.test(text)) return text;
      throw new InvalidArgumentError('Expected letters, digits and : . _ / - only, as in tab:results.');
    });
}
