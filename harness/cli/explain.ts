import type { Command } from 'commander';
import type { ExplainRequest } from '../workflows/explain/explain.js';
import { BOUNDS, ENCODINGS, explain, SECONDS_FOR_A_SIZE } from '../workflows/explain/explain.js';
import { commaSeparated, positiveNumber, repeated, wholeNumber } from './arguments.js';
import { readableExplanation } from './explain-report.js';
import type { Io } from './io.js';
import { addModelArguments } from './model-arguments.js';

/** Nothing here runs under a limit on memory. */
const LARGEST_BOUND = 1000;

export function register(program: Command, io: Io): void {
  const command = program
    .command('explain')
    .summary('show what the bounded encodings make of a property')
    .description(
      'Prints the witness formula, its SNF and fixpoint rules, and the variables and clauses of each encoding. ' +
        'Nothing is solved. Without a model, the names in --ltl are free inputs.',
    );
  addModelArguments(command).registeredArguments[0].argOptional();
  command
    .option('--engine <names>', `bounded engines, separated by commas (default: ${ENCODINGS})`, commaSeparated)
    .option('--config <file>', 'a config that declares engines of your own')
    .option('--set <option=value>', 'an option, for the engines that have it', repeated)
    .option('--bound <bounds>', `separated by commas (default: ${BOUNDS})`, (text, earlier: number[] = []) => [
      ...earlier,
      ...text.split(',').map(wholeNumber(0, LARGEST_BOUND)),
    ])
    .option(
      '--timeout <seconds>',
      `wall time for one engine at one bound (default: ${SECONDS_FOR_A_SIZE})`,
      positiveNumber,
    )
    .option('--json', 'print one JSON object a line and property')
    .addHelpText(
      'after',
      "\nExamples:\n  bmcbench explain --ltl '!G (r -> (p U q))' --bound 10,20,40\n" +
        '  bmcbench explain arbiter:3 --property 1 --engine snf --set clauseForm=tseitin',
    )
    .action(async (model: string | undefined, flags: ExplainRequest & { json?: boolean }) => {
      for await (const explanation of explain(model, flags, io.say)) {
        io.print(flags.json ? JSON.stringify(explanation) : readableExplanation(explanation));
      }
    });
}
