/** The format of a suite's YAML file. */

import { z } from 'zod';
import { READING_KEYS } from '../model/reading-options.js';
import { readYaml, type YamlFile } from '../model/yaml.js';
import { readingShape } from './reading-schema.js';
import type { Expectation } from './suite.js';

const ANSWER = /^(holds|fails)(?: \((.+)\))?(?:(?<=^fails.*|\(system\)) at (\d{1,15}))?$/;

const answer = z
  .string()
  .regex(ANSWER, 'write "holds", "fails", or "fails at 7" with the shortest bound; for a goal, "holds (system) at 7"')
  .transform((text): Expectation => {
    const [, verdict, value, bound] = ANSWER.exec(text) ?? [];
    return {
      verdict: verdict as Expectation['verdict'],
      bound: bound === undefined ? null : Number(bound),
      ...(value && { value }),
    };
  });

const text = z.string().min(1, 'it is empty; give a value or leave the key out');
const index = z.int().min(0);

/** A macro's text or a parameter's value. A key without a value, or with `true`, is 1. */
const verilogText = z
  .union([z.string(), z.number(), z.literal(true), z.null()], 'give a number or Verilog text, or leave the entry out')
  .transform((value) => (value === null || value === true ? '1' : String(value)));

const formula = z
  .strictObject({ name: text.optional(), ltl: text.optional(), ctl: text.optional(), expected: answer.optional() })
  .refine(({ ltl, ctl }) => (ltl === undefined) !== (ctl === undefined), 'give each formula either "ltl" or "ctl"');

const item = z
  .strictObject({
    path: text.optional(),
    family: text.optional(),
    sizes: z.array(index).min(1, 'give at least one size').optional(),
    name: text.optional(),
    ...readingShape(READING_KEYS),
    files: z.array(text).optional(),
    includes: z.array(text).optional(),
    defines: z.record(text, verilogText).optional(),
    parameters: z.record(text, verilogText).optional(),
    cover: z.boolean().optional(),
    task: text.optional(),
    formulas: z.array(formula).min(1, 'give at least one formula').optional(),
    only: z
      .array(z.union([index, text]))
      .min(1, 'give at least one property')
      .optional(),
    expected: z
      .union([answer, z.record(z.string().regex(/^\d+$/), answer, 'give answers by property index, as in "0: holds"')])
      .optional(),
    series: z.strictObject({ name: text, size: z.number() }).optional(),
  })
  .refine(({ path, family }) => (path === undefined) !== (family === undefined), 'give either "path" or "family"');

const INNER_PATH = 'give a relative path without ".."';
/** Never above the folder that it is counted from, since a manifest may come from anyone. */
const innerPath = text.refine((path) => !/^[/\\]|^[a-z]:|(^|[/\\])\.\.([/\\]|$)/i.test(path), INNER_PATH);

const origin = z.strictObject({
  repository: text,
  commit: z.string().regex(/^[0-9a-f]{7,64}$/, "give the commit's hash, in quotes"),
  path: innerPath.default('.'),
  sha256: z.record(
    innerPath,
    z.string().regex(/^[0-9a-f]{64}$/, 'give 64 hexadecimal digits, as sha256sum prints them'),
    INNER_PATH,
  ),
});

const manifest = z.strictObject({
  name: text.optional(),
  description: text.optional(),
  credit: text.optional(),
  origin: origin.optional(),
  models: z.array(z.union([text, item])).min(1, 'name at least one model'),
});

type Manifest = YamlFile<z.output<typeof manifest>>;
export type ManifestItem = z.output<typeof item>;
/** Where the files of a suite that has to be fetched come from. */
export type Origin = z.output<typeof origin>;

export const MANIFEST_FILE_NAME: RegExp = /\.(ya?ml|json)$/i;

export function readManifest(file: string): Manifest {
  return readYaml(file, manifest);
}
