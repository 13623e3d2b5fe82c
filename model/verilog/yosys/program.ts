/** Runs an installed Yosys in a folder of its own. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { LIMITS } from '../../limits.js';
import { breachOf, givenUp, type Invocation, type Outcome, WATCH_MILLISECONDS } from './invocation.js';

const TICKS_A_SECOND = 100;

export async function runProgram({ yosys, args, files, file }: Invocation): Promise<Outcome> {
  const cwd = mkdtempSync(join(tmpdir(), 'bmcbench-yosys-'));
  let watch: NodeJS.Timeout | undefined;
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    const child = execa(yosys.location, args, { cwd, stdin: 'ignore', reject: false, maxBuffer: LIMITS.fileBytes });
    const started = performance.now();
    let breach: string | null = null;
    watch = setInterval(() => {
      breach ??= breachOf(...(usageOf(child.pid) ?? [(performance.now() - started) / 1000, 0]));
      if (breach) child.kill('SIGKILL');
    }, WATCH_MILLISECONDS);
    const { stdout, stderr, failed, isMaxBuffer, signal, exitCode, code } = await child;
    if (breach || isMaxBuffer) throw givenUp(breach ?? `wrote over ${LIMITS.fileBytes >>> 20} MB`, file);
    return { output: stdout, messages: stderr, failure: failed ? (signal ?? code ?? `status ${exitCode}`) : null };
  } finally {
    clearInterval(watch);
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** Null where there is no /proc. The time on the clock then has to do. */
function usageOf(pid: number | undefined): [seconds: number, bytes: number] | null {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    // The twelfth field after the program's name is its user time.
    const ticks = stat.slice(stat.lastIndexOf(')') + 2).split(' ')[11];
    const kilobytes = /^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0;
    return [Number(ticks) / TICKS_A_SECOND, Number(kilobytes) * 1024];
  } catch {
    return null;
  }
}
