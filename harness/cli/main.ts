#!/usr/bin/env node
import { reportFailure } from './failure.js';
import { createProgram } from './program.js';

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exitCode = reportFailure(error);
  process.exit();
});
// A run is worth more than its progress lines.
process.stderr.on('error', () => {});

// Past a quota on file size, a write should fail with a message and not end the process.
if (process.platform !== 'win32') process.on('SIGXFSZ', () => {});

try {
  await (await createProgram(process.argv[2])).parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}
