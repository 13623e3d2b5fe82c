import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);

export const VERSION: string = require('bmcbench/package.json').version;

/** The installed package's folder, whether this code runs from the source or from dist/. */
export const PACKAGE_ROOT: string = dirname(require.resolve('bmcbench/package.json'));

/** Child processes always run compiled code, which starts several times faster. */
export function compiledPath(file: string): string {
  return join(PACKAGE_ROOT, 'dist', file);
}
