/**
 * Wilcoxon's signed-rank test (1945). If neither of two engines is better, each difference is as likely to have either
 * sign, so the sum of the ranks of the positive ones has a known distribution, whatever that of the times is.
 */
import { errorFunction } from 'simple-statistics';
import { groupBy } from '../records/group-by.js';

/** Up to here the distribution is counted exactly, ties included, in at most some 30 million additions. */
const MOST_EXACT = 300;

export interface RankTest {
  /** Two-sided. */
  readonly p: number;
  /** Whether the positive differences outweigh the others. */
  readonly isPositive: boolean;
}

/** Zeros are dropped, and infinite differences share the highest rank. Null if all are zero. */
export function signedRankTest(differences: readonly number[]): RankTest | null {
  const sorted = differences.filter((value) => value !== 0).sort((a, b) => Math.abs(a) - Math.abs(b) || 0);
  if (sorted.length === 0) return null;
  // Twice the mean rank of each run of ties, which is a whole number.
  const ranks: number[] = [];
  for (const { length } of groupBy(sorted, Math.abs).values()) {
    const rank = 2 * ranks.length + length + 1;
    for (let i = 0; i < length; i++) ranks.push(rank);
  }
  const total = sorted.length * (sorted.length + 1);
  const positive = ranks.reduce((sum, rank, i) => sum + (sorted[i] > 0 ? rank : 0), 0);
  const smaller = Math.min(positive, total - positive);
  const tail = ranks.length <= MOST_EXACT ? exactTail(ranks, smaller) : normalTail(ranks, total / 2 - smaller);
  return { p: Math.min(1, 2 * tail), isPositive: positive > smaller };
}

/** The chance that a random subset of the ranks sums to at most `most`. */
function exactTail(ranks: readonly number[], most: number): number {
  const subsets = new Float64Array(most + 1);
  subsets[0] = 1;
  for (const rank of ranks) for (let sum = most; sum >= rank; sum--) subsets[sum] += subsets[sum - rank];
  return subsets.reduce((sum, count) => sum + count, 0) / 2 ** ranks.length;
}

function normalTail(ranks: readonly number[], distance: number): number {
  const deviation = Math.sqrt(ranks.reduce((sum, rank) => sum + rank ** 2, 0)) / 2;
  return (1 - errorFunction(distance / deviation / Math.SQRT2)) / 2;
}

/** Holm's correction (1979): with these, the chance of any false finding in the whole table is at most the level. */
export function holmAdjusted(tests: readonly (RankTest | null)[]): (RankTest | null)[] {
  const order = tests.filter((test) => test !== null).sort((a, b) => a.p - b.p);
  const adjusted = new Map<RankTest | null, RankTest>();
  let p = 0;
  for (const [rank, test] of order.entries()) {
    p = Math.max(p, Math.min(1, test.p * (order.length - rank)));
    adjusted.set(test, { ...test, p });
  }
  return tests.map((test) => adjusted.get(test) ?? null);
}
