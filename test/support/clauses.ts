/** Clauses of three literals over these variables. One in ten has only `smallest`. */
export function randomClauses(random, variables, count, smallest = 3) {
  return Array.from({ length: count }, () =>
    random
      .shuffled(variables)
      .slice(0, random.chance(0.1) ? smallest : 3)
      .map((variable) => 2 * variable + random.below(2)),
  );
}
