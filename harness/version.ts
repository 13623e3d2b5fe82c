import { createRequire } from 'node:module';
import { dirname } from 'node:path';

const require = createRequire(import.meta.url);

export const VERSION: string = require('bmcbench/package.json').version;

/** The installed package's folder, whether this code runs from the source or from dist/. */
export const PACKAGE_ROOT: string = dirname(require.resolve('bmcbench/package.json'));
