/** What is known of the sets of a property's occurrences. Subsets of a vacuous set are vacuous, so two antichains say it all. */

/** Bit i stands for occurrence i. */
export type OccurrenceSet = bigint;

export function setOf(members: readonly number[]): OccurrenceSet {
  return members.reduce((set, index) => set | (1n << BigInt(index)), 0n);
}

export function membersOf(set: OccurrenceSet): number[] {
  return [...set.toString(2)].reverse().flatMap((bit, index) => (bit === '1' ? index : []));
}

export function isInside(inner: OccurrenceSet, outer: OccurrenceSet): boolean {
  return (inner & outer) === inner;
}

export class Knowledge {
  /** The greatest sets that are known to be vacuous, and the least that are known not to be. */
  private vacuous: OccurrenceSet[];
  private needed: OccurrenceSet[] = [];
  private readonly undecided: OccurrenceSet[] = [];

  /** None of the `maximal` sets may lie inside another. */
  constructor(maximal: readonly OccurrenceSet[] = []) {
    this.vacuous = [...maximal];
  }

  /** Null if nothing known settles it. */
  isVacuous(set: OccurrenceSet): boolean | null {
    if (set === 0n || this.vacuous.some((known) => isInside(set, known))) return true;
    return this.needed.some((known) => isInside(known, set)) ? false : null;
  }

  /** Returns false if the answer contradicts an earlier one, and is then not taken. */
  add(set: OccurrenceSet, isVacuous: boolean | null): boolean {
    const known = this.isVacuous(set);
    if (known !== null) return isVacuous === null || isVacuous === known;
    if (isVacuous === null) this.undecided.push(set);
    else if (isVacuous) this.vacuous = [...this.vacuous.filter((other) => !isInside(other, set)), set];
    else this.needed = [...this.needed.filter((other) => !isInside(set, other)), set];
    return true;
  }

  /** Whether some challenge got no answer, and no other has settled it since. */
  get hasGaps(): boolean {
    return this.undecided.some((set) => this.isVacuous(set) === null);
  }

  /** In dictionary order. */
  get maximal(): number[][] {
    return this.vacuous.map(membersOf).sort((a, b) => {
      const differs = a.findIndex((index, position) => index !== b[position]);
      return a[differs] - b[differs];
    });
  }
}
