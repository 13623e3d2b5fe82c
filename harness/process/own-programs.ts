import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);

export const VERSION: string = require('bmcbench/package.json').version;

/** The installed package's folder, whether this code runs from the source or from dist/. */
const PACKAGE_ROOT: string = dirname(require.resolve('bmcbench/package.json'));

export type Program = 'engine' | 'untimed' | 'diameter' | 'launcher' | 'plugin-api' | 'reaper' | 'slurm-task';

/** Child processes always run the bundles that the build makes, which start several times faster. */
export function programPath(name: Program): string {
  return join(PACKAGE_ROOT, 'dist/programs', `${name}.js`);
}
