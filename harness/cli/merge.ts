import { existsSync, realpathSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../../model/errors.js';
import { describeImport } from '../../results/exchange/importer.js';
import { mergeStores } from '../../results/exchange/merge.js';
import { printable } from '../../results/render/printable.js';
import { Store } from '../../results/store/store.js';
import { withStore } from '../workflows/store.js';
import { databaseOption } from './arguments.js';

export function register(program: Command): void {
  program
    .command('merge')
    .summary('join databases, such as those of the shards of one run')
    .description(
      'Copies every run of the given databases into --db. Shards with one name become one run. All are merged or none, and merging twice changes nothing.',
    )
    .argument('<database...>', 'results databases')
    .addOption(databaseOption())
    .action(merge);
}

async function merge(files: readonly string[], { db }: { db: string }): Promise<void> {
  const missing = files.find((file) => !existsSync(file));
  if (missing !== undefined) throw new InputError('no such database; check the path', { file: missing });
  const opened: Store[] = [];
  try {
    // A pattern such as *.db also matches the target, the second time round.
    const isTarget = (file: string): boolean => existsSync(db) && realpathSync(file) === realpathSync(db);
    for (const file of [...files.filter((name) => !isTarget(name)), db]) opened.push(Store.open(file));
    const [target, sources] = [opened[opened.length - 1], opened.slice(0, -1)];
    console.error(describeImport(mergeStores(target, sources)));
    const names = new Set(sources.flatMap((source) => source.runs().map(({ name }) => name)));
    for (const { name, config, environment } of target.runs()) {
      if (!names.has(name) || config?.shard === undefined) continue;
      console.error(
        printable(
          `warning: the run "${name}" is incomplete; it has only shard ${environment?.method.shards ?? config.shard}`,
        ),
      );
    }
  } finally {
    for (const store of opened) await withStore(store, () => {});
  }
}
