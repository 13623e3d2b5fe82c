/** JSON files that people write. The YAML reader knows lines but is slow, so it is asked only once there is a fault. */
import { z } from 'zod';
import { InputError, messageOf, type Place } from './errors.js';
import { placeOf } from './expression/source.js';
import { readText } from './text.js';
import { readYaml, type YamlFile } from './yaml.js';

const MAX_BYTES = 16 * 2 ** 20;
const QUOTED_BEFORE = 10;

export function readJson<Schema extends z.ZodType>(file: string, schema: Schema): YamlFile<z.output<Schema>> {
  const text = readText(file, MAX_BYTES);
  const placeAt = (offset: number): Place => placeOf({ source: { name: file, text, kind: 'file' }, offset });
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    const { cause, offset } = locate(messageOf(error), text);
    throw new InputError(`this is not JSON (${cause}); check its commas, quotes and brackets`, placeAt(offset));
  }
  refuseLostKeys(text, placeAt);
  const parsed = schema.safeParse(data);
  if (!parsed.success) return readYaml(file, schema);
  return { value: parsed.data, placeOf: (path) => readYaml(file, z.unknown()).placeOf(path) };
}

/** V8 gives the fault's position, or quotes the text around it, or has reached the end. */
function locate(message: string, text: string): { cause: string; offset: number } {
  const [, cause, position] = /^(.*?)(?: in JSON)? at position (\d+)/.exec(message) ?? [];
  if (cause) return { cause, offset: Number(position) };
  const [, unexpected, token, isCut, quoted] = /^(Unexpected token '(.)'), (\.\.\.)?"(.*)"/s.exec(message) ?? [];
  if (!unexpected) return { cause: 'it ends too early', offset: text.length };
  const within = isCut ? QUOTED_BEFORE : quoted.indexOf(token);
  return { cause: unexpected.replace(/\s/g, ' '), offset: Math.max(0, text.indexOf(quoted) + within) };
}

/** `JSON.parse` keeps the last of two equal keys without a word, and zod drops `__proto__`. */
function refuseLostKeys(text: string, placeAt: (offset: number) => Place): void {
  const open: Set<string>[] = [];
  for (const { 0: token, 1: quoted, 2: colon, index } of text.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g)) {
    if (token === '{') open.push(new Set());
    else if (token === '}') open.pop();
    else if (colon) {
      const [key, keys] = [JSON.parse(quoted), open[open.length - 1]];
      if (key === '__proto__') throw new InputError(`${quoted} cannot be a name; choose another`, placeAt(index));
      if (keys.has(key)) throw new InputError(`the key ${quoted} is given twice; keep one`, placeAt(index));
      keys.add(key);
    }
  }
}
