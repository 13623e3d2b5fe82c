// Enforces the one-way imports between the source folders, and keeps engines free of processes, SQL and files.
import { readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { filesBelow, layers, root } from './layout.mjs';

const IMPORT = /(?:\bfrom|\bimport)\s*\(?\s*['"]([^'"\n]+)['"]/g;
const OFF_LIMITS_TO_ENGINES = /^(node:)?(fs|child_process|worker_threads|net|http)(\/|$)|^(execa|better-sqlite3)$/;

/** The breaches in one source file, as messages. `file` is relative to the project's root. */
export function breachesIn(file, text) {
  const layer = file.split(sep)[0];
  const breaches = [];
  for (const { 1: specifier, index } of text.matchAll(IMPORT)) {
    const target = specifier.startsWith('.') ? join(dirname(file), specifier).split(sep)[0] : null;
    const forbidden =
      target === null
        ? layer === 'engines' && OFF_LIMITS_TO_ENGINES.test(specifier)
        : target !== layer && !layers[layer].includes(target);
    if (forbidden) {
      breaches.push(
        `${file}:${text.slice(0, index).split('\n').length}: ${layer} may not import ${target ?? specifier}`,
      );
    }
  }
  return breaches;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const files = Object.keys(layers)
    .flatMap(filesBelow)
    .filter((file) => file.endsWith('.ts'));
  const breaches = files.flatMap((file) => breachesIn(file, readFileSync(join(root, file), 'utf8')));
  console.log(breaches.length > 0 ? breaches.join('\n') : `Imports of ${files.length} files go one way.`);
  process.exitCode = breaches.length > 0 ? 1 : 0;
}
