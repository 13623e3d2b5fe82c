/** Notices that this process did not run: after Ctrl-Z, in a paused container, or on a laptop that slept. */

const TICK_MILLISECONDS = 250;
/** A busy machine can hold a process up for a second, but hardly for this long. */
const LEAST_SUSPENSION_MILLISECONDS = 2000;

export interface Watched<Value> {
  readonly value: Value;
  /** In all, and the part of that in which this process stood still. */
  readonly seconds: number;
  readonly suspendedSeconds: number;
}

export async function noticingSuspension<Value>(work: () => Promise<Value>): Promise<Watched<Value>> {
  // The calendar's clock, since on Linux the monotonic one sleeps with the machine.
  const started = Date.now();
  let [lastTick, suspended] = [started, 0];
  const tick = (): void => {
    const gap = Date.now() - lastTick;
    if (gap >= LEAST_SUSPENSION_MILLISECONDS) suspended += gap;
    lastTick += gap;
  };
  const timer = setInterval(tick, TICK_MILLISECONDS).unref();
  try {
    const value = await work();
    tick();
    return { value, seconds: (lastTick - started) / 1000, suspendedSeconds: suspended / 1000 };
  } finally {
    clearInterval(timer);
  }
}
