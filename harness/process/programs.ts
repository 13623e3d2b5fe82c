import { spawnSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { HAS_PROCFS } from './procfs.js';

/** The absolute path of an executable, given by a path or by a name on PATH. */
export function findProgram(name: string): string | null {
  const folders = /[\\/]/.test(name) ? ['.'] : (process.env.PATH ?? '').split(delimiter);
  const endings = process.platform === 'win32' ? ['', '.exe'] : [''];
  return (
    folders.flatMap((folder) => endings.map((ending) => resolve(folder, name + ending))).find(isExecutable) ?? null
  );
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

let gnuTimePath: string | null | undefined;

/** GNU time, which gets a command's exact final figures from the kernel. Node does not expose them. */
export function gnuTime(): string | null {
  if (gnuTimePath === undefined) {
    const path = HAS_PROCFS ? findProgram('time') : null;
    gnuTimePath = path && /GNU/i.test(String(spawnSync(path, ['--version']).output)) ? path : null;
  }
  return gnuTimePath;
}
