/** A bisection's culprits and steps, for the terminal and the dashboard. */
import type { Bisection, BisectionStep, Culprit } from '../records/bisection.js';
import { counted, shortCommit } from '../records/format.js';
import type { Cell, Table } from './table.js';
import { numberCell, textTable } from './table.js';

export type SubjectOf = (hash: string) => string | null | undefined;

const MOST_COMMITS_NAMED = 5;
const DOUBTS = {
  unbuilt: 'all but the last do not build, or cannot tell',
  budget: 'the budget ended; the same command goes on',
  unconfirmed: 'no single step shows it, so it may be spread over several',
};

/** Each change has its one commit. */
export function isConclusive({ culprits, unexplained }: Bisection): boolean {
  return culprits.length > 0 && unexplained === 0 && culprits.every(({ doubt }) => doubt === null);
}

export function bisectionHeadline(bisection: Bisection): string {
  const { culprits, unexplained, status, steps } = bisection;
  if (culprits.length === 0) {
    if (status !== 'finished') return `Not finished, after ${counted(steps.length, 'step')}.`;
    return unexplained > 0 ? 'No culprit was found.' : 'Nothing has got worse, so there is nothing to search for.';
  }
  const named = new Set(culprits.flatMap(({ doubt, commits }) => (doubt === null ? commits : [])));
  const open = culprits.filter(({ doubt }) => doubt !== null).length + unexplained;
  const found =
    named.size === 0
      ? 'No single commit was named'
      : `${counted(named.size, 'culprit')}: ${[...named].map(shortCommit).join(', ')}`;
  return `${found}${open > 0 ? `; ${counted(open, 'change')} not narrowed down to one commit` : ''}.`;
}

export function culpritTable({ culprits, unbuilt }: Bisection, subjectOf: SubjectOf): Table {
  const rows = culprits.map((culprit) => [
    commitsText(culprit, subjectOf),
    culprit.kind,
    [culprit.subject, ...(culprit.also.length > 0 ? [`and ${culprit.also.length} more`] : [])].join(' '),
    culprit.text,
  ]);
  const notes = unbuilt.map(
    ({ commit, cause, log }) => `Skipped ${shortCommit(commit)}, which does not build: ${cause}. Its log is ${log}`,
  );
  return { ...textTable('Culprits', ['Commit', 'Kind', 'Where', 'What'], rows), notes };
}

/** `runIdOf` finds a step's probe, unless that has been deleted. */
export function bisectionStepTable(
  { steps }: Bisection,
  subjectOf: SubjectOf,
  runIdOf: (name: string) => number | undefined,
): Table {
  return {
    title: 'Steps',
    columns: [
      { title: 'Step', numeric: true },
      ...['Commit', 'Against', 'Looking for', 'Answer'].map((title) => ({ title })),
    ],
    rows: steps.map(({ base, head, subject, results, answer, run: name }, position): Cell[] => {
      const run = runIdOf(name);
      return [
        { ...numberCell(position + 1), link: run === undefined ? undefined : { run, pairs: true } },
        { text: commitText(head, subjectOf) },
        { text: shortCommit(base) },
        { text: subject ?? `any change in ${results === null ? 'all results' : counted(results, 'result')}` },
        answerCell(answer),
      ];
    }),
  };
}

function answerCell(answer: BisectionStep['answer']): Cell {
  if (answer === null) return { text: 'cannot tell', tone: 'muted' };
  if (typeof answer === 'boolean') return answer ? { text: 'bad', tone: 'warning' } : { text: 'good', tone: 'holds' };
  if (answer.length === 0) return { text: 'nothing worse', tone: 'holds' };
  return { text: answer.map(({ kind, subject }) => `${kind}: ${subject}`).join('; '), tone: 'warning' };
}

function commitsText({ commits, doubt }: Culprit, subjectOf: SubjectOf): string {
  if (doubt === null) return commitText(commits[0], subjectOf);
  const ends = `${commits.length} from ${shortCommit(commits[0])} to ${shortCommit(commits[commits.length - 1])}`;
  const choice = commits.length > MOST_COMMITS_NAMED ? ends : commits.map(shortCommit).join(', ');
  return `${commits.length > 1 ? 'one of' : 'perhaps'} ${choice} (${DOUBTS[doubt]})`;
}

export function commitText(hash: string, subjectOf: SubjectOf): string {
  const subject = subjectOf(hash);
  return subject ? `${shortCommit(hash)} “${subject}”` : shortCommit(hash);
}
