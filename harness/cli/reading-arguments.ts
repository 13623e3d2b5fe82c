import { type Command, Option } from 'commander';
import { flagOf, READING_OPTIONS, type ReadingKey } from '../../model/reading-options.js';
import { wholeNumber } from './arguments.js';

export function addReadingOptions(command: Command, keys: readonly ReadingKey[]): Command {
  for (const key of keys) {
    const { argument, help, choices, most } = READING_OPTIONS[key];
    const option = new Option(argument === undefined ? flagOf(key) : `${flagOf(key)} <${argument}>`, help);
    if (choices) option.choices(choices);
    if (most !== undefined) option.argParser(wholeNumber(0, most));
    command.addOption(option);
  }
  return command;
}
