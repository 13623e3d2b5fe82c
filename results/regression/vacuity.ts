/**
 * A property that has become vacuous, or more so. That comes of a change to the design or the property, after which
 * nothing else of a result may be compared, so this one finding looks across such changes.
 */
import { isSolved } from '../records/conclusion.js';
import { quotedParts } from '../records/vacuity.js';
import type { Sample } from '../store/samples.js';
import type { Store } from '../store/store.js';
import { type Finding, runName } from './finding.js';
import { findingAbout, type History, type ResultHistory } from './result-history.js';
import { newlyUndecided, newlyVacuous } from './vacuous-parts.js';

interface Examined {
  readonly night: number;
  readonly sample: Sample;
}

type Claim = Pick<Finding, 'status' | 'text'>;

export function vacuityFindings(store: Store, history: History, result: ResultHistory): Finding[] {
  const solved = result.tonight.filter(isSolved);
  if (solved.length === 0) return [];
  const reset = history.resetOf(result.scope, 'answer');
  const earlier = [...result.examined].flatMap(([night, samples]): Examined[] => {
    const sample = samples.find(isDecided);
    return sample && night >= reset && history.counts(night, result.scope, 'answer') ? [{ night, sample }] : [];
  });
  const latest = earlier.at(-1);
  if (!latest) return [];

  const job = solved.find(isDecided) ?? solved.find(({ vacuity }) => vacuity) ?? solved[0];
  const finding = ({ night, sample }: Examined, claim: Claim): Finding => {
    const firstBad = [...result.examined.keys()].find((later) => later > night) ?? history.runs.length - 1;
    return findingAbout(history, result, null, {
      kind: 'vacuous',
      ...claim,
      lastGood: runName(history.runs[night]),
      firstBad: runName(history.runs[firstBad]),
      jobId: job.id,
      baselineJobId: sample.id,
    });
  };

  // While model and property stay the same, so does their vacuity: a run that decides none cannot clear a finding.
  const isUnchanged = result.nights[latest.night].length > 0 || result.verdictsOnly.has(latest.night);
  if (!job.vacuity && !isUnchanged) {
    const text = 'has changed since its last vacuity report, and this run made none';
    return [finding(latest, { status: 'inconclusive', text })];
  }
  const states = [...(job.vacuity ? [job] : []), ...(isUnchanged && !isDecided(job) ? [latest.sample] : [])];
  // Like a flipped verdict, it stands until it is accepted, so every earlier night is held against it.
  const findings = states.flatMap((now) =>
    earlier.flatMap((before) => {
      const claim = before.sample === now ? null : worsening(store, before.sample, now);
      return claim ? [finding(before, claim)] : [];
    }),
  );
  const gravest = findings.findLast(({ status }) => status === 'regression') ?? findings.at(-1);
  return gravest ? [gravest] : [];
}

function isDecided(job: Sample): boolean {
  return isSolved(job) && (job.vacuity ?? 'undecided') !== 'undecided';
}

function worsening(store: Store, before: Sample, now: Sample): Claim | null {
  if (now.vacuity === 'not vacuous') return null;
  const isSameVerdict = before.verdict === now.verdict;
  if (before.vacuity === 'vacuous' && isSameVerdict) return growth(store, before, now);
  // A failure that turns into a vacuous pass is no repair.
  if (before.vacuity === 'vacuous' && now.verdict !== 'holds') return null;

  const drawn = store.vacuityReport(now.id);
  const was = isSameVerdict ? 'was not vacuous' : before.verdict === 'fails' ? 'failed' : 'held';
  if (now.vacuity !== 'vacuous')
    return { status: 'inconclusive', text: `${was}, and now its vacuity is undecided${inBrackets(drawn?.remark)}` };
  const parts = drawn ? `: ${noBearing(drawn.report.subformulas)}` : '';
  return { status: 'regression', text: `${was}, and now ${now.verdict} vacuously${parts}` };
}

/** For a property that was vacuous already. */
function growth(store: Store, before: Sample, now: Sample): Claim | null {
  const [earlier, later] = [before, now].map(({ id }) => store.vacuityReport(id));
  if (!earlier || !later) {
    const text = 'was vacuous in part, and its parts cannot be compared, since a run was imported without its reports';
    return { status: 'inconclusive', text };
  }
  const gained = newlyVacuous(earlier.report, later.report);
  if (gained.length > 0)
    return { status: 'regression', text: `was vacuous in part, and now is more so: ${noBearing(gained)}` };
  const open = newlyUndecided(earlier.report, later.report);
  if (open.length === 0) return null;
  const text = `was vacuous in part, and it is now undecided for ${quotedParts(open)}${inBrackets(later.remark)}`;
  return { status: 'inconclusive', text };
}

function noBearing(parts: readonly { readonly text: string }[]): string {
  return `${quotedParts(parts)} no longer ${parts.length === 1 ? 'bears' : 'bear'} on the verdict`;
}

function inBrackets(remark: string | null | undefined): string {
  return remark ? ` (${remark})` : '';
}
