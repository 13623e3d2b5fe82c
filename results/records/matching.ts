/** Finds the same instance in results that know it only by name, as another tool's do. */
import { isSolved, type Verdict } from './conclusion.js';
import { groupBy } from './group-by.js';
import { byInstance, isDisputed, type Results } from './outcome.js';
import type { Instance } from './records.js';

export const MODEL_ENDING: RegExp = /\.(aig|aag|btor2?|smv|s?v|sby|ya?ml)(\.(gz|bz2|xz))?$/i;

type Named = Pick<Instance, 'name' | 'property'> & Partial<Pick<Instance, 'hash'>>;

/**
 * Tables name a model with or without its ending, and from different folders. So two match if their file's stem and
 * property are the same, and neither has another candidate that shares as many of the folders above it. What stays in
 * doubt matches nothing, and nor do two models that were both read and found to differ.
 */
export function matchByName<A extends Named, B extends Named>(ours: readonly A[], theirs: readonly B[]): Map<A, B> {
  const lone = stemsWithOneProperty(ours, theirs);
  const keyOf = (one: Named): string => JSON.stringify([stemOf(one), lone.has(stemOf(one)) ? '0' : one.property]);
  const [own, other] = [groupBy(ours, keyOf), groupBy(theirs, keyOf)];
  const matches = new Map<A, B>();
  for (const [key, group] of own) {
    for (const one of group) {
      const partner = soleClosest(one, other.get(key) ?? []);
      const differs = one.hash && partner?.hash && one.hash !== partner.hash;
      if (partner && !differs && soleClosest(partner, group) === one) matches.set(one, partner);
    }
  }
  return matches;
}

interface AgreedAnswer {
  readonly verdict: Verdict;
  readonly value?: string;
}

/** The answers that these results agree on, for those of the instances that they have. */
export function agreedAnswers<A extends Named>(instances: readonly A[], results: Results): Map<A, AgreedAnswer> {
  const rows = new Map(byInstance(results).map((row) => [row.instance, row]));
  const answers = new Map<A, AgreedAnswer>();
  for (const [ours, theirs] of matchByName(instances, results.instances)) {
    const row = rows.get(theirs);
    const solved = row?.outcomes.filter(isSolved) ?? [];
    const best = solved.find((outcome) => outcome?.value) ?? solved[0];
    if (row && best && !isDisputed(row))
      answers.set(ours, { verdict: best.status as Verdict, ...(best.value && { value: best.value }) });
  }
  return answers;
}

/** Where one side has property 0 alone, and the other is a table that calls its only one by a name, as BenchExec does. */
function stemsWithOneProperty(ours: readonly Named[], theirs: readonly Named[]): Set<string> {
  const [own, other] = [groupBy(ours, stemOf), groupBy(theirs, stemOf)];
  const isFirst = (group: readonly Named[]): boolean => group.every(({ property }) => property === '0');
  const isNamed = (group: readonly Named[]): boolean =>
    group.every(({ property, hash }) => !hash && /\D/.test(property) && property === group[0].property);
  const stems = [...own].flatMap(([stem, a]) => {
    const b = other.get(stem);
    return b && ((isFirst(a) && isNamed(b)) || (isNamed(a) && isFirst(b))) ? [stem] : [];
  });
  return new Set(stems);
}

function stemOf(one: Named): string {
  return partsOf(one)[0];
}

/** The stem, then the folders outwards. */
function partsOf({ name }: Named): string[] {
  return name.replace(MODEL_ENDING, '').split(/[/\\]/).reverse();
}

function soleClosest<Candidate extends Named>(one: Named, candidates: readonly Candidate[]): Candidate | undefined {
  if (candidates.length < 2) return candidates[0];
  const parts = partsOf(one);
  const scores = candidates.map((candidate) => {
    if (candidate.name === one.name) return Infinity;
    const others = partsOf(candidate);
    const shared = parts.findIndex((part, i) => part !== others[i]);
    return shared < 0 ? parts.length : shared;
  });
  const best = scores.reduce((a, b) => Math.max(a, b));
  return scores.indexOf(best) === scores.lastIndexOf(best) ? candidates[scores.indexOf(best)] : undefined;
}
