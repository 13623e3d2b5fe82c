/** The child's end of a worker: requests come on standard input, and messages leave on descriptor 3. */
import { writeSync } from 'node:fs';
import { InputError, messageOf } from '../../model/errors.js';
import { saveCompileCache } from '../process/compile-cache.js';
import { encodeFrame, FrameDecoder } from './frames.js';
import type { Failure, Request, Services, WorkerMessage } from './protocol.js';

const CHANNEL = 3;
const ALLOCATION_FAILED = /allocation failed|out of memory|(Map|Set) maximum size exceeded/i;

export async function serve(services: Services): Promise<void> {
  saveCompileCache();
  const decoder = new FrameDecoder<Request>();
  for await (const chunk of process.stdin) {
    for (const { service, request } of decoder.push(chunk)) {
      try {
        send({ reply: { value: await services[service](request as never) } });
      } catch (error) {
        send({ reply: { failure: failureOf(error) } });
      }
    }
  }
}

/** Synchronous, because an engine never returns to the event loop between its steps. */
export function send(message: WorkerMessage): void {
  const frame = encodeFrame(message);
  for (let written = 0; written < frame.length; ) {
    try {
      written += writeSync(CHANNEL, frame, written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
    }
  }
}

/** Classes are told by name, since a plug-in may bring its own copy of this package. */
export function failureOf(error: unknown): Failure {
  const message = messageOf(error);
  const name = error instanceof Error ? error.name : '';
  if (error instanceof InputError || name === 'InputError') return { reason: 'error', message, badInput: true };
  if (name === 'OutOfMemory' || (name === 'RangeError' && ALLOCATION_FAILED.test(message)))
    return { reason: 'memout', message };
  console.error(error);
  const { syscall, code } = (error ?? {}) as NodeJS.ErrnoException;
  return { reason: 'error', message, code: syscall && code };
}
