/** A slowdown of a whole engine may show long before any one of its results does, or be too small in each to count. */

import { groupBy } from '../../records/group-by.js';
import { estimateChange, intervalOf, NO_SCATTER, stakeOnRise } from '../../statistics/paired.js';
import type { GateSettings } from '../settings.js';
import type { PairedResult } from './quantities.js';
import { ENGINE_SHARE } from './quantities.js';
import type { Standing } from './standing.js';

export interface EngineStanding<Result extends PairedResult = PairedResult> {
  readonly engine: string;
  readonly members: readonly Standing<Result>[];
  readonly ratio: number;
  readonly interval: readonly [number, number];
  readonly isProved: boolean;
}

const SMALLEST_ENGINE = 2;

/** The engines that are slower as a whole, or seem to be. */
export function slowerEngines<Result extends PairedResult>(
  standings: readonly Standing<Result>[],
  { minGroupRatio, minSeconds, falseAlarmRate }: GateSettings,
): EngineStanding<Result>[] {
  const timed = standings.filter(({ quantity, isTimedOut }) => quantity === 'time' && !isTimedOut);
  const engines = groupBy(timed, ({ result }) => String(result.scope.engine));
  return [...engines].flatMap(([engine, all]) => {
    // Below the clock's resolution a ratio says nothing, and many such would hide the rest.
    const members = all.filter(({ before, after }) => Math.max(before, after) >= minSeconds / 2);
    const changes = members.map(({ ratio }) => Math.log(ratio)).sort((a, b) => a - b);
    const lost = members.reduce((sum, { before, after }) => sum + after - before, 0);
    // A few slow results are not a slow engine.
    if (
      members.length < SMALLEST_ENGINE ||
      lost < minSeconds ||
      changes[(changes.length - 1) >> 1] < Math.log(minGroupRatio)
    )
      return [];
    const pairs = members.flatMap((member) => member.changes);
    const { change } = estimateChange(changes, NO_SCATTER);
    const { margin } = estimateChange(pairs, NO_SCATTER);
    if (change <= margin) return [];
    const isProved = stakeOnRise(pairs) >= engines.size / (falseAlarmRate * ENGINE_SHARE);
    return [{ engine, members, ratio: Math.exp(change), interval: intervalOf(change, margin), isProved }];
  });
}
