/** The one place where files become bytes and text, so that every reader accepts the same ways of saving them. */
import { AsyncLocalStorage } from 'node:async_hooks';
import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { InputError, messageOf } from './errors.js';
import { LIMITS } from './limits.js';

const FILE_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file; check the path',
  ENOTDIR: 'no such file; check the path',
  EISDIR: 'this is a folder; name a file in it',
  EACCES: 'permission denied; make the file readable',
};

const recorder = new AsyncLocalStorage<Set<string>>();

/** Adds to `files` every file that `work` reads, which shows all that a model is made of, whatever its format. */
export function recordingReads<Result>(files: Set<string>, work: () => Result): Result {
  return recorder.run(files, work);
}

/** The file's content, unpacked if it is gzipped. */
export function readBytes(file: string, maxBytes: number = LIMITS.fileBytes): Buffer {
  let bytes: Buffer | null;
  try {
    const stats = statSync(file);
    // A device such as /dev/zero has no size and no end.
    bytes = stats.size > maxBytes || stats.isCharacterDevice() ? null : readFileSync(file);
  } catch (error) {
    if (error instanceof RangeError) throw noMemory(file);
    throw new InputError(FILE_FAULTS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error), { file });
  }
  if (bytes === null) throw tooLarge(file, maxBytes);
  recorder.getStore()?.add(resolve(file));
  return unpack(bytes, file, maxBytes);
}

/** Whether the content can be read only once. */
export function isPipe(file: string): boolean {
  try {
    const stats = statSync(file);
    return stats.isFIFO() || stats.isSocket();
  } catch {
    return false;
  }
}

/** The bytes themselves, unless they are gzipped. */
export function unpack(bytes: Buffer, file: string, maxBytes: number): Buffer {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: maxBytes });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(file, maxBytes);
    if (error instanceof RangeError) throw noMemory(file);
    throw new InputError(`the gzip data is damaged or cut off (${messageOf(error)}); get the file again`, { file });
  }
}

/** Text without a byte-order mark and with line feeds only, from UTF-8, UTF-16 or, failing those, Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const text = new TextDecoder(detectEncoding(bytes)).decode(bytes);
  return text.includes('\r') ? text.replace(/\r+\n|\r/g, '\n') : text;
}

export function readText(file: string, maxBytes?: number): string {
  return decodeText(readBytes(file, maxBytes));
}

export function tooLarge(file: string, maxBytes: number): InputError {
  const limit = `${Math.floor(maxBytes / 2 ** 20)} MB`;
  return new InputError(`the content is larger than the limit of ${limit}; use a smaller file`, { file });
}

function noMemory(file: string): InputError {
  return new InputError('memory ran out while reading the file; shrink it, or allow more memory', { file });
}

function detectEncoding(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Without a mark, UTF-16 shows in the zero half of its first character: all our formats start in ASCII.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  const marked = first === 0xef && second === 0xbb;
  return marked || isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}
