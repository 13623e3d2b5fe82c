/** Finding what is worth plotting in a run. */
import { groupBy } from '../records/group-by.js';
import { byInstance, isComplete, type Results } from '../records/outcome.js';
import type { Instance, Stored } from '../records/records.js';

/** Instances that differ only in their size. */
interface Family {
  readonly name: string;
  readonly members: readonly Stored<Instance>[];
}

export function familiesOf({ instances }: Results): Family[] {
  const sized = instances.filter(({ series, size }) => series !== null && size !== null);
  const groups = groupBy(sized, ({ series, property }) =>
    property === '0' ? String(series) : `${series} #${property}`,
  );
  return [...groups].filter(([, members]) => members.length > 1).map(([name, members]) => ({ name, members }));
}

/** Between problems much smaller than this, a large ratio says nothing. */
const FEW_CLAUSES = 1000;

/** Where the encodings differ most in their clauses, with a preference for long curves. */
export function mostTellingInstance(results: Results): Stored<Instance> | undefined {
  const scored = byInstance(results).map(({ instance, outcomes }) => {
    const sized = outcomes.flatMap((outcome) => (outcome?.clauses && isComplete(outcome) ? outcome : []));
    const clauses = sized.map((outcome) => Number(outcome.clauses));
    const depth = Math.min(...sized.map(({ bound }) => bound ?? 0));
    const contrast = 0.01 + Math.log((Math.max(...clauses) + FEW_CLAUSES) / (Math.min(...clauses) + FEW_CLAUSES));
    return { instance, score: sized.length === 0 ? -1 : sized.length * contrast * Math.log1p(depth) };
  });
  return scored.sort((a, b) => b.score - a.score)[0]?.instance;
}
