/** A path through a circuit. Its bound k is `inputs.length - 1`. All values are 0 or 1. */
export interface Trace {
  /** By latch: the value in step 0. */
  readonly initial: Uint8Array;
  /** By step 0..k, then by input. */
  readonly inputs: readonly Uint8Array[];
  /** For a lasso, the step whose state follows step k, on all latches. Null for a finite path. */
  readonly loop: number | null;
}

export function boundOf(trace: Trace): number {
  return trace.inputs.length - 1;
}
