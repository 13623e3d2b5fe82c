import { type Command, InvalidArgumentError } from 'commander';
import { VERDICTS } from '../../results/records/conclusion.js';
import { SHOWN_KINDS } from '../problems/kinds.js';
import { commaSeparated, repeated } from './arguments.js';

/** The parsed options are an `InstanceFilter`. */
export function addFilterOptions(command: Command): Command {
  return command
    .option(
      '--match <pattern>',
      'only instances with this in model/property; * and ? are wild, a leading ! excludes',
      repeated,
    )
    .option('--kind <kinds>', `only these kinds of property: ${SHOWN_KINDS.join(', ')}`, among(SHOWN_KINDS))
    .option('--expected <verdicts>', 'only these expected verdicts: holds, fails, unknown', among(VERDICTS));
}

export function among(choices: readonly string[]): (text: string, earlier?: readonly string[]) => string[] {
  return (text, earlier) => {
    const chosen = commaSeparated(text, earlier);
    if (chosen.length > 0 && chosen.every((word) => choices.includes(word))) return chosen;
    throw new InvalidArgumentError(`Expected one or more of ${choices.join(', ')}.`);
  };
}
