import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

/** The path of the first of these programs on PATH. Without one the test is skipped, or fails if CI is set. */
export function requireTool(context, ...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (found) return found;
  if (process.env.CI === 'true') throw new Error(`${names[0]} is not installed`);
  return context.skip(`${names[0]} is not installed`);
}

/** A path in the corpus of public benchmarks, for the tests in test/corpus. */
export function corpus(...parts) {
  return resolve(process.env.BMCBENCH_CORPUS ?? join(import.meta.dirname, '../../../shared/corpus'), ...parts);
}
