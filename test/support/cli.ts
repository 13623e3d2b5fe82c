import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Writable } from 'node:stream';
// It keeps the folder that is current as it loads, which must not be a test's scratch folder.
import 'esbuild';
import { execa } from 'execa';
import { onTestFinished } from 'vitest';
import { main } from '../../harness/cli/program.js';

export const CLI = join(import.meta.dirname, '../../dist/programs/bmcbench.js');

/**
 * Runs the built command line as a process, and resolves whatever the exit status. It is for tests of the process
 * itself (signals, pipes, what is read at start-up) and of commands that run side by side; `cli` is much cheaper.
 */
export function bmcbench(args, options = {}) {
  return execa(process.execPath, [CLI, ...args], { reject: false, ...options });
}

let isRunning = false;

/** Runs the command line in this process, with a result like that of `bmcbench`. Its workers are real processes. */
export async function cli(args, { cwd = process.cwd(), env = {} } = {}) {
  if (isRunning) throw new Error('a process has one current folder; use bmcbench() for commands that run side by side');
  const [stdout, stderr] = [new Captured(), new Captured()];
  const before = { cwd: process.cwd(), env: Object.keys(env).map((name) => [name, process.env[name]]) };
  process.chdir(cwd);
  setVariables(Object.entries(env));
  isRunning = true;
  try {
    const exitCode = await main(args, { stdout, stderr });
    return { exitCode, stdout: stdout.text(), stderr: stderr.text() };
  } finally {
    isRunning = false;
    setVariables(before.env);
    process.chdir(before.cwd);
  }
}

function setVariables(entries) {
  for (const [name, value] of entries) {
    if (value === undefined) delete process.env[name];
    else process.env[name] = value;
  }
}

class Captured extends Writable {
  chunks = [];

  _write(chunk, _encoding, done) {
    this.chunks.push(chunk);
    done();
  }

  /** Without the last line's end, as execa gives it. */
  text() {
    return Buffer.concat(this.chunks).toString().replace(/\n$/, '');
  }
}

/** A folder with these files, removed when the test ends. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'bmcbench-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
