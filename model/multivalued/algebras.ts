/** Finds the algebra that a user names: a built-in one, or one's own in a JSON file. */
import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { z } from 'zod';
import { didYouMean, InputError, type Place } from '../errors.js';
import { readJson } from '../json.js';
import { Algebra } from './algebra.js';
import { ALGEBRA_NAMES, builtInAlgebra } from './built-in.js';
import { type AlgebraDescription, lawfulTables } from './laws.js';

const pairs = z.array(z.tuple([z.string(), z.string()], 'give each entry as a pair of names, such as ["no", "yes"]'));

export const algebraSchema: z.ZodType<AlgebraDescription> = z.strictObject({
  elements: z.array(z.string()),
  order: pairs,
  negation: pairs,
});

interface Naming {
  /** What a relative path is counted from. */
  readonly folder?: string;
  /** Where the name is written. */
  readonly place?: Place;
}

export function algebraCalled(name: string, naming: Naming = {}): Algebra {
  return findAlgebra(name, naming).algebra;
}

/** With the file that it was read from, if any. */
export function findAlgebra(name: string, { folder = '.', place }: Naming = {}): { algebra: Algebra; files: string[] } {
  const algebra = builtInAlgebra(name, place);
  if (algebra) return { algebra, files: [] };
  const file = isAbsolute(name) ? name : join(folder, name);
  if (name === '' || !existsSync(file)) {
    if (/[./\\]/.test(name)) throw new InputError(`there is no algebra file ${file}; check the path`, place);
    const choices = `; use a chain such as 3, a product such as 2x2 or 2^3, ${ALGEBRA_NAMES.join(', ')}, or a JSON file`;
    throw new InputError(`unknown algebra "${name}"${didYouMean(name, ALGEBRA_NAMES) || choices}`, place);
  }
  const { value, placeOf } = readJson(file, algebraSchema);
  return { algebra: new Algebra(name, lawfulTables(value, placeOf)), files: [file] };
}
