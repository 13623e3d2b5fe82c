import { z } from 'zod';
import { READING_OPTIONS, type ReadingKey, type ReadingOption, type ReadingOptions } from '../model/reading-options.js';

type ReadingShape = { [Key in ReadingKey]: z.ZodOptional<z.ZodType<ReadingOptions[Key], ReadingOptions[Key]>> };

/** These reading options as the keys of a manifest's model, or of a config's `read`. */
export function readingShape(keys: readonly ReadingKey[]): ReadingShape {
  const entries = keys.map((key) => [
    key,
    schemaOf(READING_OPTIONS[key]).optional().describe(READING_OPTIONS[key].help),
  ]);
  return Object.fromEntries(entries) as ReadingShape;
}

function schemaOf({ argument, choices, most }: ReadingOption): z.ZodType {
  if (argument === undefined) return z.boolean();
  if (choices) return z.enum(choices);
  if (most !== undefined) return z.int().min(0).max(most);
  // YAML reads a name such as 3 as a number.
  return z.preprocess(
    (value) => (typeof value === 'number' ? String(value) : value),
    z.string().min(1, 'it is empty; give a value or leave the key out'),
  );
}
