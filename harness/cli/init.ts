import type { Command } from 'commander';
import type { InitRequest } from '../workflows/init/init.js';
import { configJsonSchema, initRepository } from '../workflows/init/init.js';
import { repeated } from './arguments.js';
import type { Io } from './io.js';

interface InitFlags extends InitRequest {
  readonly schema?: boolean;
}

export function register(program: Command, io: Io): void {
  program
    .command('init')
    .summary('write a config and GitHub workflows into a repository')
    .description(
      'Writes a commented config, its JSON schema for editors, and GitHub workflows for nights and for pull requests. A file that exists is left as it is.',
    )
    .argument('[folder]', "the repository's root", '.')
    .option(
      '--package <spec>',
      "what the workflows give npm to install bmcbench (default: the git URL or tarball in the folder's package.json)",
    )
    .option('--tool <path>', "your checker once it is built, from the repository's root")
    .option(
      '--build <command>',
      'what builds it; repeatable (default: by the Makefile, CMakeLists.txt or Cargo.toml)',
      repeated,
    )
    .option('--schema', "only print the config's JSON schema")
    .action((folder: string, flags: InitFlags) => {
      if (flags.schema) return void io.stdout.write(configJsonSchema());
      const { files, advice } = initRepository(folder, flags);
      for (const { path, isNew } of files) io.print(isNew ? `Wrote ${path}` : `Kept ${path}, which exists`);
      for (const sentence of advice) io.say(sentence);
    });
}
