import { selectHistory } from '../history/select.js';
import { ResultsError } from '../records/errors.js';
import { counted } from '../records/format.js';
import type { Run, Stored, StoredJob } from '../records/records.js';
import { acceptancesOf, covers, type StoredAcceptance } from '../store/acceptances.js';
import type { Sample } from '../store/samples.js';
import type { Store } from '../store/store.js';
import { contradictions, missing, wrongOrFlipped } from './answers.js';
import { conclude } from './conclude.js';
import { counterFindings } from './counters.js';
import { ASPECT_OF, type Finding, type GateReport, runName } from './finding.js';
import { lostOrSolved } from './losses.js';
import { measureFindings } from './measures.js';
import { notComparable } from './not-comparable.js';
import { type History, loadHistory, type ResultHistory } from './result-history.js';
import { type GateSettings, gateSettings, type Mutes, mutesOn } from './settings.js';

export interface GateOptions {
  /** Compare with these runs, such as all those of one commit, instead of with the best level in the history. */
  readonly baseline?: readonly Stored<Run>[];
  /** By default those of the run's own config. */
  readonly settings?: GateSettings;
  /** Compare engines of one label even if the config gave them other options. */
  readonly acrossSettings?: boolean;
  /** About how many earlier jobs to read. A longer history is thinned out. */
  readonly historyJobs?: number;
  /** Judged in place of the run's own jobs. */
  readonly jobs?: readonly StoredJob[];
}

/** Judges a run against the runs before it on the same machine label. It only reads the store. */
export function gateRun(store: Store, run: Stored<Run>, options: GateOptions = {}): GateReport {
  const { baseline = [], settings = settingsOf(run), acrossSettings = false } = options;
  const tonight = options.jobs ?? store.jobs(run.id);
  const { earlier, read: all } = selectHistory(
    store,
    { ...(baseline[0] ?? run), machine: run.machine },
    options.historyJobs,
  );
  const read = all.filter(({ id }) => id !== run.id);
  const acceptances = acceptancesOf(store);
  const firstBaseline = baseline.length > 0 ? read.length : 0;
  const runs = [...read, ...baseline, run];
  const history = loadHistory(store, { runs, tonight, acceptances, firstBaseline, acrossSettings });

  const present = history.results.filter((result) => result.tonight.length > 0);
  const compared = new Set(present.filter((result) => hasHistory(result, firstBaseline)));
  const uncompared = present.filter((result) => !compared.has(result));
  const otherMachine = baseline.find(({ machine }) => machine !== run.machine)?.machine;
  const finished = run.status === 'finished';
  const isWhole = finished && run.config?.shard === undefined;
  const mutes = mutesOn(run.date, settings);
  const measured = measureFindings(history, otherMachine === undefined ? [...compared] : [], settings, mutes);
  const exact = present.flatMap((result) => {
    const answer = wrongOrFlipped(history, result);
    if (answer) return [answer];
    const loss = lostOrSolved(
      history,
      result,
      otherMachine === undefined ? measured.timings.get(result) : 'other-machine',
    );
    return [...(loss ? [loss] : []), ...counterFindings(history, result, settings.minCounterRatio)];
  });
  const acceptedTonight = acceptances.filter(({ runId }) => runId === run.id);
  const unexcused = exact.filter((finding) => excuse(finding, acceptedTonight, mutes).status === 'regression');
  const findings = [
    ...exact,
    ...contradictions(history, unexcused),
    ...(isWhole && compared.size > 0 ? missing(history) : []),
    ...measured.findings,
    ...notComparable(history, uncompared),
  ];

  const notes = [
    otherMachine !== undefined && `The baseline ran on machine "${otherMachine}"; time and memory were not compared.`,
    !isWhole && `The run is ${finished ? 'one shard' : run.status}; jobs that it lacks do not count as missing.`,
    read.length < earlier.length && `Of ${counted(earlier.length, 'earlier run')}, ${read.length} were read.`,
    ...(run.environment?.warnings ?? []).map((warning) => `While measuring: ${warning}.`),
  ];
  return conclude({
    run: runName(run),
    machine: run.machine,
    finished,
    baseline: baseline.length > 0 ? runName(baseline[baseline.length - 1]) : null,
    historyRuns: runsUsed(history, compared),
    compared: [...compared].map(({ scope }) => scope),
    findings: findings.map((finding) => excuse(finding, acceptedTonight, mutes)),
    notes: notes.filter((note) => note !== false),
  });
}

function settingsOf(run: Run): GateSettings {
  const parsed = gateSettings.safeParse(run.config?.regress ?? {});
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new ResultsError(
    `run "${run.name}": its config has a bad "regress" setting (${[...path, message].join(': ')}); give another with --config`,
  );
}

/** A job that fails to start, night after night, has measured nothing. */
function hasHistory({ nights }: ResultHistory, firstNight: number): boolean {
  const ran = ({ reason }: Sample): boolean => reason !== 'error' && reason !== 'unsupported';
  const counting = nights.slice(firstNight);
  return counting.slice(0, -1).some((samples) => samples.length > 0) && counting.some((samples) => samples.some(ran));
}

function runsUsed({ runs }: History, compared: ReadonlySet<ResultHistory>): number {
  const results = [...compared];
  return runs.slice(0, -1).filter((_, night) => results.some(({ nights }) => nights[night].length > 0)).length;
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
