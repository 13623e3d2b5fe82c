/**
 * A watchdog that outlives the harness by a moment. Its input is a pipe from the harness with lines "+pid" and "-pid".
 * When the pipe closes, however the harness ended, it kills what is left and removes the scratch folder.
 */
import { rmSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { environmentHolds, listProcesses } from './procfs.js';
import { signal } from './signal.js';

const [markPrefix, scratchFolder] = process.argv.slice(2);
const groups = new Set<number>();

for await (const line of createInterface({ input: process.stdin })) {
  if (line.startsWith('+')) groups.add(Number(line));
  else groups.delete(-Number(line));
}

for (const group of groups) signal(-group, 'SIGKILL');
const killed = new Set<number>();
for (let countBefore = -1; killed.size > countBefore; ) {
  countBefore = killed.size;
  for (const pid of listProcesses().filter((candidate) => environmentHolds(candidate, markPrefix))) {
    signal(pid, 'SIGKILL');
    killed.add(pid);
  }
}
rmSync(scratchFolder, { recursive: true, force: true, maxRetries: 3 });
