/** A head that fails now and then. One that always fails is found by the gate's own rule. */
import type { Sample } from '../../store/samples.js';
import { isFinished, isTimeout } from '../samples.js';
import type { JobPair, PairedResult } from './quantities.js';

export interface Intermittent {
  readonly failures: readonly Sample[];
  readonly isProved: boolean;
}

/** If both builds failed as often, so many in a row would fall on the head less than once in a hundred. */
const PROVING_FAILURES = 7;

/** Null unless the head failed in some pairs, and the base in none. */
export function intermittentFailure({ pairs }: PairedResult): Intermittent | null {
  if (!pairs.every(({ base }) => isFinished(base))) return null;
  const failures = pairs.filter(isFailure).map(({ head }) => head);
  if (failures.length === 0 || !pairs.some(({ head }) => isFinished(head))) return null;
  return { failures, isProved: failures.length >= PROVING_FAILURES };
}

/** A time-out close to the base's time is noise, and a wrong answer is a finding of its own. */
function isFailure({ base, head }: JobPair): boolean {
  if (isFinished(head) || head.wrong !== null) return false;
  return !isTimeout(head) || 2 * (base.cpuSeconds ?? base.wallSeconds ?? 0) < (head.timeLimit ?? 0);
}
