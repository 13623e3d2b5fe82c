#!/usr/bin/env node
/** Imports next to nothing, so that the workers of `check` start before the command line itself has loaded. */
import { useCompileCache } from '../process/compile-cache.js';
import { withHeadStart } from '../process/worker-process.js';

useCompileCache();

const argv = process.argv.slice(2);
const isPlainCheck = argv[0] === 'check' && !argv.some((word) => /^(--config|--help|-h)/.test(word));
// Every Node process would spend 70 ms on reading these, and only a config's own engines could need them.
if (isPlainCheck) delete process.env.NODE_EXTRA_CA_CERTS;

process.exitCode = await withHeadStart(isPlainCheck ? ['untimed', 'engine'] : [], async () => {
  const [{ reportFailure }, { main }] = await Promise.all([import('./failure.js'), import('./program.js')]);
  // A reader such as `head` may leave early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exitCode = reportFailure(error, process);
    process.exit();
  });
  // A run is worth more than its progress lines.
  process.stderr.on('error', () => {});
  // Past a quota on file size, a write should fail with a message and not end the process.
  if (process.platform !== 'win32') process.on('SIGXFSZ', () => {});
  return main(argv);
});
