/** Results from files and from other databases. Of each kind, all are taken or none. */

import { existsSync, realpathSync } from 'node:fs';
import { InputError } from '../../model/errors.js';
import { LIMITS } from '../../model/limits.js';
import { readText } from '../../model/text.js';
import type { CsvOptions } from '../../results/exchange/csv-import.js';
import { importCsv } from '../../results/exchange/csv-import.js';
import type { ImportCounts } from '../../results/exchange/importer.js';
import { Importer } from '../../results/exchange/importer.js';
import { importJson } from '../../results/exchange/json.js';
import { mergeStores } from '../../results/exchange/merge.js';
import { Store } from '../../results/store/store.js';
import type { Say } from './say.js';
import { withStore } from './store.js';

export function importFiles(store: Store, files: readonly string[], options: CsvOptions, say: Say): ImportCounts {
  const importer = new Importer(store);
  const remarks = store.transaction(() =>
    jsonFirst(files).flatMap((file) => {
      const text = readText(file, LIMITS.resultsBytes);
      if (!/^\s*(\{|\[\s*[{\]])/.test(text)) return importCsv(importer, text, file, options);
      importJson(importer, text, file);
      return [];
    }),
  );
  for (const remark of remarks) say(remark);
  return importer.counts;
}

export async function mergeDatabases(files: readonly string[], target: string, say: Say): Promise<ImportCounts> {
  const missing = files.find((file) => !existsSync(file));
  if (missing !== undefined) throw new InputError('no such database; check the path', { file: missing });
  // A pattern such as *.db also matches the target, the second time round.
  const isTarget = (file: string): boolean => existsSync(target) && realpathSync(file) === realpathSync(target);
  const sources: Store[] = [];
  try {
    for (const file of files.filter((name) => !isTarget(name))) sources.push(Store.open(file));
    return await withStore(Store.open(target), (store) => {
      const counts = mergeStores(store, sources);
      const names = new Set(sources.flatMap((source) => source.runs().map(({ name }) => name)));
      for (const { name, config, environment } of store.runs()) {
        if (!names.has(name) || config?.shard === undefined) continue;
        say(
          `warning: the run "${name}" is incomplete; it has only shard ${environment?.method.shards ?? config.shard}`,
        );
      }
      return counts;
    });
  } finally {
    for (const source of sources) source.close();
  }
}

/** Where both hold a run, JSON knows more of it: its machine, versions and config. */
function jsonFirst(files: readonly string[]): string[] {
  const isJson = (file: string): number => Number(/\.json(\.gz)?$/i.test(file));
  return files.toSorted((a, b) => isJson(b) - isJson(a));
}
