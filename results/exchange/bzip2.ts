import { createRequire } from 'node:module';
import { ResultsError } from '../records/errors.js';

interface Decoder {
  decode(input: Uint8Array, output: { writeByte(byte: number): void }, severalStreams: boolean): void;
}

/** The bytes themselves, unless they are compressed with bzip2, as BenchExec's results are. */
export function unpackBzip2(bytes: Buffer, file: string, maxBytes: number): Buffer {
  if (!/^BZh[1-9]1AY&SY/.test(bytes.toString('latin1', 0, 10))) return bytes;
  const decoder: Decoder = createRequire(import.meta.url)('seek-bzip');
  let [output, length] = [Buffer.alloc(2 ** 16), 0];
  const writeByte = (byte: number): void => {
    if (length === maxBytes)
      throw new ResultsError(
        `${file}: the content is larger than the limit of ${maxBytes / 2 ** 20} MB; use a smaller file`,
      );
    if (length === output.length) output = Buffer.concat([output], Math.min(maxBytes, 2 * length));
    output[length++] = byte;
  };
  try {
    decoder.decode(bytes, { writeByte }, true);
  } catch (error) {
    if (error instanceof ResultsError) throw error;
    throw new ResultsError(`${file}: the bzip2 data is damaged or cut off; get the file again`);
  }
  return output.subarray(0, length);
}
