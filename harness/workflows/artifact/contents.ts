/** artifact.json: what an artifact holds and lacks. */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../../model/errors.js';
import { readText } from '../../../model/text.js';
import { parseJson, withShape } from '../../../results/exchange/document.js';

export const CONTENTS_FILE = 'artifact.json';
export const CONFIG_FILE = 'config.yaml';
export const RESULTS_FILE = 'data/runs.json';

/** Something that an engine needs and the artifact does not hold. */
export interface Lack {
  readonly engine: string;
  readonly kind: string;
  readonly name: string;
  readonly version: string | null;
  readonly sha256: string | null;
}

export interface Contents {
  readonly format: 'bmcbench-artifact';
  readonly version: 1;
  readonly run: string;
  readonly versions: Readonly<Record<string, string>>;
  readonly notIncluded: readonly Lack[];
  /** By path: the models, the engines and the results. The reader may have to edit the config. */
  readonly sha256: Readonly<Record<string, string>>;
}

const text = z.string();
const contents = z.object({
  format: z.literal('bmcbench-artifact'),
  version: z.literal(1, 'a later bmcbench wrote this, so upgrade'),
  run: text,
  versions: z.record(text, text),
  notIncluded: z.array(
    z.object({ engine: text, kind: text, name: text, version: text.nullable(), sha256: text.nullable() }),
  ),
  sha256: z.record(text, text),
});

export function readContents(folder: string): Contents {
  const file = join(folder, CONTENTS_FILE);
  if (!existsSync(file))
    throw new InputError(`there is no ${CONTENTS_FILE}; name a folder that "bmcbench publish --artifact" wrote`, {
      file: folder,
    });
  return withShape(parseJson(readText(file), file), contents, file);
}

export function sha256Of(file: string): string {
  return createHash('sha256').update(readFileSync(file)).digest('hex');
}
