/** Messages about names that the design lacks, the same from every front end. */
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { didYouMean, InputError, type Place } from '../../../errors.js';
import { LIMITS } from '../../../limits.js';
import { readText } from '../../../text.js';
import type { Outline } from '../text/outline.js';

export function undeclared(name: string, at: Place, { tokens }: Outline): InputError {
  const names = new Set(tokens.filter(({ kind, text }) => kind === 'name' && text !== name).map(({ text }) => text));
  return new InputError(
    `"${name}" is not declared${didYouMean(name, names) || '; declare it, or correct its spelling'}`,
    at,
  );
}

export function noSuchModule(kind: string, name: string, at: Place, { units }: Outline, design: string): InputError {
  const file = fileThatDefines(name, [dirname(at.file), dirname(design)]);
  const near = didYouMean(
    name,
    units.map((unit) => unit.name),
  );
  const remedy = file
    ? `; add it with --file ${file}, or \`include that file`
    : near || '; add its file with --file, or `include it';
  return new InputError(`there is no ${kind} "${name}"${remedy}`, at);
}

function fileThatDefines(name: string, folders: readonly string[]): string | undefined {
  const defines = (path: string): boolean =>
    [...readText(path, LIMITS.verilogBytes).matchAll(/\b(?:module|interface|package)\s+([\w$]+)/g)].some(
      (match) => match[1] === name,
    );
  try {
    const paths = [...new Set(folders)].flatMap((folder) => readdirSync(folder).map((each) => join(folder, each)));
    return paths.find((path) => /\.s?vh?$/i.test(path) && defines(path));
  } catch {
    // It is only a hint.
    return undefined;
  }
}
