import { formatDuration } from '../../results/records/format.js';
import { printable } from '../../results/render/printable.js';
import { styleOf } from '../../results/render/terminal.js';
import type { Watching } from '../workflows/commits/watching.js';
import { EXIT } from './failure.js';
import { whileInterruptible } from './interrupt.js';
import type { Io } from './io.js';

/** How often a log gets a line of progress. A terminal has one line, which is drawn again. */
const LOG_EVERY_MILLISECONDS = 15_000;

/** Runs long work for a person. Null if they interrupted it, in which case `advice` says how to go on. */
export function watched<Value>(
  io: Io,
  advice: string,
  work: (watching: Watching) => Promise<Value>,
): Promise<Value | null> {
  let loggedAt = performance.now();
  const clear = (): void => void (io.isTerminal && io.stderr.write('\r\x1b[K'));
  const say = (message: string): void => {
    clear();
    io.say(message);
  };
  const progress = (text: string, secondsLeft: number | null): void => {
    const line = printable(
      `${text}${secondsLeft === null ? '' : `; at most about ${formatDuration(secondsLeft)} left`}`,
    );
    if (io.isTerminal) return void io.stderr.write(`\r\x1b[K${line.slice(0, styleOf(io.stderr).width - 1)}`);
    if (performance.now() - loggedAt < LOG_EVERY_MILLISECONDS) return;
    loggedAt = performance.now();
    io.say(line);
  };
  return whileInterruptible(async (signal) => {
    try {
      return await work({ signal, say, progress });
    } catch (error) {
      if (!signal.aborted) throw error;
      say(`Interrupted. ${advice}`);
      io.status = EXIT.interrupted;
      return null;
    } finally {
      clear();
    }
  });
}
