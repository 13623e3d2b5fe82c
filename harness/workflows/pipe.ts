/** A model is read several times, by several processes, so one that comes through a pipe is saved first. */
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError } from '../../model/errors.js';
import { formatOf, formatOfContent } from '../../model/formats.js';
import { LIMITS } from '../../model/limits.js';
import { isPipe, tooLarge, unpack } from '../../model/text.js';
import { Reaper } from '../process/reaper.js';

const STANDARD_INPUT = /^(-|\/dev\/stdin|\/dev\/fd\/0)$/;
/** To a child process such a path means something else, even if a plain file is behind it. */
const OWN_DESCRIPTOR = /^\/(dev|proc\/self)\/fd\/\d+$/;

export interface SavedModel {
  readonly path: string;
  /** A text with the name that the user gave in place of `path`. */
  named(text: string): string;
}

export function isReadOnce(file: string): boolean {
  return STANDARD_INPUT.test(file) || OWN_DESCRIPTOR.test(file) || isPipe(file);
}

/** `-` stands for standard input. Anything that is no pipe is passed on as it is. */
export async function withSavedModel<Result>(
  name: string,
  use: (saved: SavedModel) => Promise<Result>,
): Promise<Result> {
  if (!isReadOnce(name)) return use({ path: name, named: (text) => text });
  const bytes = unpack(await readToEnd(name), name, LIMITS.fileBytes);
  if (bytes.length === 0)
    throw new InputError('nothing came through the pipe; check the command that writes the model', { file: name });
  const folder = mkdtempSync(join(Reaper.get().scratchFolder, 'pipe-'));
  const ending = formatOf(name) ? /\.(\w+?)(?:\.gz)?$/i.exec(name)?.[1] : formatOfContent(bytes).ending;
  const path = join(folder, `piped.${ending}`);
  const shown = name === '-' ? 'standard input' : name;
  const named = (text: string): string => text.replaceAll(path, shown).replaceAll(basename(path), shown);
  try {
    writeFileSync(path, bytes);
    return await use({ path, named });
  } catch (error) {
    throw error instanceof InputError ? new InputError(named(error.message)) : error;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function readToEnd(name: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of STANDARD_INPUT.test(name) ? process.stdin : createReadStream(name)) {
    size += chunk.length;
    if (size > LIMITS.fileBytes) throw tooLarge(name, LIMITS.fileBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
