// Enforces the layout: imports go one way and form no circle, types included; SQL stays in the store; and engines and
// workflows stay free of what belongs to other layers.
import { readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { filesBelow, layers, parts, root } from './layout.mjs';

const IMPORT = /(?:\bfrom|\bimport)\s*\(?\s*['"]([^'"\n]+)['"]/g;

/** What the files under `within` may not hold, unless they are under `except`. */
const BANS = [
  {
    within: 'engines',
    pattern:
      /\b(?:from|import)\s*\(?\s*['"]((?:node:)?(?:fs|child_process|worker_threads|net|http)\b[^'"]*|execa)['"]/g,
    complaint: (found) => `engines may not import ${found}`,
  },
  {
    within: '',
    except: join('results', 'store'),
    pattern:
      /(['"](?:better-sqlite3|@photostructure\/sqlite)['"]|\.prepare(?:<[^(]*>)?\(\s*['"`A-Z]|[sS]tore(?:\(\))?\s*\.prepare\b)/g,
    complaint: () => 'SQL belongs in results/store',
  },
  {
    within: join('harness', 'workflows'),
    pattern: /(['"]commander['"]|\bconsole\.\w+|\bprocess\.(?:stdout|stderr|exitCode))/g,
    complaint: (found) => `${found} belongs in harness/cli`,
  },
  {
    within: join('harness', 'cli'),
    pattern: /(\bconsole\.\w+)/g,
    complaint: (found) => `${found} cannot be captured; write to the command's io`,
  },
];

/** The breaches in one source file, as messages. `file` is relative to the project's root. */
export function breachesIn(file, text) {
  const at = (index) => `${file}:${text.slice(0, index).split('\n').length}`;
  const isUnder = (folder) => folder === '' || file.startsWith(`${folder}${sep}`);
  const [layer, part] = file.split(sep);
  return [
    ...(parts[layer]?.includes(part) === false
      ? [`${file}: ${layer} has no part ${part}; see scripts/layout.mjs`]
      : []),
    ...importsOf(file, text).flatMap(({ target, index }) => {
      const complaint = againstOrder(file, target);
      return complaint ? [`${at(index)}: ${complaint}`] : [];
    }),
    ...BANS.filter(({ within, except }) => isUnder(within) && !(except && isUnder(except))).flatMap(
      ({ pattern, complaint }) =>
        [...text.matchAll(pattern)].map(({ 1: found, index }) => `${at(index)}: ${complaint(found)}`),
    ),
  ];
}

/** One circle for each import that closes one. `texts` maps each file to its content. */
export function circlesAmong(texts) {
  const done = new Set();
  const circles = [];
  const visit = (file, path) => {
    if (path.includes(file)) circles.push(`circle: ${[...path.slice(path.indexOf(file)), file].join(' -> ')}`);
    else if (texts.has(file) && !done.has(file)) {
      for (const { target } of importsOf(file, texts.get(file))) visit(target, [...path, file]);
      done.add(file);
    }
  };
  for (const file of texts.keys()) visit(file, []);
  return circles;
}

function importsOf(file, text) {
  return [...text.matchAll(IMPORT)]
    .filter(([, specifier]) => specifier.startsWith('.'))
    .map(({ 1: specifier, index }) => ({ target: join(dirname(file), specifier).replace(/\.js$/, '.ts'), index }));
}

function againstOrder(file, target) {
  const [[layer, part], [targetLayer, targetPart]] = [file.split(sep), target.split(sep)];
  if (layer !== targetLayer)
    return layers[layer].includes(targetLayer) ? null : `${layer} may not import ${targetLayer}`;
  const isUpwards = parts[layer] && parts[layer].indexOf(targetPart) < parts[layer].indexOf(part);
  return isUpwards ? `${layer}/${part} may not import ${layer}/${targetPart}, which is above it` : null;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const files = Object.keys(layers)
    .flatMap(filesBelow)
    .filter((file) => file.endsWith('.ts'));
  const texts = new Map(files.map((file) => [file, readFileSync(join(root, file), 'utf8')]));
  const breaches = [...[...texts].flatMap(([file, text]) => breachesIn(file, text)), ...circlesAmong(texts)];
  console.log(breaches.length > 0 ? breaches.join('\n') : `Imports of ${files.length} files go one way.`);
  process.exitCode = breaches.length > 0 ? 1 : 0;
}
