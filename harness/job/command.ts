/** Runs and measures one outside command. */
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { constants } from 'node:os';
import { type Breach, Budget, type Limits, SAMPLE_MILLISECONDS } from '../process/budget.js';
import { type Exit, nextActivity } from '../process/child.js';
import { HAS_PROCFS } from '../process/procfs.js';
import { gnuTime } from '../process/programs.js';
import type { ToolOutput } from '../techniques/tool.js';
import type { Slot } from './slot.js';

export interface CommandResult {
  readonly output: ToolOutput;
  /** Whether the middle of its standard output was left out. */
  readonly outputCut: boolean;
  /** Null if we killed it. */
  readonly exit: Exit | null;
  readonly breach: Breach | null;
  readonly cpuSeconds?: number;
  readonly wallSeconds: number;
  readonly memoryMb?: number;
  readonly log: string;
}

export async function runCommand(
  slot: Slot,
  command: readonly string[],
  folder: string,
  limits: Limits,
): Promise<CommandResult> {
  const time = gnuTime();
  const reportFile = `${folder}.time`;
  const child = await slot.startCommand(
    time ? [time, '-f', '%U %S %M', '-o', reportFile, ...command] : command,
    folder,
  );
  const budget = new Budget(limits);
  // `time` itself is not the command's.
  const ownMemoryOnly = { withoutRoot: time !== null };

  let breach: Breach | null = null;
  // Without `time`, a short command is known only from samples, so the first ones come quickly.
  for (let pause = time ? SAMPLE_MILLISECONDS : 1; !breach; pause = Math.min(2 * pause, SAMPLE_MILLISECONDS)) {
    if (!child.exit) await nextActivity([child], pause);
    if (child.exit) break;
    const usage = child.tree.sample(ownMemoryOnly);
    breach = budget.checkRunning(usage.cpuSeconds, usage.memoryMb);
  }
  const wallSeconds = child.wallSeconds ?? budget.wallSeconds;
  const { exit } = child;
  child.tree.pause();
  const report = time && exit ? readReport(reportFile) : null;
  const { cpuSeconds, memoryMb } = child.tree.sample({ ...ownMemoryOnly, exitedRootSeconds: report?.cpuSeconds });
  breach = budget.checkFinished(cpuSeconds, Math.max(memoryMb, report?.memoryMb ?? 0)) ?? breach;
  await child.end();
  rmSync(reportFile, { force: true });
  if (child.failure) throw child.failure;

  const ownExit = exit && report?.signal ? { code: null, signal: report.signal } : exit;
  const outputCut = child.stdout.isCut;
  return {
    outputCut,
    output: { stdout: child.stdout.take(''), stderr: child.stderr.take(), exitCode: ownExit?.code ?? null },
    exit: ownExit,
    breach,
    wallSeconds,
    ...(HAS_PROCFS && { cpuSeconds, memoryMb: budget.peakMemoryMb || undefined }),
    log: child.log.take(),
  };
}

function readReport(file: string): { cpuSeconds: number; memoryMb: number; signal?: string } | null {
  const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
  const figures = /^([\d.]+) ([\d.]+) (\d+)$/m.exec(text);
  if (!figures) return null;
  const signalNumber = Number(/terminated by signal (\d+)/.exec(text)?.[1]);
  return {
    cpuSeconds: Number(figures[1]) + Number(figures[2]),
    memoryMb: Number(figures[3]) / 1024,
    signal: Object.entries(constants.signals).find(([, number]) => number === signalNumber)?.[0],
  };
}
