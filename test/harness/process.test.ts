import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { runCommand } from '../../harness/job/command.js';
import { Slot } from '../../harness/job/slot.js';
import { CappedOutput } from '../../harness/process/output.js';
import { allowedCores, listProcesses } from '../../harness/process/procfs.js';
import { ProcessTree } from '../../harness/process/tree.js';
import { scratch } from '../support/cli.js';
import { ON_LINUX, until } from '../support/harness.js';
import { requireTool } from '../support/tools.js';

const LIMITS = { cpuSeconds: 20, memoryMb: null };

function slotWith(prefix = []) {
  const slot = new Slot(prefix);
  onTestFinished(() => slot.close());
  return (command) => runCommand(slot, command, scratch(), LIMITS);
}

test.runIf(ON_LINUX)("a root's time counts once, though it is seen gone before its exact time comes", async () => {
  const strangers = new Set(listProcesses());
  const root = spawn(process.execPath, ['-e', 'for (;;);'], { detached: true });
  onTestFinished(() => void root.kill('SIGKILL'));
  const tree = new ProcessTree(root.pid, 'no such mark', strangers);
  await until(() => tree.sample().cpuSeconds >= 0.2);
  root.kill('SIGKILL');
  await once(root, 'exit');
  const exitedRootSeconds = tree.sample().cpuSeconds + 0.01;
  expect(tree.sample({ exitedRootSeconds }).cpuSeconds).toBeCloseTo(exitedRootSeconds, 6);
});

test.runIf(ON_LINUX)("a command runs on its slot's core", async (context) => {
  const core = String(allowedCores().at(-1));
  const run = slotWith([requireTool(context, 'taskset'), '-c', core]);
  const { output } = await run([requireTool(context, 'cat'), '/proc/self/status']);
  expect(/Cpus_allowed_list:\s*(\S+)/.exec(output.stdout)[1]).toBe(core);
});

test('a command that cannot start leaves its slot fit for the next', async () => {
  const run = slotWith();
  await expect(run([process.execPath, 'a\0b'])).rejects.toThrow('cannot start the command');
  expect((await run([process.execPath, '-p', '6 * 7'])).output.stdout.trim()).toBe('42');
});

test.each([7, 32_768, 100_001])(
  'of output that comes in pieces of %i bytes, the start and the end are kept',
  (size) => {
    const text = Array.from({ length: 60_000 }, (_, line) => line).join('\n');
    const output = new CappedOutput(100, 70_000);
    for (let at = 0; at < text.length; at += size) output.append(Buffer.from(text.slice(at, at + size)));
    expect(output.take()).toBe(
      `${text.slice(0, 100)}\n[${text.length - 70_100} bytes left out]\n${text.slice(-70_000)}`,
    );
  },
);
