/** Results from files and from other databases. Of each kind, all are taken or none. */

import { existsSync, realpathSync } from 'node:fs';
import { InputError } from '../../model/errors.js';
import { LIMITS } from '../../model/limits.js';
import { decodeText, readBytes } from '../../model/text.js';
import { unpackBzip2 } from '../../results/exchange/bzip2.js';
import { importCsv } from '../../results/exchange/csv-import.js';
import { type ForeignOptions, importForeign } from '../../results/exchange/foreign/import.js';
import { isJson } from '../../results/exchange/foreign/recognise.js';
import type { ImportCounts } from '../../results/exchange/importer.js';
import { Importer } from '../../results/exchange/importer.js';
import { importJson } from '../../results/exchange/json.js';
import { mergeStores } from '../../results/exchange/merge.js';
import { agreedAnswers } from '../../results/records/matching.js';
import { loadResults } from '../../results/store/outcomes.js';
import { Store } from '../../results/store/store.js';
import type { Say } from './say.js';
import { withStore } from './store.js';

export interface ImportOptions extends Omit<ForeignOptions, 'verdictsOf'> {
  /** The run that has the verdicts for a table without any. */
  readonly answers?: string;
}

export function importFiles(store: Store, files: readonly string[], options: ImportOptions, say: Say): ImportCounts {
  const importer = new Importer(store);
  const { answers, name, timeLimit } = options;
  const verdictsOf: ForeignOptions['verdictsOf'] = (models) => {
    const instances = models.map((model) => ({ name: model, property: '0' }));
    const agreed = agreedAnswers(instances, loadResults(store, store.requireRun(answers)));
    return instances.map((instance) => agreed.get(instance)?.verdict);
  };
  const remarks = store.transaction(() =>
    jsonFirst(files).flatMap((file) => {
      const text = decodeText(unpackBzip2(readBytes(file, LIMITS.resultsBytes), file, LIMITS.resultsBytes));
      const foreign = importForeign(importer, text, file, answers === undefined ? options : { ...options, verdictsOf });
      if (foreign) return foreign;
      const unused =
        (name ?? timeLimit) === undefined
          ? []
          : [`${file}: --name and --timeout are for other tools' tables, and were not used`];
      if (!isJson(text)) return [...importCsv(importer, text, file, options), ...unused];
      importJson(importer, text, file);
      return unused;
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
  const rank = (file: string): number => Number(/\.json(\.gz)?$/i.test(file));
  return files.toSorted((a, b) => rank(b) - rank(a));
}
