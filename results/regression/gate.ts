import { isSameAnswer, isSolved } from '../records/conclusion.js';
import { counted } from '../records/format.js';
import type { Run, Stored, StoredJob } from '../records/records.js';
import { covers, type Scope, type StoredAcceptance } from '../store/acceptances.js';
import { confirmingRunIds } from '../store/queries.js';
import type { Store } from '../store/store.js';
import { contradictions, lostEvidence, newlyBroken, wrongOrFlipped } from './answers.js';
import { conclude } from './conclude.js';
import { counterFindings } from './counters.js';
import { coverageOf } from './coverage.js';
import { ASPECT_OF, type Finding, type GateReport, runName } from './finding.js';
import { lostOrSolved } from './losses.js';
import { absences, missing } from './missing.js';
import { nightsOf, nightsOfPair } from './nights.js';
import { notComparable } from './not-comparable.js';
import { measurePairs } from './paired/findings.js';
import { compareMeasures } from './processors.js';
import { changedRange } from './ranges.js';
import { withCommand } from './reproduce.js';
import { type History, loadHistory, type ResultHistory } from './result-history.js';
import { hasRun } from './samples.js';
import { type GateSettings, gateSettingsOf, type Mutes, mutesOn } from './settings.js';
import { silences } from './silences.js';
import { vacuityFindings } from './vacuity.js';

export interface GateOptions {
  /** Compare with these runs, such as all those of one commit, instead of with the best level in the history. */
  readonly baseline?: readonly Stored<Run>[];
  /** Why there is no baseline, though one was asked for. Then only what needs no history is found. */
  readonly lacksBaseline?: string;
  /** By default those of the run's own config. */
  readonly settings?: GateSettings;
  /** Compare engines of one label even if the config gave them other options. */
  readonly acrossSettings?: boolean;
  /** About how many earlier jobs to read. A longer history is thinned out. */
  readonly historyJobs?: number;
  /** Taken in place of the run's own jobs. */
  readonly jobs?: readonly StoredJob[];
  /** Report on these results only. All are still tested together, so a finding is the same as in the whole report. */
  readonly only?: (scope: Scope, instanceId: number) => boolean;
  /** Added to each finding's command, so that it asks the same question of the same database. */
  readonly commandFlags?: readonly string[];
}

/** Holds a run to its history. It only reads the store. */
export function gateRun(store: Store, run: Stored<Run>, options: GateOptions = {}): GateReport {
  const { baseline = [], settings = gateSettingsOf(run), acrossSettings = false, only, commandFlags = [] } = options;
  const hasBaseline = baseline.length > 0 || options.lacksBaseline !== undefined;
  const base = hasBaseline || options.jobs || !run.pairedWith ? undefined : store.findRun(run.pairedWith);
  const nights = base
    ? nightsOfPair(base, run)
    : nightsOf(store, run, hasBaseline ? baseline : undefined, options.historyJobs);
  const history = loadHistory(store, { ...nights, tonight: options.jobs ?? jobsOf(store, run), acrossSettings });

  const present = history.results.filter(({ tonight }) => tonight.length > 0);
  const comparable = new Set(present.filter((result) => hasHistory(result, nights.firstBaseline)));
  const otherMachine = baseline.find(({ machine }) => machine !== run.machine)?.machine;
  const mutes = mutesOn(run.date, settings);
  const paired = base && measurePairs(history, [...comparable], store.jobs(base.id), settings);
  const measured =
    paired ?? compareMeasures(history, otherMachine === undefined ? [...comparable] : [], settings, mutes);
  const exact = present.flatMap((result) => {
    const answer = wrongOrFlipped(history, result) ?? newlyBroken(history, result);
    if (answer) return [answer];
    const timing = otherMachine === undefined ? measured.timings.get(result) : 'other-machine';
    return [
      ...[
        paired?.losses.has(result) ? null : lostOrSolved(history, result, timing),
        lostEvidence(history, result),
        changedRange(history, result),
      ].flatMap((loss) => loss ?? []),
      ...vacuityFindings(store, history, result),
      ...silences(history, result),
      ...counterFindings(history, result, settings.minCounterRatio),
    ];
  });
  const acceptedTonight = nights.acceptances.filter(({ runId }) => runId === run.id);
  const unexcused = exact.filter((finding) => excuse(finding, acceptedTonight, mutes).status === 'regression');

  const chosen = history.results.filter(({ scope, instanceId }) => only?.(scope, instanceId) ?? true);
  const compared = chosen.filter((result) => comparable.has(result));
  const uncompared = chosen.filter((result) => result.tonight.length > 0 && !comparable.has(result));
  const absent = absences(history, chosen);
  const findings = [
    ...exact,
    ...contradictions(history, unexcused),
    ...(comparable.size > 0 ? missing(history, absent) : []),
    ...measured.findings,
    ...notComparable(history, uncompared),
  ].filter((finding) => !only || chosen.some(({ scope }) => covers(finding, scope)));

  const finished = run.status === 'finished';
  const notes = [
    options.lacksBaseline !== undefined && `There is no baseline: ${options.lacksBaseline}.`,
    otherMachine !== undefined && `The baseline ran on machine "${otherMachine}"; time and memory were not compared.`,
    !finished && `The run is ${UNFINISHED[run.status]}; jobs that it lacks do not count as missing.`,
    finished && run.config?.shard !== undefined && 'The run is one shard; jobs that it lacks do not count as missing.',
    nights.read < nights.earlier && `Of ${counted(nights.earlier, 'earlier run')}, ${nights.read} were read.`,
    ...(run.environment?.warnings ?? []).map((warning) => `While measuring: ${warning}.`),
  ];
  return conclude(
    {
      run: runName(run),
      machine: run.machine,
      branch: run.branch,
      finished,
      baseline: base || baseline.length > 0 ? runName(base ?? baseline[baseline.length - 1]) : null,
      historyRuns: runsUsed(history, compared, nights.acceptedElsewhere),
      compared: compared.map(({ scope }) => scope),
      findings: findings.map((finding) => withCommand(excuse(finding, acceptedTonight, mutes), run, commandFlags)),
      notes: notes.filter((note) => note !== false),
      coverage: {
        ...coverageOf({ compared, uncompared, absent }, measured, mutes),
        ...(paired && { pairs: paired.pairs }),
      },
    },
    hasBaseline,
  );
}

const UNFINISHED = { running: 'still going, or was killed', interrupted: 'interrupted', finished: '' } as const;

/** A build that once gave a wrong or another answer when measured again has that fault, whoever asks later. */
function jobsOf(store: Store, run: Stored<Run>): StoredJob[] {
  const own = store.jobs(run.id);
  const contradicts = (job: StoredJob): boolean =>
    own.some(
      (first) =>
        first.instance.id === job.instance.id &&
        first.engine.id === job.engine.id &&
        (job.wrong !== null || (isSolved(job) && isSolved(first) && !isSameAnswer(job, first))),
    );
  return [...own, ...confirmingRunIds(store, run).flatMap((id) => store.jobs(id).filter(contradicts))];
}

function hasHistory({ nights }: ResultHistory, firstNight: number): boolean {
  const counting = nights.slice(firstNight);
  return (
    counting.slice(0, -1).some((samples) => samples.length > 0) && counting.some((samples) => samples.some(hasRun))
  );
}

function runsUsed(
  { runs }: History,
  compared: readonly ResultHistory[],
  acceptedElsewhere: ReadonlySet<number>,
): number {
  const isUsed = (night: number): boolean =>
    !acceptedElsewhere.has(night) && compared.some(({ nights }) => nights[night].length > 0);
  return [...runs.keys()].slice(0, -1).filter(isUsed).length;
}

function excuse(finding: Finding, acceptances: readonly StoredAcceptance[], mutes: Mutes): Finding {
  if (finding.status !== 'regression' && finding.status !== 'inconclusive') return finding;
  const accepted = acceptances.find(
    (acceptance) => acceptance.aspect === ASPECT_OF[finding.kind] && covers(acceptance, finding),
  );
  if (accepted) return { ...finding, status: 'accepted', text: `${finding.text} (${accepted.reason})` };
  const reason = mutes(finding, finding.kind);
  return reason === null ? finding : { ...finding, status: 'muted', text: `${finding.text} (${reason})` };
}
