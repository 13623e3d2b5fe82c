/** The flags that `regress` and `accept` share. They parse to a `GateRequest`. */
import { type Command, Option } from 'commander';
import { databaseOption } from './arguments.js';

export function addGateOptions(command: Command): Command {
  return command
    .option('--run <run>', 'the run to look at (default: the latest)')
    .addOption(new Option('--branch <name>', 'take the last run of this branch').conflicts('run'))
    .option('--baseline <run>', 'compare with this run, or with this commit or branch through its merge base')
    .option('--config <file>', "take thresholds and mutes from this config (default: the run's own)")
    .option('--across-settings', 'also compare engines whose options were changed in the config, and name the option')
    .addOption(databaseOption());
}
