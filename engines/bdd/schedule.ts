/** A conjunct of a relation, as far as scheduling is concerned. */
interface Scheduled {
  readonly support: readonly number[];
}

/**
 * Orders conjuncts so that few variables are alive at once in their product, greedily, in the manner of Ranjan et al.
 * (1995). A conjunct scores for its share in each variable that is to be quantified, in full if it is the last to read
 * it, and pays for each variable that it brings in. `present` are the variables that the product has from the start.
 */
export function orderConjuncts<T extends Scheduled>(
  conjuncts: readonly T[],
  isQuantified: (variable: number) => boolean,
  present: ReadonlySet<number>,
): T[] {
  const readers = new Map<number, Set<number>>();
  for (const [index, { support }] of conjuncts.entries()) {
    for (const variable of support) readers.set(variable, (readers.get(variable) ?? new Set<number>()).add(index));
  }
  const alive = new Set(present);
  const scores = new Float64Array(conjuncts.length);
  const credit = (variable: number, sign: number): void => {
    const waiting = readers.get(variable) as Set<number>;
    const worth = (isQuantified(variable) ? 1 / waiting.size : 0) - (alive.has(variable) ? 0 : 1);
    for (const index of waiting) scores[index] += sign * worth;
  };
  for (const variable of readers.keys()) credit(variable, 1);

  return conjuncts.map(() => {
    let best = 0;
    for (let index = 1; index < scores.length; index++) if (scores[index] > scores[best]) best = index;
    for (const variable of conjuncts[best].support) {
      credit(variable, -1);
      readers.get(variable)?.delete(best);
      alive.add(variable);
      credit(variable, 1);
    }
    scores[best] = Number.NEGATIVE_INFINITY;
    return conjuncts[best];
  });
}
