import { acceptancesOf } from '../store/acceptances.js';
import { addCommits, readCommits } from '../store/commits.js';
import { enginesOfRuns } from '../store/queries.js';
import type { Store } from '../store/store.js';
import type { ImportCounts } from './importer.js';
import { Importer } from './importer.js';

/** Copies every run of the sources into the target, all or nothing. Shards of one name become one run. */
export function mergeStores(target: Store, sources: readonly Store[]): ImportCounts {
  const importer = new Importer(target);
  target.transaction(() => {
    for (const source of sources) {
      addCommits(target, readCommits(source));
      const runs = source.runs();
      for (const { id: _engine, ...engine } of enginesOfRuns(source, runs)) target.engineId(engine);
      for (const { id, ...run } of runs) {
        const stored = importer.addRun(run, source.file);
        for (const job of source.jobs(id)) importer.addJob(stored, source.result(job), source.file);
        for (const acceptance of acceptancesOf(source, id)) importer.addAcceptance(stored, acceptance);
        importer.endRun(run);
      }
    }
  });
  return importer.counts;
}
