/** Is this build worse than that one? Both are measured here and now, so no history is needed. */

import type { Run, Stored } from '../../../results/records/records.js';
import { shellCommand } from '../../../results/records/shell.js';
import type { Finding, GateReport } from '../../../results/regression/finding.js';
import { gateRun } from '../../../results/regression/gate.js';
import type { Allowance } from '../../../results/regression/paired/schedule.js';
import { LARGE_ALLOWANCE, settle, USUAL_ALLOWANCE } from '../../../results/regression/paired/schedule.js';
import { gateSettings } from '../../../results/regression/settings.js';
import { remarksOf } from '../../../results/store/queries.js';
import type { Store } from '../../../results/store/store.js';
import { learnAncestry } from '../ancestry.js';
import { Builder } from './builder.js';
import { Comparison } from './comparison.js';
import type { Session, SessionRequest } from './session.js';
import { withSession } from './session.js';

export interface CompareRequest extends SessionRequest {
  readonly base: string;
  /** By default the working tree. */
  readonly head?: string;
  /** The command that asks this, to which a finding's own adds a filter. */
  readonly words: readonly string[];
}

const MOST_ERRORS_SHOWN = 3;

export async function compareRevisions(request: CompareRequest): Promise<GateReport> {
  const { store, loaded, budget, watching } = request;
  const builder = await Builder.open(loaded, watching);
  const { repository } = builder;
  const revisions = {
    base: await repository.commit(request.base),
    head: request.head === undefined ? await builder.workingTree(store.file) : await repository.commit(request.head),
  };
  if (!(await repository.contains(revisions.head.hash, revisions.base.hash))) {
    watching.say(
      `warning: the head lacks commits of "${request.base}", and what those improved will count against it; to leave them out, compare with "git merge-base"`,
    );
  }
  const base = await builder.require(revisions.base);
  const head = await builder.require(revisions.head);
  try {
    const fixed = head.engines.filter(({ isFromBuild }) => !isFromBuild).map(({ setting }) => setting.label);
    if (fixed.length > 0) watching.say(`Left out, since they do not come from the build: ${fixed.join(', ')}.`);
    const probe = await withSession(request, async (session) => {
      const comparison = new Comparison(session, { base, head }, 'Comparing');
      return settleFully(comparison, session, budget === undefined ? USUAL_ALLOWANCE : LARGE_ALLOWANCE);
    });
    await learnAncestry(store, repository.root);
    watching.signal.throwIfAborted();
    for (const remark of errorsIn(store, probe)) watching.say(remark);
    const report = gateRun(store, probe);
    return { ...report, findings: report.findings.map((finding) => withOwnCommand(finding, request.words)) };
  } finally {
    for (const build of [base, head]) build.release();
  }
}

/** Returns the head's probe, which is left unfinished unless every result had its first pairs. */
export async function settleFully(
  comparison: Comparison,
  { config }: Session,
  allowance: Allowance,
): Promise<Stored<Run>> {
  let isComplete = false;
  let probe: Stored<Run>;
  try {
    isComplete = await settle(comparison.results, config.regress ?? gateSettings.parse({}), allowance, comparison);
  } finally {
    probe = comparison.finish(isComplete);
  }
  return probe;
}

function withOwnCommand(finding: Finding, words: readonly string[]): Finding {
  if (finding.command === null) return finding;
  const filter =
    finding.instance === null ? [] : ['--match', `${finding.instance.replace(/[*?[\]{}()!+@\\]/g, '\\$&')}/`];
  // That of a job would run the checkout, which need be neither build.
  return {
    ...finding,
    command: shellCommand([...(filter.length > 0 ? withoutOptions(words, ['match']) : words), ...filter]),
    jobCommand: null,
  };
}

/** A job that ends in an error on both sides is no finding, and its cause would go unsaid. */
function errorsIn(store: Store, probe: Stored<Run>): string[] {
  const errors = remarksOf(store, probe.id).filter(({ reason }) => reason === 'error');
  const distinct = new Set(
    errors.map(({ label, message }) => `Error in the head's ${label}: ${message?.split('\n')[0]}`),
  );
  return [...distinct].slice(0, MOST_ERRORS_SHOWN);
}

/** The words of a command without these options, each of which takes a value. */
export function withoutOptions(words: readonly string[], names: readonly string[]): string[] {
  const flags = names.map((name) => `--${name}`);
  return words.filter((word, i) => !flags.includes(word.split('=')[0]) && !flags.includes(words[i - 1]));
}
