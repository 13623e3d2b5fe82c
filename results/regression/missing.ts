/** Results that earlier runs had and this one lacks. */
import { counted } from '../records/format.js';
import { groupBy } from '../records/group-by.js';
import type { Run } from '../records/records.js';
import type { Finding } from './finding.js';
import { earlierNights, findingAbout, type History, type ResultHistory } from './result-history.js';
import { groupSubject } from './words.js';

export interface Absence {
  readonly result: ResultHistory;
  readonly lastSeen: number;
  /** Only `missing` is a regression. `not-run`: the run is unfinished, one shard, or a probe. */
  readonly cause: 'missing' | 'filter' | 'not-run';
}

export function absences(history: History, results: readonly ResultHistory[]): Absence[] {
  const { runs } = history;
  const run = runs[runs.length - 1];
  const isWhole = run.status === 'finished' && run.config?.shard === undefined && run.role !== 'probe';
  const related = [...runs.keys()].filter((night) => history.results.some(({ nights }) => nights[night].length > 0));

  return results.flatMap((result): Absence[] => {
    if (result.tonight.length > 0) return [];
    const nights = earlierNights(history, result, 'answer');
    // What was tried once, some time ago, was an experiment.
    const belonged = nights.length > 1 || nights.some((night) => night === related[0] || night === related.at(-2));
    if (!belonged) return [];
    // A filter excuses only what it takes away, and it did not take away what an earlier run with that filter had.
    const isAskedFor = filterOf(run) === null || nights.some((night) => filterOf(runs[night]) === filterOf(run));
    const cause = !isAskedFor ? 'filter' : isWhole ? 'missing' : 'not-run';
    return [{ result, lastSeen: nights[nights.length - 1], cause }];
  });
}

/** A whole engine or suite that is gone is one finding. */
export function missing(history: History, absent: readonly Absence[]): Finding[] {
  const present = history.results.filter(({ tonight }) => tonight.length > 0);
  const engines = new Set(present.map(({ scope }) => scope.engine));
  const suites = new Set(present.map(({ scope }) => scope.suite));
  const claim = { kind: 'missing', status: 'regression', text: 'missing from the run' } as const;
  const findings = absent
    .filter(({ cause }) => cause === 'missing')
    .map(({ result, lastSeen }) => findingAbout(history, result, lastSeen, claim));

  const wholeOf = ({ engine, suite }: Finding): string =>
    JSON.stringify(
      engines.has(engine) ? (suites.has(suite) ? null : { suite, engine: null }) : { suite: null, engine },
    );
  return [...groupBy(findings, wholeOf)].flatMap(([whole, group]) => {
    if (whole === 'null' || group.length === 1) return group;
    const scope = { ...JSON.parse(whole), instance: null, property: null };
    const text = `missing from the run (${counted(group.length, 'result')})`;
    return [{ ...group[0], ...scope, subject: groupSubject(scope), text, instanceId: null }];
  });
}

function filterOf({ config }: Run): string | null {
  const parts = Object.entries(config?.filter ?? {}).filter(([, values]) => values?.length > 0);
  return parts.length > 0 ? JSON.stringify(parts.sort()) : null;
}
