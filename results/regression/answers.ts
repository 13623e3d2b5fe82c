/** The gravest findings, which need no statistics: wrong, flipped and missing answers. */

import { isSolved } from '../records/conclusion.js';
import { counted } from '../records/format.js';
import { groupBy } from '../records/group-by.js';
import type { Finding } from './finding.js';
import { earlierNights, findingAbout, type History, type ResultHistory } from './result-history.js';
import { groupSubject } from './words.js';

export function wrongOrFlipped(history: History, result: ResultHistory): Finding | null {
  const wrong = result.tonight.find((job) => job.wrong !== null);
  const solvedNights = earlierNights(history, result, 'answer', isSolved);
  if (wrong) {
    const text = `wrong answer "${wrong.verdict}": ${wrong.wrong}`;
    return findingAbout(history, result, solvedNights.at(-1) ?? null, {
      kind: 'wrong',
      status: 'regression',
      text,
      jobId: wrong.id,
    });
  }
  // The first answer stands until another is accepted, so that a flip does not become the norm by lasting.
  const expected = result.nights[solvedNights[0]]?.find(isSolved)?.verdict;
  const flipped = expected && result.tonight.find((job) => isSolved(job) && job.verdict !== expected);
  if (!flipped) return null;
  const lastGood = solvedNights.findLast((night) => result.nights[night].some(({ verdict }) => verdict === expected));
  const text = `the verdict flipped from ${expected} to ${flipped.verdict}`;
  return findingAbout(history, result, lastGood ?? null, {
    kind: 'flipped',
    status: 'regression',
    text,
    jobId: flipped.id,
  });
}

/** Opposite answers to one instance that no judge has seen, as in imported results. */
export function contradictions(history: History, explained: readonly Finding[]): Finding[] {
  const known = new Set(explained.filter(({ kind }) => kind === 'flipped').map(({ instanceId }) => instanceId));
  return [...groupBy(history.results, ({ instanceId }) => instanceId)].flatMap(([instanceId, all]) => {
    const [holds, fails] = ['holds', 'fails'].map((verdict) =>
      all.find(({ tonight }) => tonight.some((job) => isSolved(job) && job.verdict === verdict && !job.mayDeadEnd)),
    );
    if (!holds || !fails || known.has(instanceId)) return [];
    const text = `answers "holds", but ${holds === fails ? 'another repeat' : fails.scope.engine} answers "fails"`;
    return [findingAbout(history, holds, null, { kind: 'wrong', status: 'regression', text })];
  });
}

/** Results that earlier runs had and this one lacks. A whole engine or suite that is gone is one finding. */
export function missing(history: History): Finding[] {
  const present = history.results.filter(({ tonight }) => tonight.length > 0);
  const engines = new Set(present.map(({ scope }) => scope.engine));
  const suites = new Set(present.map(({ scope }) => scope.suite));
  const related = [...history.runs.keys()]
    .filter((night) => history.results.some(({ nights }) => nights[night].length > 0))
    .slice(0, -1);

  const findings = history.results.flatMap((result) => {
    if (result.tonight.length > 0) return [];
    const nights = earlierNights(history, result, 'answer');
    // What was tried once, some time ago, was an experiment.
    const belonged = nights.length > 1 || nights.some((night) => night === related[0] || night === related.at(-1));
    if (!belonged) return [];
    return [
      findingAbout(history, result, nights[nights.length - 1], {
        kind: 'missing',
        status: 'regression',
        text: 'missing from the run',
      }),
    ];
  });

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
