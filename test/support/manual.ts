import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const page = readFileSync(join(import.meta.dirname, '../../docs/guide/write-an-engine.md'), 'utf8');

/** The code blocks of the page on writing an engine that start with a file's name. */
export const PLUGIN_EXAMPLES = Object.fromEntries(
  [...page.matchAll(/```\w+\n(?:\/\/|#) (\S+)\n(.*?)```/gs)].map(([, name, text]) => [name, text]),
);
