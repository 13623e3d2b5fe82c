/** How `export` and `plot` choose their results. */
import { didYouMean, InputError } from '../../model/errors.js';
import { NoResults } from '../../results/records/errors.js';
import type { Results } from '../../results/records/outcome.js';
import { loadResults } from '../../results/store/outcomes.js';
import type { Store } from '../../results/store/store.js';
import { combineRuns, withEngines } from '../../results/views/comparison.js';
import { namesOfRuns } from '../../results/views/run-table.js';

export interface Selection {
  readonly db: string;
  readonly run?: string;
  readonly against?: string;
  readonly engine?: readonly string[];
  readonly suite?: readonly string[];
  readonly checkedOnly?: boolean;
}

export function selectResults(store: Store, { run, against, engine, suite, checkedOnly }: Selection): Results {
  const runs = [store.requireRun(run), ...(against === undefined ? [] : [store.requireRun(against)])];
  if (runs[0].id === runs[1]?.id) throw new InputError(`--against names the run "${against}" itself; choose another`);
  const loaded = runs.map((one) => loadResults(store, one, checkedOnly));
  const known = new Set(loaded.flatMap(({ engines }) => engines.map(({ label }) => label)));
  const suites = new Set(loaded[0].instances.map((instance) => instance.suite));
  const labels = engine && rejoin(engine, known).map((label) => requireAmong('engine', label, known));
  for (const name of suite ?? []) requireAmong('suite', name, suites);
  const [first, second] = loaded.map((results, side) => {
    // Another tool's table knows nothing of our suites, and is narrowed by being matched.
    const isMatched = side > 0 && results.runs[0].environment === null;
    const instances = results.instances.filter((instance) => isMatched || (suite?.includes(instance.suite) ?? true));
    const ids = new Set(instances.map(({ id }) => id));
    const outcomes = results.outcomes.filter(({ instance }) => ids.has(instance));
    return withEngines({ ...results, instances, outcomes }, labels ?? results.engines.map(({ label }) => label));
  });
  const results = second ? combineRuns(first, second) : first;
  if (results.outcomes.length > 0) return results;
  throw new NoResults(`${store.file}: ${namesOfRuns(results)} ${second ? 'share no instance' : 'has no such job'}`);
}

/** Its label in these results. In a comparison of runs, one that only one run has needs no "@ run". */
export function requireEngine({ engines }: Results, wanted: string): string {
  const origins = engines.filter(({ origin }) => origin?.label === wanted);
  return origins.length === 1
    ? origins[0].label
    : requireAmong(
        'engine',
        wanted,
        engines.map(({ label }) => label),
      );
}

/** The labels of a sweep may hold commas themselves, so the longest known label wins over the split. */
export function rejoin(parts: readonly string[], known: ReadonlySet<string>): string[] {
  const byParts = new Map(
    [...known].map((label) => [
      label
        .split(',')
        .map((part) => part.trim())
        .filter(Boolean)
        .join(','),
      label,
    ]),
  );
  const labels = [];
  for (let start = 0, end = 0; start < parts.length; start = end) {
    end = parts.length;
    while (end > start + 1 && !byParts.has(parts.slice(start, end).join(','))) end--;
    labels.push(byParts.get(parts.slice(start, end).join(',')) ?? parts[start]);
  }
  return labels;
}

export function requireAmong<Name extends string>(kind: string, name: string, known: Iterable<Name>): Name {
  const names = [...known];
  const found = names.find((candidate) => candidate === name);
  if (found !== undefined) return found;
  const some = `${names.slice(0, 12).join(', ')}${names.length > 12 ? ' and more' : ''}`;
  throw new InputError(
    `these results have no ${kind} "${name}"${didYouMean(name, names) || `; they have ${some || 'none'}`}`,
  );
}
