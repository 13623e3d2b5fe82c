import type { Command } from 'commander';
import { writeSite } from '../../dashboard/site.js';
import { InputError } from '../../model/errors.js';
import { shellCommand } from '../../results/records/shell.js';
import { printable } from '../../results/render/printable.js';
import { Store } from '../../results/store/store.js';
import type { ArtifactRequest } from '../workflows/artifact/publish.js';
import { withStore } from '../workflows/store.js';
import { databaseOption, repeated, wholeNumber } from './arguments.js';
import type { Io } from './io.js';

interface PublishFlags extends Omit<ArtifactRequest, 'folder'> {
  readonly db: string;
  readonly details: number;
  readonly artifact?: boolean;
}

export function register(program: Command, io: Io): void {
  program
    .command('publish')
    .summary('write the dashboard as a static site, or one run as an artifact')
    .description(
      'Writes the whole dashboard as static files that work from any path of any web server, with the data and the config to reproduce the results.',
    )
    .argument('<folder>', 'where to write it; an earlier site there is replaced, and other files stay')
    .option('--details <runs>', 'how many of the latest runs get their steps, traces and logs', wholeNumber(1), 10)
    .option('--artifact', 'one run alone, with its models, plug-ins, tables and a README, for "bmcbench reproduce"')
    .option('--run <name>', 'for --artifact: the run (default: the latest)')
    .option('--include <file>', 'for --artifact: a further file that a plug-in or script opens; repeatable', repeated)
    .addOption(databaseOption())
    .action(async (folder: string, { db, details, artifact, run, include }: PublishFlags) => {
      if (folder === '') throw new InputError("the folder's name is empty; give one, such as site");
      if (!artifact && (run ?? include) !== undefined)
        throw new InputError('a site has all runs; add --artifact to publish one alone');
      await withStore(Store.openExisting(db), async (store) => {
        if (artifact) return writeArtifact(store, { folder, run, include }, io);
        await writeSite(store, folder, details);
        io.say(
          `Wrote the site to ${folder}. It shows the runs' host names, paths and logs, so look before you upload it.`,
        );
      });
    });
}

async function writeArtifact(store: Store, request: ArtifactRequest, io: Io): Promise<void> {
  const { publishArtifact } = await import('../workflows/artifact/publish.js');
  const { run, notIncluded } = await publishArtifact(store, request, io.say);
  for (const { engine, kind, name, version, sha256 } of notIncluded) {
    const facts = [`the ${kind} ${name}`, version && `version ${version}`, sha256 && `SHA-256 ${sha256}`];
    io.say(printable(`Not included, for ${engine}: ${facts.filter(Boolean).join(', ')}.`));
  }
  const command = shellCommand(['bmcbench', 'reproduce', request.folder, '--quick']);
  io.say(`Wrote the artifact of ${printable(run)} to ${request.folder}. To try it:\n  ${command}`);
}
