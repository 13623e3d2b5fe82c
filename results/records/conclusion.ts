/** What a job concluded: the words for it, whether that counts as solved, and when two answers are the same. */
import type { Reason } from '../../model/report.js';
import { isSameValue, type Valued, withValue } from './value.js';

export const VERDICTS = ['holds', 'fails', 'unknown'] as const;
export type Verdict = (typeof VERDICTS)[number];

/** The verdict, or why there is none. */
export type Status = Verdict | Reason | 'wrong';

interface Answer extends Valued {
  readonly verdict: Verdict;
}

interface Conclusion extends Answer {
  readonly reason: Reason | null;
  /** Why the answer is wrong. */
  readonly wrong: string | null;
}

/** A job, or the outcome of its repeats. */
type Concluded = Pick<Conclusion, 'verdict' | 'wrong'> | { readonly status: Status; readonly verdict?: undefined };

export function statusOf({ verdict, reason, wrong }: Conclusion): Status {
  if (wrong !== null) return 'wrong';
  return verdict === 'unknown' ? (reason ?? 'unknown') : verdict;
}

/** It has a verdict that nothing shows to be wrong. */
export function isSolved(concluded: Concluded | undefined): boolean {
  if (concluded === undefined) return false;
  if (concluded.verdict !== undefined) return concluded.verdict !== 'unknown' && concluded.wrong === null;
  return concluded.status === 'holds' || concluded.status === 'fails';
}

/** A value that one side does not state is no difference, as between an engine that gives values and one that does not. */
export function isSameAnswer(a: Answer, b: Answer): boolean {
  return a.verdict === b.verdict && isSameValue(a, b);
}

/** "fails", "fails (M)" or "fails (F to M)". */
export function answerText(answer: Answer): string {
  return withValue(answer.verdict, answer);
}

/** `sat` and `unsat` are the competition's words: a satisfiable problem has a counterexample. */
const SPELLINGS: readonly (readonly [RegExp, Verdict, Reason | null])[] = [
  [/^(holds?|unsat(isfiable)?|uns|safe|true|pass(es|ed)?|proved|proven)$/, 'holds', null],
  [/^(fail(s|ed)?|sat(isfiable)?|unsafe|false|violated|falsified|cex)$/, 'fails', null],
  [/^(unknown|undecided|unk|open)$/, 'unknown', null],
  [/^(timeout|timedout|to|timelimit)$/, 'unknown', 'timeout'],
  [/^(memout|mo|oom|outofmemory|memorylimit)$/, 'unknown', 'memout'],
  [/^(error|crash(ed)?)$/, 'unknown', 'error'],
  [/^unsupported$/, 'unknown', 'unsupported'],
  [/^bound$/, 'unknown', 'bound'],
];

/** A verdict or a reason as people and other tools write it; null if it is neither. */
export function readVerdict(text: string): Pick<Conclusion, 'verdict' | 'reason'> | null {
  const word = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_/-]/g, '');
  const spelling = SPELLINGS.find(([pattern]) => pattern.test(word));
  return spelling ? { verdict: spelling[1], reason: spelling[2] } : null;
}
