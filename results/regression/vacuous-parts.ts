/** Compares two vacuity reports on one property, which may have been edited in between. */
import { type Occurrence, oneLine, type VacuityReport } from '../records/vacuity.js';

/** The occurrences that are vacuous now and were not, be it alone or together. */
export function newlyVacuous(before: VacuityReport, now: VacuityReport): Occurrence[] {
  const alone = newly(before, now, true);
  if (alone.length > 0 || !before.complete || !hasSameOccurrences(before, now)) return alone;
  const grown = now.maximal.find((set) => !before.maximal.some((old) => set.every((index) => old.includes(index))));
  return (grown ?? []).map((index) => now.occurrences[index]);
}

/** The occurrences that mattered and may no longer. */
export function newlyUndecided(before: VacuityReport, now: VacuityReport): Occurrence[] {
  return newly(before, now, null);
}

/**
 * After an edit the places mean nothing, so occurrences are counted by their text. One of a new text may be an old one
 * renamed, and so counts only if the whole property has more in doubt than it had.
 */
function newly(before: VacuityReport, now: VacuityReport, finding: true | null): Occurrence[] {
  const found = inDoubt(now.occurrences).filter(({ vacuous }) => vacuous === finding);
  if (hasSameOccurrences(before, now)) return found.filter(({ index }) => before.occurrences[index].vacuous === false);
  const hasMore = (earlier: readonly Occurrence[], later: readonly Occurrence[]): boolean =>
    inDoubt(later).filter(({ vacuous }) => vacuous || finding === null).length > inDoubt(earlier).length;
  return found.filter((occurrence) => {
    const [earlier, later] = [before, now].map(({ occurrences }) =>
      occurrences.filter((other) => isAlike(occurrence, other)),
    );
    return earlier.length > 0 ? hasMore(earlier, later) : hasMore(before.occurrences, now.occurrences);
  });
}

/** Vacuous or undecided. */
function inDoubt(occurrences: readonly Occurrence[]): Occurrence[] {
  return occurrences.filter(({ polarity, vacuous }) => polarity !== 'mixed' && vacuous !== false);
}

function hasSameOccurrences({ occurrences: some }: VacuityReport, { occurrences: others }: VacuityReport): boolean {
  return some.length === others.length && some.every((occurrence, index) => isAlike(occurrence, others[index]));
}

function isAlike(one: Occurrence, other: Occurrence): boolean {
  return one.polarity === other.polarity && oneLine(one.text) === oneLine(other.text);
}
