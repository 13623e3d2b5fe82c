import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { InputError } from '../../model/errors.js';

/** Asked first, so that a long search is not lost for a slip in a path. */
export function requireWritable(file: string): void {
  if (existsSync(file) && statSync(file).isDirectory())
    throw new InputError('this is a folder; name a file in it', { file });
  try {
    accessSync(existsSync(file) ? file : dirname(resolve(file)), constants.W_OK);
  } catch {
    throw new InputError('cannot write there; check that the folder exists and is writable', { file });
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
