import { spawnSync } from 'node:child_process';

/** Signals a process, or with a negative id its group. One that has gone already is no fault. */
export function signal(pid: number, name: 'SIGKILL' | 'SIGSTOP' | 'SIGCONT' | 'SIGINT'): void {
  if (process.platform === 'win32') {
    if (name === 'SIGKILL') spawnSync('taskkill', ['/F', '/T', '/PID', String(Math.abs(pid))], { stdio: 'ignore' });
    return;
  }
  try {
    process.kill(pid, name);
  } catch (error) {
    if (!['ESRCH', 'EPERM'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
  }
}
