/** Nothing links a design to its property files but their names. */
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';

/** In the order that numbers their formulas. */
const PROPERTY_EXTENSIONS = ['.ctl', '.inv', '.ltl'] as const;

function stemOf(path: string): string {
  const unpacked = path.replace(/\.gz$/i, '');
  return unpacked.slice(0, unpacked.length - extname(unpacked).length);
}

/** `a.ctl`, `a.inv` and `a.ltl` for `a.v`, as far as they exist. */
export function propertyFilesFor(model: string): string[] {
  return PROPERTY_EXTENSIONS.map((extension) => stemOf(model) + extension).filter((path) => existsSync(path));
}

/**
 * The .fair file with the property file's stem, or else the model's. Failing those, the only one beside the property
 * file that fits the model and does not share its stem with some other file, to which it would belong.
 */
export function fairnessFileFor(
  model: string,
  properties: string | undefined,
  fits: (path: string) => boolean,
): string | undefined {
  const named = [properties ?? model, model].map((path) => `${stemOf(path)}.fair`).find((path) => existsSync(path));
  if (named !== undefined || properties === undefined) return named;
  const neighbours = filesBeside(properties);
  const isSpare = (path: string): boolean => neighbours.filter((other) => stemOf(other) === stemOf(path)).length === 1;
  const fitting = neighbours.filter((path) => extname(path) === '.fair' && isSpare(path) && fits(path));
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** For a model that has no property: the property files in its folder, which may be meant for it. */
export function suggestPropertyFiles(model: string): string[] {
  const names = filesBeside(model)
    .filter((path) => PROPERTY_EXTENSIONS.some((extension) => path.endsWith(extension)))
    .map((path) => basename(path));
  return names.length === 0
    ? []
    : [`no formula was found by the model's stem; --properties could name ${names.join(', ')}`];
}

function filesBeside(path: string): string[] {
  const folder = dirname(path);
  return (existsSync(folder) ? readdirSync(folder) : []).sort().map((name) => join(folder, name));
}
