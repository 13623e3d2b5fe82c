/** What a pair of jobs can show of a cost. Each is read so that more is worse. */

import type { Scope } from '../../store/acceptances.js';
import type { Sample } from '../../store/samples.js';
import type { FindingKind, GateMeasure } from '../finding.js';
import { isFinished, isTimeout, timeOf } from '../samples.js';
import type { GateSettings } from '../settings.js';

/** One job of each build, run one after the other on one core. */
export interface JobPair {
  readonly base: Sample;
  readonly head: Sample;
}

export interface PairedResult {
  readonly scope: Scope;
  readonly pairs: JobPair[];
}

interface QuantityDefinition {
  readonly measure: GateMeasure;
  readonly kinds: readonly [worse: FindingKind, better: FindingKind];
  /** Its part of the false-alarm rate. Time is the noisiest and the most asked for. */
  readonly share: number;
  /** How many pairs are taken before anything is concluded. */
  readonly firstPairs: number;
  /** Set if it is a fall that is worse. */
  readonly fallIsWorse?: true;
  /** Of base and head; null if the pair does not show it. */
  valuesOf(pair: JobPair): readonly [number | null, number | null] | null;
  /** The least ratio and the least difference that count. */
  leastOf(settings: GateSettings): readonly [number, number];
}

export type Quantity = 'time' | 'memory' | 'depth';

export const QUANTITIES: Readonly<Record<Quantity, QuantityDefinition>> = {
  time: {
    measure: 'cpuSeconds',
    kinds: ['slower', 'faster'],
    share: 0.7,
    firstPairs: 3,
    valuesOf: (pair) => (isSameWork(pair) || isOneTimeout(pair) ? [secondsOf(pair.base), secondsOf(pair.head)] : null),
    leastOf: ({ minRatio, minSeconds }) => [minRatio, minSeconds],
  },
  memory: {
    measure: 'memoryMb',
    kinds: ['more-memory', 'less-memory'],
    share: 0.05,
    firstPairs: 3,
    valuesOf: (pair) => (isSameWork(pair) ? [pair.base.memoryMb, pair.head.memoryMb] : null),
    leastOf: ({ minMemoryRatio, minMemoryMb }) => [minMemoryRatio, minMemoryMb],
  },
  depth: {
    measure: 'bound',
    kinds: ['slower', 'faster'],
    share: 0.05,
    // Each of its pairs costs twice the time limit.
    firstPairs: 2,
    fallIsWorse: true,
    valuesOf: ({ base, head }) =>
      isTimeout(base) && isTimeout(head) && (base.bound ?? head.bound) !== null
        ? [base.bound ?? 0, head.bound ?? 0]
        : null,
    // The limit falls within a step, so the same build may finish one more or one less.
    leastOf: ({ minRatio }) => [minRatio, 2],
  },
};

export const QUANTITY_NAMES = Object.keys(QUANTITIES) as readonly Quantity[];
/** The rest of the false-alarm rate, for whole engines. */
export const ENGINE_SHARE: number = QUANTITY_NAMES.reduce((rest, name) => rest - QUANTITIES[name].share, 1);

/** The values of those pairs that show the quantity, and the logarithm of how much worse the head is in each. */
export function readPairs(
  pairs: readonly JobPair[],
  quantity: Quantity,
  settings: GateSettings,
): { before: number[]; after: number[]; changes: number[] } {
  const { valuesOf, leastOf, fallIsWorse } = QUANTITIES[quantity];
  // A clock may read 0, which has no logarithm.
  const floor = Math.max(leastOf(settings)[1] / 10, 1e-6);
  const read = { before: [] as number[], after: [] as number[], changes: [] as number[] };
  for (const pair of pairs) {
    const [before = null, after = null] = valuesOf(pair) ?? [];
    if (before === null || after === null) continue;
    read.before.push(before);
    read.after.push(after);
    read.changes.push((fallIsWorse ? -1 : 1) * Math.log(Math.max(after, floor) / Math.max(before, floor)));
  }
  return read;
}

function isSameWork({ base, head }: JobPair): boolean {
  return isFinished(base) && isFinished(head) && base.verdict === head.verdict;
}

function isOneTimeout({ base, head }: JobPair): boolean {
  return (isTimeout(base) && isFinished(head)) || (isFinished(base) && isTimeout(head));
}

function secondsOf(job: Sample): number | null {
  return timeOf(job, 'cpuSeconds') ?? timeOf(job, 'wallSeconds');
}
