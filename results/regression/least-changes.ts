import { MEASURES } from '../records/measures.js';
import type { Tracked } from './change.js';
import type { FindingKind } from './finding.js';

interface LeastChange {
  readonly minRatio: number;
  /** In seconds, megabytes or units, as is `floor`. */
  readonly minDifference: number;
  /** A smaller value counts as this, since the ratio of two values near 0 means nothing. */
  readonly floor: number;
  readonly rise: FindingKind;
  readonly fall: FindingKind;
}

const BY_UNIT: Readonly<Record<'s' | 'MB' | '', LeastChange>> = {
  s: { minRatio: 1.1, minDifference: 0.01, floor: 0.001, rise: 'slower', fall: 'faster' },
  MB: { minRatio: 1.1, minDifference: 5, floor: 1, rise: 'more-memory', fall: 'less-memory' },
  '': { minRatio: 1, minDifference: 1, floor: 1, rise: 'larger', fall: 'smaller' },
};

/** The least change of level that is listed, and what it is called. Whether it is a regression is for the gate to say. */
export function leastChangeOf(measure: Tracked): LeastChange {
  return measure === 'bound' ? { ...BY_UNIT[''], rise: 'bound', fall: 'bound' } : BY_UNIT[MEASURES[measure].unit];
}
