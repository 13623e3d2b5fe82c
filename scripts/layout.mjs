import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Each source folder, with the other folders that it may import. */
export const layers = {
  model: [],
  results: ['model'],
  engines: ['model'],
  suites: ['model', 'results'],
  dashboard: ['results'],
  harness: ['model', 'results', 'engines', 'suites', 'dashboard'],
};

/** The parts of a folder, from the top down. A part may import only those after it. */
export const parts = {
  harness: 'cli workflows plan execute config job workers techniques problems judge git process'.split(' '),
  results: 'digests exchange render views regression history store statistics records'.split(' '),
};

/** Paths of all files below a folder, relative to the project's root. */
export function filesBelow(folder) {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? filesBelow(join(folder, entry.name)) : [join(folder, entry.name)]))
    .sort();
}
