import type { Command } from 'commander';
import { configJsonSchema, initRepository } from '../workflows/init/init.js';
import type { Io } from './io.js';

interface InitFlags {
  readonly package?: string;
  readonly schema?: boolean;
}

export function register(program: Command, io: Io): void {
  program
    .command('init')
    .summary('write a config and a nightly workflow into a repository')
    .description(
      'Writes a commented config, its JSON schema for editors, and a nightly GitHub workflow. A file that exists is left as it is.',
    )
    .argument('[folder]', "the repository's root", '.')
    .option(
      '--package <spec>',
      "what the workflow gives npm to install bmcbench (default: the git URL or tarball in the folder's package.json)",
    )
    .option('--schema', "only print the config's JSON schema")
    .action((folder: string, flags: InitFlags) => {
      if (flags.schema) return void io.stdout.write(configJsonSchema());
      const { files, advice } = initRepository(folder, flags.package);
      for (const { path, isNew } of files) io.print(isNew ? `Wrote ${path}` : `Kept ${path}, which exists`);
      for (const sentence of advice) io.say(sentence);
    });
}
