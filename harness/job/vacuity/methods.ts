/** The two methods that ask about one set at a time. Each yields its sets, and reads the answers from what is known. */
import { isInside, type Knowledge, membersOf, type OccurrenceSet, setOf } from './knowledge.js';

/** 2^16 runs take about an hour even on a toy. */
export const MOST_FOR_SUBSETS = 16;

/** Every set but the empty one, the small ones first, so that a time limit still leaves the single occurrences. */
export function* subsets(occurrences: readonly number[]): Generator<OccurrenceSet> {
  let all: number[][] = [[]];
  for (const index of occurrences) all = [...all, ...all.map((members) => [...members, index])];
  for (const members of all.slice(1).sort((a, b) => a.length - b.length)) yield setOf(members);
}

/**
 * The single occurrences, and then only sets that have no subset known to be needed and lie in none known to be vacuous.
 *
 * Growing them by one occurrence at a time would still visit all 2^n subsets of a property that is vacuous throughout.
 * So each grows at once to a greatest set that could be vacuous. If it is, it is maximal. If not, a least part of it that
 * is to blame splits all candidates that hold it (Gunopulos et al. 1997). What stays undecided counts as needed.
 */
export function* search(occurrences: readonly number[], known: Knowledge): Generator<OccurrenceSet> {
  const singles = occurrences.map((index) => setOf([index]));
  yield* singles;
  let candidates = [setOf(occurrences.filter((_, position) => known.isVacuous(singles[position])))];
  function* isVacuous(set: OccurrenceSet): Generator<OccurrenceSet, boolean> {
    if (known.isVacuous(set) === null) yield set;
    return known.isVacuous(set) === true;
  }

  for (let candidate = candidates.pop(); candidate !== undefined; candidate = candidates.pop()) {
    if (yield* isVacuous(candidate)) continue;
    let blamed = candidate;
    for (const index of membersOf(candidate)) {
      const smaller = blamed ^ setOf([index]);
      if (!(yield* isVacuous(smaller))) blamed = smaller;
    }
    candidates = without(blamed, [...candidates, candidate]);
  }
}

/** The greatest parts of the candidates that do not hold all of the blamed set. */
function without(blamed: OccurrenceSet, candidates: readonly OccurrenceSet[]): OccurrenceSet[] {
  const spared = candidates.filter((candidate) => !isInside(blamed, candidate));
  const parts = candidates
    .filter((candidate) => isInside(blamed, candidate))
    .flatMap((candidate) => membersOf(blamed).map((index) => candidate ^ setOf([index])));
  return [...spared, ...parts.filter((part) => !spared.some((other) => isInside(part, other)))];
}
