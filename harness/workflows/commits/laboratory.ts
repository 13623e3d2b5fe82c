/** Answers a bisection's questions with real builds and pairs. Each answer is stored at once, so that a kill loses little. */

import type { BisectionStep, Worsening } from '../../../results/records/bisection.js';
import { shortCommit } from '../../../results/records/format.js';
import type { Run, Stored } from '../../../results/records/records.js';
import type { Finding, FindingStatus } from '../../../results/regression/finding.js';
import { gateRun } from '../../../results/regression/gate.js';
import type { Laboratory, Range } from '../../../results/regression/paired/bisect.js';
import { BudgetSpent, isSameChange } from '../../../results/regression/paired/bisect.js';
import { hasChange, USUAL_ALLOWANCE } from '../../../results/regression/paired/schedule.js';
import { worseningOf } from '../../../results/regression/paired/worsening.js';
import { isFinished } from '../../../results/regression/samples.js';
import { gateSettings } from '../../../results/regression/settings.js';
import { covers, scopeKey, scopeOf } from '../../../results/store/acceptances.js';
import type { Build, Builder } from './builder.js';
import { settleFully } from './compare.js';
import { Comparison, scopesOf } from './comparison.js';
import type { Notebook } from './notebook.js';
import type { Session } from './session.js';

const PAIRS_BY_ATTEMPT = [1, 5, 20];

export class RealLaboratory implements Laboratory {
  constructor(
    private readonly session: Session,
    private readonly builder: Builder,
    private readonly notebook: Notebook,
  ) {}

  /** Whether the config and its filters leave any of the change's results. */
  canMeasure({ results }: Worsening, { engines }: Build): boolean {
    return scopesOf(this.session, engines).some(({ scope }) => results.includes(scopeKey(scope)));
  }

  path({ good, bad }: Range): Promise<string[]> {
    return this.builder.repository.path(good, bad);
  }

  async mergedIn(commit: string, previous: string): Promise<Range[]> {
    const { repository } = this.builder;
    const ranges: Range[] = [];
    for (const bad of (await repository.parentsOf(commit)).filter((parent) => parent !== previous)) {
      const good = await repository.forkOf(previous, bad);
      if (good !== null && good !== bad) ranges.push({ good, bad });
    }
    return ranges;
  }

  async shows(base: string, head: string, change: Worsening, attempt: number): Promise<boolean | null> {
    const { quantity, ratio, results, subject, kind } = change;
    const answer = await this.ask({ base, head, subject, results }, [kind, attempt], async (comparison) => {
      if (quantity === null || ratio === null) return this.showsExactly(comparison, change, attempt);
      const settings = this.session.config.regress ?? gateSettings.parse({});
      const rise = quantity === 'depth' ? 1 / ratio : ratio;
      const has = await hasChange(comparison.results, { quantity, ratio: rise }, attempt, settings, comparison);
      return { answer: has, probe: comparison.finish(has !== undefined) };
    });
    if (answer !== null)
      this.session.watching.say(`${shortCommit(head)} is ${answer ? 'bad' : 'good'} for ${subject}.`);
    return answer as boolean | null;
  }

  async changes(
    base: string,
    head: string,
    results: readonly string[] | undefined,
    attempt: number,
  ): Promise<readonly Worsening[]> {
    const answer = await this.ask({ base, head, subject: null, results }, [attempt], async (comparison) => {
      const probe = await settleFully(comparison, this.session, USUAL_ALLOWANCE);
      const isCutShort =
        probe.status !== 'finished' || this.session.secondsLeft <= 0 || this.session.watching.signal.aborted;
      const found = this.worseningsIn(probe);
      return { answer: isCutShort && (found.length === 0 || probe.status !== 'finished') ? undefined : found, probe };
    });
    return (answer ?? []) as readonly Worsening[];
  }

  /** What the comparison of two ends found but did not prove new, and so is not searched for. */
  doubtsAbout(base: string, head: string): string[] {
    const { store } = this.session;
    const step = this.notebook.bisection.steps.find(
      (one) => one.base === base && one.head === head && one.subject === null,
    );
    const probe = step && store.findRun(step.run);
    if (!probe || !Array.isArray(step.answer)) return [];
    const followed = step.answer.map(({ kind, subject }) => `${kind} ${subject}`);
    return gateRun(store, probe)
      .findings.filter(
        ({ status, kind, subject }) =>
          ['regression', 'inconclusive'].includes(status) && !followed.includes(`${kind} ${subject}`),
      )
      .map(
        ({ status, subject, text }) =>
          `Not searched for, since it ${status === 'regression' ? 'is at the good end too' : 'is not proved'}: ${subject}: ${text}.`,
      );
  }

  /** Answers and counters need one pair; a later attempt takes more, for a fault that comes and goes. */
  private async showsExactly(comparison: Comparison, change: Worsening, attempt: number): Promise<Measured> {
    let isComplete = true;
    for (let pair = 0; pair < PAIRS_BY_ATTEMPT[attempt] && isComplete; pair++)
      isComplete = await comparison.measure(comparison.results);
    const probe = comparison.finish(isComplete);
    if (!isComplete) return { answer: undefined, probe };
    if (this.worseningsIn(probe, ['regression', 'inconclusive']).some((seen) => isSameChange(seen, change)))
      return { answer: true, probe };
    // A build that gives no answer at all hides whether it has the change, unless that is the very change.
    const isSilent = comparison.results.every(({ pairs }) => !pairs.some(({ head }) => isFinished(head)));
    return { answer: isSilent ? null : false, probe };
  }

  private worseningsIn(probe: Stored<Run>, statuses: readonly FindingStatus[] = ['regression']): Worsening[] {
    const { store } = this.session;
    const wrongBefore = store
      .jobs(store.requireRun(probe.pairedWith ?? undefined).id)
      .filter(({ wrong }) => wrong !== null);
    const isOld = (finding: Finding): boolean =>
      finding.kind === 'wrong' && wrongBefore.some((job) => covers(finding, scopeOf(job)));
    const jobs = store.jobs(probe.id);
    return gateRun(store, probe)
      .findings.filter((finding) => statuses.includes(finding.status) && !isOld(finding))
      .map((finding) => worseningOf(finding, jobs));
  }

  private async ask(
    {
      base,
      head,
      subject,
      results,
    }: Pick<BisectionStep, 'base' | 'head' | 'subject'> & { results?: readonly string[] },
    particulars: readonly unknown[],
    measure: (comparison: Comparison) => Promise<Measured>,
  ): Promise<BisectionStep['answer']> {
    const { session, notebook } = this;
    const key = JSON.stringify([base, head, subject, results?.toSorted(), ...particulars]);
    const known = notebook.stepFor(key);
    if (known) return known.answer;
    if (session.secondsLeft <= 0) throw new BudgetSpent();

    const builds: Build[] = [];
    try {
      for (const hash of [base, head]) {
        const build = await this.builder.build(await this.builder.repository.commit(hash));
        if (!('engines' in build)) return notebook.addUnbuilt(build);
        builds.push(build);
      }
      const title = `Step ${notebook.bisection.steps.length + 1}, ${shortCommit(base)} against ${shortCommit(head)}`;
      const { answer, probe } = await measure(
        new Comparison(session, { base: builds[0], head: builds[1] }, title, results),
      );
      session.watching.signal.throwIfAborted();
      if (answer === undefined) throw new BudgetSpent();
      notebook.addStep({ key, base, head, subject, results: results?.length ?? null, answer, run: probe.name });
      return answer;
    } finally {
      for (const build of builds) build.release();
    }
  }
}

interface Measured {
  /** Undefined if the measuring had to stop. */
  readonly answer: BisectionStep['answer'] | undefined;
  readonly probe: Stored<Run>;
}
