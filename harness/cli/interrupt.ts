/** Aborts on Ctrl-C or a request to terminate. A second one ends the process at once; the watchdog then cleans up. */
export async function whileInterruptible<Value>(work: (signal: AbortSignal) => Promise<Value>): Promise<Value> {
  const controller = new AbortController();
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  let firstAt = 0;
  const abort = (): void => {
    // npm passes on a Ctrl-C that we have had from the terminal too.
    if (controller.signal.aborted && performance.now() - firstAt > 500) process.exit(130);
    firstAt ||= performance.now();
    controller.abort();
  };
  for (const name of signals) process.on(name, abort);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of signals) process.off(name, abort);
  }
}
