/** Starts the processes behind workers, some of them before they are asked for. */
import { totalmem } from 'node:os';
import { OwnChild } from './child.js';
import { compileCacheVariables } from './compile-cache.js';
import { type Program, programPath } from './own-programs.js';

const startedEarly = new Map<Program, OwnChild>();

/** `prefix` pins the process to its cores. */
export function startWorkerProcess(program: Program, prefix: readonly string[] = []): OwnChild {
  const early = prefix.length === 0 ? startedEarly.get(program) : undefined;
  if (early) {
    startedEarly.delete(program);
    return early;
  }
  // Our own limit should end a job, not V8's much lower default.
  const flags = ['--expose-gc', `--max-old-space-size=${Math.floor(totalmem() / 2 ** 20)}`];
  return new OwnChild([...prefix, process.execPath, ...flags, programPath(program)], 'pipe', compileCacheVariables());
}

/** Lets these programs load on another core while `work` is still loading its own code. */
export async function withHeadStart<Value>(programs: readonly Program[], work: () => Promise<Value>): Promise<Value> {
  try {
    for (const program of programs) startedEarly.set(program, startWorkerProcess(program));
  } catch {
    // The work meets the same fault when it needs the process, and can then say so.
  }
  try {
    return await work();
  } finally {
    await Promise.all([...startedEarly.values()].map((child) => child.end()));
    startedEarly.clear();
  }
}
