import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  lstatSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import { InputError } from '../../model/errors.js';

/** Asked first, so that a long search is not lost for a slip in a path. */
export function requireWritable(file: string): void {
  if (existsSync(file) && statSync(file).isDirectory())
    throw new InputError('this is a folder; name a file in it', { file });
  if (!isWritable(existsSync(file) ? file : dirname(resolve(file))))
    throw new InputError('cannot write there; check that the folder exists and is writable', { file });
}

/** On a full disk this leaves the file as it was, or absent, and never half of it. */
export function writeOutput(file: string, content: string | Uint8Array): void {
  const old = lstatSync(file, { throwIfNoEntry: false });
  const draft = join(dirname(file), `.bmcbench-${process.pid}.part`);
  // A link, a pipe or a device must be written through, not replaced. So must a file that may not be replaced.
  const inPlace = !isWritable(dirname(file)) || (old && (!old.isFile() || old.nlink > 1 || !isWritable(file)));
  try {
    writeFileSync(inPlace ? file : draft, content);
    if (inPlace) return;
    if (old) chmodSync(draft, old.mode);
    renameSync(draft, file);
  } catch (error) {
    if (!inPlace) rmSync(draft, { force: true });
    if (!/^(ENOSPC|EDQUOT|EFBIG)$/.test(String((error as NodeJS.ErrnoException).code))) throw error;
    throw new InputError('there is no room to write this; free some space', { file });
  }
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** `out.3.aig` for `out.aig` and property 3. */
export function numbered(file: string, property: string): string {
  return `${file.slice(0, file.length - extname(file).length)}.${property}${extname(file)}`;
}

/** The same with another ending, if one is given: `out.3.kripke.json` for `out.wit` or `out.kripke.json`. */
export function numberedAs(file: string, number: string, ending?: string): string {
  if (ending === undefined) return numbered(file, number);
  const old = file.endsWith(`.${ending}`) ? `.${ending}` : extname(file);
  return `${file.slice(0, file.length - old.length)}.${number}.${ending}`;
}
