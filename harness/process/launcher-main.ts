/**
 * Starts a slot's outside commands, one at a time. Forking this small process is cheaper than forking the harness and
 * does not hold up the other slots, and the commands inherit its pinning.
 */
import { spawn } from 'node:child_process';
import type { LaunchEvent, LaunchRequest } from './launcher.js';

// Reading `process.env` is slow.
const environment = { ...process.env };

function tell(event: LaunchEvent, whenSent?: () => void): void {
  process.send?.(event, () => whenSent?.());
}

function launch({ command: [program, ...args], cwd, mark }: LaunchRequest): void {
  // Before the fork, since on a shared core the command may run before `spawn` returns.
  const started = performance.now();
  const subprocess = spawn(program, args, {
    cwd,
    env: { ...environment, [mark.name]: mark.value },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: true,
    windowsHide: true,
  });
  subprocess.on('error', ({ message }) => tell({ kind: 'failed', message }));
  if (subprocess.pid === undefined) return;
  tell({ kind: 'started', pid: subprocess.pid });
  for (const stream of ['stdout', 'stderr'] as const) {
    subprocess[stream].on('data', (chunk: Buffer) => {
      // A flood must wait in the command's pipe, not pile up here.
      subprocess[stream].pause();
      tell({ kind: 'output', stream, chunk }, () => subprocess[stream].resume());
    });
  }
  subprocess.on('exit', (code, signal) =>
    tell({ kind: 'exited', exit: { code, signal }, wallSeconds: (performance.now() - started) / 1000 }),
  );
  subprocess.on('close', () => tell({ kind: 'closed' }));
}

process.on('message', (request: LaunchRequest) => {
  try {
    launch(request);
  } catch (error) {
    tell({ kind: 'failed', message: (error as Error).message });
  }
});
