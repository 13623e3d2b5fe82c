/**
 * Where the author's files go in the artifact. Files that belong together keep their places relative to each other,
 * since they include and import each other by those. The folders above them, which tell who the author is, are cut off.
 */
import { chmodSync, copyFileSync, mkdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';

export function isWithin(folder: string, path: string): boolean {
  const below = relative(folder, path);
  return below.split(sep)[0] !== '..' && !isAbsolute(below);
}

/** A name that is safe for a file, and not among those taken, to which it is added. */
export function freeName(wanted: string, taken: Set<string>): string {
  const stem =
    wanted
      .replace(/[^\w.-]+/g, '-')
      .replace(/^[.-]+/, '')
      .slice(0, 60) || 'files';
  let name = stem;
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem}-${copy}`;
  taken.add(name.toLowerCase());
  return name;
}

export interface Group {
  readonly name: string;
  /** The main one first. */
  readonly files: readonly string[];
  /** Those that are searched for some of the files. */
  readonly folders?: readonly string[];
}

export class Layout {
  /** From the author's folders to the artifact's. None lies within another. */
  readonly roots = new Map<string, string>();
  private readonly files: ReadonlySet<string>;

  constructor(below: string, groups: readonly Group[]) {
    this.files = new Set(groups.flatMap(({ files }) => files));
    const wanted = new Map(groups.flatMap((group) => rootsOf(group).map((root) => [root, group.name] as const)));
    const taken = new Set<string>();
    for (const [root, name] of [...wanted].sort(([a], [b]) => a.length - b.length))
      if (this.placeOf(root) === undefined) this.roots.set(root, `${below}/${freeName(name, taken)}`);
    if (this.roots.size === 1) this.roots.set([...this.roots.keys()][0], below);
  }

  /** From the artifact's folder, with forward slashes. Undefined for a path outside all groups. */
  placeOf(path: string): string | undefined {
    const [root, place] = [...this.roots].find(([folder]) => isWithin(folder, path)) ?? [];
    return root === undefined ? undefined : [place, ...relative(root, path).split(sep)].filter(Boolean).join('/');
  }

  /** Returns the copies' places. */
  copyInto(folder: string): string[] {
    return [...this.files].map((file) => {
      const place = this.placeOf(file) as string;
      mkdirSync(dirname(join(folder, place)), { recursive: true });
      copyFileSync(file, join(folder, place));
      chmodSync(join(folder, place), statSync(file).mode & 0o100 ? 0o755 : 0o644);
      return place;
    });
  }
}

/** One for all that lie in one project, and further ones for what lies far away. */
function rootsOf({ files, folders = [] }: Group): string[] {
  const roots: string[] = [];
  for (const folder of new Set([...files.map((file) => dirname(file)), ...folders])) {
    const shared = roots.map((root) => commonFolder(root, folder));
    const near = shared.findIndex(isProject);
    if (near >= 0) roots[near] = shared[near];
    else roots.push(folder);
  }
  return roots;
}

function commonFolder(a: string, b: string): string {
  let folder = a;
  while (!isWithin(folder, b) && folder !== dirname(folder)) folder = dirname(folder);
  return folder;
}

/** Neither the home folder, nor one above it, nor one such as /tmp or /data. */
function isProject(folder: string): boolean {
  return !isWithin(folder, homedir()) && dirname(dirname(folder)) !== dirname(folder);
}
