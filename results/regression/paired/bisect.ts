/** Names the commit behind each change. All measuring and all of git is behind `Laboratory`. */
import type { Culprit, Worsening } from '../../records/bisection.js';
import { groupBy } from '../../records/group-by.js';

export interface Range {
  readonly good: string;
  readonly bad: string;
}

export interface Lead extends Range {
  readonly change: Worsening;
}

/** Its questions throw `BudgetSpent` when they may measure no more. */
export interface Laboratory {
  /** The commits after `good` up to `bad`, each a child of the one before, by first parents where it can. */
  path(range: Range): Promise<string[]>;
  /** The branches that a merge brought in beside `previous`, each from its fork. None for another commit. */
  mergedIn(commit: string, previous: string): Promise<Range[]>;
  /** Whether the head has this change, which the base lacks. Null if it does not build, or cannot tell. */
  shows(base: string, head: string, change: Worsening, attempt: number): Promise<boolean | null>;
  /** All that is proved worse in the head, among these results. */
  changes(base: string, head: string, results: readonly string[], attempt: number): Promise<readonly Worsening[]>;
}

export class BudgetSpent extends Error {}

interface Found extends Pick<Culprit, 'commits' | 'doubt'> {
  readonly change: Worsening;
  /** The two commits between which the change was seen directly; and the same on the lead's own path. */
  readonly step?: Range;
  readonly outerStep?: Range;
}

/** One wrong decision leads a search astray for good, so a search whose last step is not confirmed starts again. */
const ATTEMPTS = 3;

export async function findCulprits(laboratory: Laboratory, leads: readonly Lead[]): Promise<Culprit[]> {
  const pending = [...leads];
  const culprits: Culprit[] = [];
  while (pending.length > 0) {
    const lead = pending.sort((a, b) => a.change.seconds - b.change.seconds).shift() as Lead;
    const found = await locate(laboratory, lead);
    record(culprits, found);
    const { step, outerStep } = found;
    if (!step || !outerStep) continue;
    try {
      const explained = await explainedBy(laboratory, step, outerStep, pending);
      for (const [other, change] of explained) {
        pending.splice(pending.indexOf(other), 1);
        record(culprits, { ...found, change });
      }
      pending.push(...(await furtherLeads(laboratory, outerStep, [lead, ...explained.keys()], pending)));
    } catch (error) {
      if (!(error instanceof BudgetSpent)) throw error;
    }
  }
  return culprits;
}

/** The same kind of harm to some of the same results. Without its rivals' evidence, a wrong answer shows as a flip. */
export function isSameChange(a: Worsening, b: Worsening): boolean {
  const classOf = ({ kind, quantity }: Worsening): string => quantity ?? (kind === 'flipped' ? 'wrong' : kind);
  return classOf(a) === classOf(b) && a.symptom === b.symptom && a.results.some((result) => b.results.includes(result));
}

async function locate(laboratory: Laboratory, lead: Lead): Promise<Found> {
  const { good, change } = lead;
  const line = [good, ...(await laboratory.path(lead))];
  let [low, high] = [0, line.length - 1];
  try {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      [low, high] = [0, line.length - 1];
      const skipped = new Set<number>();
      for (let next = nearestToMiddle(low, high, skipped); next !== null; next = nearestToMiddle(low, high, skipped)) {
        const shows = await laboratory.shows(good, line[next], change, attempt);
        if (shows === null) skipped.add(next);
        else if (shows) high = next;
        else low = next;
      }
      const step = { good: line[low], bad: line[high] };
      const confirmed = await sameChangeIn(laboratory, step, change, attempt);
      if (!confirmed) continue;
      const commits = line.slice(low + 1, high + 1);
      if (commits.length > 1) return { change: confirmed, commits, doubt: 'unbuilt', step, outerStep: step };
      const inside = await insideMerge(laboratory, step, confirmed);
      return { ...(inside ?? { change: confirmed, commits, doubt: null, step }), outerStep: step };
    }
    return { change, commits: line.slice(1), doubt: 'unconfirmed' };
  } catch (error) {
    if (!(error instanceof BudgetSpent)) throw error;
    return { change, commits: line.slice(low + 1, high + 1), doubt: 'budget' };
  }
}

/** Null if no merged branch has the change by itself, so that it is the merge's own. */
async function insideMerge(laboratory: Laboratory, step: Range, change: Worsening): Promise<Found | null> {
  for (const branch of await laboratory.mergedIn(step.bad, step.good)) {
    const seen = await sameChangeIn(laboratory, branch, change, 0);
    if (seen) return locate(laboratory, { ...branch, change: seen });
  }
  return null;
}

async function sameChangeIn(
  laboratory: Laboratory,
  { good, bad }: Range,
  change: Worsening,
  attempt: number,
): Promise<Worsening | undefined> {
  return (await laboratory.changes(good, bad, change.results, attempt)).find((seen) => isSameChange(seen, change));
}

/** One commit often harms many results, and one direct look spares each of them a search. */
async function explainedBy(
  laboratory: Laboratory,
  step: Range,
  outerStep: Range,
  pending: readonly Lead[],
): Promise<Map<Lead, Worsening>> {
  const candidates: Lead[] = [];
  for (const lead of pending) {
    const line = [lead.good, ...(await laboratory.path(lead))];
    if (line.includes(outerStep.good) && line.includes(outerStep.bad)) candidates.push(lead);
  }
  const seen = candidates.length === 0 ? [] : await laboratory.changes(step.good, step.bad, resultsOf(candidates), 0);
  return new Map(
    candidates.flatMap((lead) => {
      const change = seen.find((one) => isSameChange(one, lead.change));
      return change ? [[lead, change]] : [];
    }),
  );
}

/** A result may have been harmed twice, or slowed before it was broken. So both sides of a culprit are looked at again. */
async function furtherLeads(
  laboratory: Laboratory,
  step: Range,
  solved: readonly Lead[],
  pending: readonly Lead[],
): Promise<Lead[]> {
  const leads: Lead[] = [];
  for (const alike of groupBy(solved, ({ good, bad }) => `${good} ${bad}`).values()) {
    const sides = [
      { good: alike[0].good, bad: step.good },
      { good: step.bad, bad: alike[0].bad },
    ];
    for (const { good, bad } of sides.filter((side) => side.good !== side.bad)) {
      const changes = await laboratory.changes(good, bad, resultsOf(alike), 0);
      const fresh = changes.filter((change) => !pending.some((lead) => isSameChange(lead.change, change)));
      leads.push(...fresh.map((change) => ({ good, bad, change })));
    }
  }
  return leads;
}

function resultsOf(leads: readonly Lead[]): string[] {
  return [...new Set(leads.flatMap(({ change }) => change.results))];
}

function nearestToMiddle(low: number, high: number, skipped: ReadonlySet<number>): number | null {
  const between = Array.from({ length: high - low - 1 }, (_, i) => low + 1 + i).filter((i) => !skipped.has(i));
  return between.length === 0 ? null : between[(between.length - 1) >> 1];
}

function record(culprits: Culprit[], { change, commits, doubt }: Found): void {
  const { symptom: _symptom, quantity: _quantity, results: _results, seconds: _seconds, ...told } = change;
  const index = culprits.findIndex(
    (known) => known.kind === told.kind && known.engine === told.engine && known.commits.join() === commits.join(),
  );
  const known = culprits[index];
  if (!known) culprits.push({ ...told, commits, doubt, also: [] });
  else if (![known.subject, ...known.also].includes(told.subject))
    culprits[index] = { ...known, also: [...known.also, told.subject] };
}
