#!/usr/bin/env node
import { reportFailure } from './failure.js';
import { main } from './program.js';

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exitCode = reportFailure(error, process);
  process.exit();
});
// A run is worth more than its progress lines.
process.stderr.on('error', () => {});

// Past a quota on file size, a write should fail with a message and not end the process.
if (process.platform !== 'win32') process.on('SIGXFSZ', () => {});

process.exitCode = await main(process.argv.slice(2));
