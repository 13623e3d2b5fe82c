import type { Say } from '../say.js';

/** How long work tells how it is going, and is told to stop. */
export interface Watching {
  readonly signal: AbortSignal;
  readonly say: Say;
  /** A line that the next one replaces. */
  progress(text: string, secondsLeft: number | null): void;
}
