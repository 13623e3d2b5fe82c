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

/** The environment that reaches the private Slurm of .ci/slurm. A user's real cluster is never used by a test. */
export function requireSlurm(context) {
  const { BMCBENCH_TEST_SLURM_CONF: SLURM_CONF, CI } = process.env;
  if (SLURM_CONF) return { SLURM_CONF };
  if (CI === 'true') throw new Error('no test Slurm is running');
  return context.skip('no test Slurm is running; .ci/slurm starts one');
}
