/** How a config declares a command as an engine. */
import { resolve } from 'node:path';
import { z } from 'zod';
import { kindOfPath } from '../../../suites/folder.js';

/** Stands for the folder in which the tool was built. */
export const BUILD = '{build}';
const PLACEHOLDERS = ['{model}', '{witness}', '{certificate}', '{bound}', '{seed}', BUILD];

/** Numbers are welcome among the words, since YAML reads `-k, 10` as one. */
export const commandWords = z
  .array(z.union([z.string(), z.number()], 'put each placeholder in quotes, as in "{model}"').pipe(z.coerce.string()), {
    error: 'give the program and its arguments as a list, such as [aigbmc, "{model}", "{bound}"]; no shell splits it',
  })
  .min(1, 'name the program');

const command = commandWords.superRefine((given, context) => {
  const unknown = given
    .flatMap((word) => word.match(/(?<!\$)\{[a-z]+\}/g) ?? [])
    .find((found) => !PLACEHOLDERS.includes(found));
  if (unknown) context.addIssue(`${unknown} stands for nothing; use ${PLACEHOLDERS.join(', ')}`);
});

/** An exit status, or a pattern for a line of standard output. */
const sign = z.union([
  z.int().min(0).max(255),
  z.string().min(1).refine(isPattern, 'this is not a regular expression'),
]);

export const commandDeclaration = z.strictObject({
  command: command.describe(`a program and its arguments, with ${PLACEHOLDERS.join(', ')}`),
  version: z
    .union([z.string(), commandWords])
    .optional()
    .describe("the command's version, or a command that prints it"),
  format: z
    .enum(['binary', 'ascii', 'btor2', 'source'])
    .optional()
    .describe('what the command reads: a form of AIGER, BTOR2, or BTOR2 where that is the source and else AIGER'),
  liveness: z.boolean().optional().describe('false if the command cannot check justice properties'),
  verdicts: z
    .strictObject({ holds: sign.optional(), fails: sign.optional(), unknown: sign.optional() })
    .optional()
    .describe('for a command that prints no witness: the exit status or pattern that means each verdict'),
});

export type CommandDeclaration = z.output<typeof commandDeclaration>;

/** A job runs in a folder of its own, so each word that names a file beside the config becomes its full path. */
export function anchorWords(given: readonly string[], folder: string): string[] {
  return given.map((word) => {
    // The value of --rules=my.txt may be a file too.
    const [, flag = '', value] = /^(--?[\w-]+=)?(.*)$/s.exec(word) as RegExpExecArray;
    return /[./\\]/.test(value) && kindOfPath(resolve(folder, value)) === 'file' ? flag + resolve(folder, value) : word;
  });
}

function isPattern(text: string): boolean {
  try {
    return Boolean(new RegExp(text));
  } catch {
    return false;
  }
}
