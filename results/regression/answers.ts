/** The gravest findings, which need no statistics: wrong and flipped answers, lost evidence, and crashes. */

import { answerText, isSameAnswer, isSolved } from '../records/conclusion.js';
import { EVIDENCE, isChecked } from '../records/evidence.js';
import { groupBy } from '../records/group-by.js';
import type { StoredJob } from '../records/records.js';
import { rulesOutMore } from '../records/value.js';
import type { Sample } from '../store/samples.js';
import type { Finding } from './finding.js';
import { earlierNights, findingAbout, type History, type ResultHistory } from './result-history.js';
import { hasRun, isFinished } from './samples.js';

export function wrongOrFlipped(history: History, result: ResultHistory): Finding | null {
  const { nights, verdictsOnly, tonight, scope } = result;
  const answerOn = (night: number): Sample | undefined => (verdictsOnly.get(night) ?? nights[night]).find(isSolved);
  const answered: number[] = [];
  for (let night = 0; night < nights.length - 1; night++)
    if (answerOn(night) && history.counts(night, scope, 'answer')) answered.push(night);
  const about = (job: StoredJob, kind: 'wrong' | 'flipped', text: string, lastGood: number | undefined): Finding =>
    findingAbout(history, result, lastGood ?? null, { kind, status: 'regression', text, jobId: job.id });

  const wrong = tonight.find((job) => job.wrong !== null);
  if (wrong) return about(wrong, 'wrong', `wrong answer "${answerText(wrong)}": ${wrong.wrong}`, answered.at(-1));
  if (answered.length === 0) return null;

  // An answer stands until another is accepted. So a flip does not become the norm by lasting, nor by way of an
  // accepted time-out in between.
  const reset = history.resetOf(scope, 'answer');
  const first = answered.findLast((night) => night <= reset) ?? answered[0];
  // A later answer that agrees and is more exact, as a value within a range, takes its place.
  const expected = answered
    .filter((night) => night >= first)
    .map((night) => answerOn(night) as Sample)
    .reduce((standing, later) => (isSameAnswer(later, standing) && !rulesOutMore(standing, later) ? later : standing));
  const flipped = tonight.find((job) => isSolved(job) && !isSameAnswer(job, expected));
  if (!flipped) return null;
  const lastGood = answered.findLast((night) => isSameAnswer(answerOn(night) as Sample, expected));
  const text = `the verdict flipped from ${answerText(expected)} to ${answerText(flipped)}`;
  return about(flipped, 'flipped', text, lastGood);
}

/**
 * The answer is there, but nothing backs it any more. Evidence may come and go, as when a check is near its time limit
 * or another member of a portfolio wins; then it counts as lost once it has been away for longer than in all earlier
 * gaps together.
 */
export function lostEvidence(history: History, result: ResultHistory): Finding | null {
  const { nights, tonight } = result;
  const hasEvidence = ({ evidence }: Sample): boolean => isChecked(evidence);
  const solved = tonight.filter((job) => isSolved(job));
  if (solved.length === 0 || solved.some(hasEvidence)) return null;
  const solvedNights = earlierNights(history, result, 'answer', isSolved);
  const [first, last] = [
    solvedNights.findIndex((night) => nights[night].some(hasEvidence)),
    solvedNights.findLastIndex((night) => nights[night].some(hasEvidence)),
  ];
  if (last < 0) return null;
  const lastGood = solvedNights[last];
  // A table from elsewhere says nothing of the evidence that our own runs had.
  if (solved[0].evidence === null && history.runs[lastGood].environment && !history.runs.at(-1)?.environment)
    return null;

  const gaps = solvedNights.slice(first, last).filter((night) => !nights[night].some(hasEvidence)).length;
  const isClear = solvedNights.length - last > gaps;
  const had = nights[lastGood].map(({ evidence }) => evidence).find(isChecked) as keyof typeof EVIDENCE;
  const why = solved[0].message ? ` (${solved[0].message.split('\n')[0]})` : '';
  return findingAbout(history, result, lastGood, {
    kind: 'lost',
    status: isClear ? 'regression' : 'inconclusive',
    text: `lost its evidence: a ${EVIDENCE[had].noun} before, none now${why}${isClear ? '' : '; it has come and gone before'}`,
  });
}

/** A job that never got as far as an answer has none to lose, but it can still stop working. */
export function newlyBroken(history: History, result: ResultHistory): Finding | null {
  if (result.tonight.some(hasRun) || earlierNights(history, result, 'answer', isFinished).length > 0) return null;
  const lastGood = earlierNights(history, result, 'answer', hasRun).at(-1);
  if (lastGood === undefined) return null;
  const [{ reason, message }] = result.tonight;
  const text = `no longer runs: ${reason === 'error' ? 'an error' : reason}${message ? ` (${message.split('\n')[0]})` : ''}`;
  return findingAbout(history, result, lastGood, { kind: 'lost', status: 'regression', text });
}

/** Opposite answers to one instance that no judge has seen, as in imported results. */
export function contradictions(history: History, explained: readonly Finding[]): Finding[] {
  const known = new Set(explained.filter(({ kind }) => kind === 'flipped').map(({ instanceId }) => instanceId));
  return [...groupBy(history.results, ({ instanceId }) => instanceId)].flatMap(([instanceId, all]) => {
    if (known.has(instanceId)) return [];
    const answers = all
      .flatMap((result) => result.tonight.map((job) => ({ result, job })))
      .filter(({ job }) => isSolved(job) && !job.mayDeadEnd);
    // A counterexample is the likelier to be right, and an answer with a value differs from more than one without.
    const one =
      answers.find(({ job }) => job.verdict === 'holds') ?? answers.find(({ job }) => job.value) ?? answers[0];
    const other = answers.find(({ job }) => !isSameAnswer(job, one.job));
    if (!other) return [];
    const who = one.result === other.result ? 'another repeat' : other.result.scope.engine;
    const text = `answers "${answerText(one.job)}", but ${who} answers "${answerText(other.job)}"`;
    return [findingAbout(history, one.result, null, { kind: 'wrong', status: 'regression', text })];
  });
}
