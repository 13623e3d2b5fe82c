/** What Linux tells about processes without privileges. Every reader copes with a process that has just gone. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

/** BMCBENCH_PORTABLE makes Linux behave like the systems without /proc. */
export const HAS_PROCFS: boolean = !process.env.BMCBENCH_PORTABLE && existsSync('/proc/self/stat');

/** USER_HZ, which is 100 on every architecture that Node runs on. */
const TICKS_PER_SECOND = 100;

export interface ProcessStatus {
  readonly parent: number;
  readonly session: number;
  /** With the id, this tells a process from a later one that reuses the id. */
  readonly startTicks: number;
  /** User and system time of all its threads. */
  readonly ownSeconds: number;
  /** The same for the descendants that it has waited for. */
  readonly reapedSeconds: number;
}

export function listProcesses(): number[] {
  return HAS_PROCFS ? readdirSync('/proc').map(Number).filter(Number.isInteger) : [];
}

/** The id that the kernel gave out last. While it stays the same, no process was started. */
export function newestProcessId(): string {
  return read('/proc/loadavg').split(' ')[4] ?? '';
}

export function readStatus(pid: number): ProcessStatus | null {
  const text = read(`/proc/${pid}/stat`);
  if (text === '') return null;
  // The command's name, in parentheses, may hold anything. Index 0 below is field 3 of proc(5).
  const fields = text
    .slice(text.lastIndexOf(')') + 2)
    .split(' ', 20)
    .map(Number);
  return {
    parent: fields[1],
    session: fields[3],
    startTicks: fields[19],
    ownSeconds: (fields[11] + fields[12]) / TICKS_PER_SECOND,
    reapedSeconds: (fields[13] + fields[14]) / TICKS_PER_SECOND,
  };
}

/** Resident memory now, and the most since the process started or `resetPeakMemory`. */
export function readMemory(pid: number): { currentMb: number; peakMb: number } {
  const text = read(`/proc/${pid}/status`);
  const megabytes = (field: RegExp): number => Number(field.exec(text)?.[1] ?? 0) / 1024;
  return { currentMb: megabytes(/^VmRSS:\s*(\d+)/m), peakMb: megabytes(/^VmHWM:\s*(\d+)/m) };
}

export function resetPeakMemory(): void {
  try {
    writeFileSync('/proc/self/clear_refs', '5');
  } catch {
    // Some sandboxes forbid it. The peak then includes start-up, which errs on the safe side.
  }
}

export function environmentHolds(pid: number, text: string): boolean {
  return read(`/proc/${pid}/environ`).includes(text);
}

/** The cores that this process may use, those on different physical cores first. */
export function allowedCores(): number[] {
  const cores = parseCoreList(/^Cpus_allowed_list:\s*(\S+)/m.exec(read('/proc/self/status'))?.[1] ?? '');
  const siblingRank = (core: number): number =>
    Math.max(0, parseCoreList(read(`/sys/devices/system/cpu/cpu${core}/topology/thread_siblings_list`)).indexOf(core));
  const ranks = new Map(cores.map((core) => [core, siblingRank(core)]));
  return cores.sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
}

function parseCoreList(list: string): number[] {
  return [...list.matchAll(/(\d+)(?:-(\d+))?/g)].flatMap(([, first, last = first]) =>
    Array.from({ length: Number(last) - Number(first) + 1 }, (_, offset) => Number(first) + offset),
  );
}

function read(path: string): string {
  try {
    return HAS_PROCFS ? readFileSync(path, 'utf8') : '';
  } catch {
    return '';
  }
}
