/** The suites that have a name: the manifests that come with the package, and the families. */
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DESIGNS } from './families/registry.js';
import { readManifest } from './manifest.js';
import { isFetched } from './public/location.js';

const FOLDER = fileURLToPath(new URL('manifests', import.meta.url));

interface SuiteListing {
  /** What `--suite` takes. */
  readonly name: string;
  readonly kind: 'built-in' | 'family' | 'public';
  readonly summary: string;
  /** For a family, its sizes; otherwise, whether it is ready to run. */
  readonly note: string;
}

export function listSuites(): SuiteListing[] {
  const manifests = [...namedManifests()].map(([name, file]): SuiteListing => {
    const { description: summary = '', origin } = readManifest(file).value;
    if (!origin) return { name, kind: 'built-in', summary, note: 'ready' };
    return { name, kind: 'public', summary, note: isFetched(origin) ? 'ready' : 'not fetched' };
  });
  const families = [...DESIGNS].map(([name, { family, variant }]): SuiteListing => {
    const { min, max, unit } = family.size;
    const summary = variant === undefined ? family.summary : family.variants[variant];
    return { name, kind: 'family', summary, note: `${min} to ${max} ${unit}` };
  });
  const ofKind = (wanted: SuiteListing['kind']): SuiteListing[] => manifests.filter(({ kind }) => kind === wanted);
  return [...ofKind('built-in'), ...families, ...ofKind('public')];
}

/** The file of each manifest that comes with the package, by name. */
export function namedManifests(): Map<string, string> {
  const names = readdirSync(FOLDER).map((file) => basename(file, '.yaml'));
  return new Map(names.sort().map((name) => [name, join(FOLDER, `${name}.yaml`)]));
}
