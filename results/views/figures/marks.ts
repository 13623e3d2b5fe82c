/** What happened between two runs, as the upright rules of a chart. */
import { formatNumber } from '../../records/format.js';
import { groupBy } from '../../records/group-by.js';
import type { ChangeStatus, WeighedChange } from '../../regression/change.js';
import type { Finding } from '../../regression/finding.js';
import type { StoredAcceptance } from '../../store/acceptances.js';
import { type RunEntry, stateOf } from '../history.js';
import type { Rule } from './figure.js';

export interface Mark {
  /** The id of the first run after it. */
  readonly run: number;
  readonly text: string;
  readonly look: Rule['look'];
}

/** Gravest first. */
const LOOKS = ['alarm', 'strong', 'faint'] as const;
/** A label runs along its rule, which is no longer than the chart is tall. */
const LONGEST_LABEL = 44;

export function markOfChange({ engine, kind, measure, ratio, since, status }: WeighedChange): Mark {
  const what = measure === null || ratio === null ? kind : `${measure} ×${formatNumber(ratio, 2)}`;
  return markOf(since, `${engine} ${what}`, status);
}

export function marksOfFindings(findings: readonly Finding[]): Mark[] {
  return findings.flatMap(({ firstBad, subject, kind, status }) =>
    firstBad && status !== 'not-comparable'
      ? [markOf(firstBad.id, `${subject} ${kind.replace('-', ' ')}`, status)]
      : [],
  );
}

export function markOfAcceptance({ runId, aspect }: StoredAcceptance): Mark {
  return { run: runId, text: `${aspect} accepted here`, look: 'faint' };
}

function markOf(run: number, text: string, status: ChangeStatus): Mark {
  const look = status === 'regression' ? 'alarm' : status === 'inconclusive' ? 'strong' : 'faint';
  return { run, text: status === 'regression' || status === 'improvement' ? text : `${text} (${status})`, look };
}

/** One rule between two runs says all that happened there, a fork and an unfinished run included. */
export function rulesOf(runs: readonly RunEntry[], marks: readonly Mark[]): Rule[] {
  const byRun = groupBy(marks, ({ run }) => run);
  return runs.flatMap((run, position): Rule[] => {
    const here = [...(byRun.get(run.id) ?? []), ...marksOfRun(run, runs[position - 1])];
    here.sort((a, b) => LOOKS.indexOf(a.look) - LOOKS.indexOf(b.look));
    const texts = [...new Set(here.map(({ text }) => text))];
    if (texts.length === 0) return [];
    const all = texts.join(', ');
    const label = all.length > LONGEST_LABEL && texts.length > 1 ? `${texts[0]} and ${texts.length - 1} more` : all;
    // Before the first run there is no room for the label, which stands to the left of its rule.
    return [{ axis: 'x', at: position === 0 ? 0 : position - 0.5, label, look: here[0].look }];
  });
}

function marksOfRun(run: RunEntry, previous: RunEntry | undefined): Mark[] {
  const state = stateOf(run);
  const forks = previous !== undefined && previous.branch !== run.branch && run.branch !== null;
  return [
    ...(state === 'finished' ? [] : [{ run: run.id, text: state, look: 'strong' } as const]),
    ...(forks ? [{ run: run.id, text: `${run.branch} begins`, look: 'faint' } as const] : []),
  ];
}
