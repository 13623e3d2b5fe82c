/** An acceptance knows the run in which it was made. Only its instance's history tells where the change began. */
import type { Instance, Stored } from '../records/records.js';
import { type AssessedHistory, changesOf } from '../regression/changes.js';
import { type Finding, NO_DETAILS, runName } from '../regression/finding.js';
import { covers, scopeOn } from '../store/acceptances.js';
import { type InstanceHistory, type RunEntry, runsAmong } from './history.js';

/** Each history is a document of its own, so a chart of whole runs reads only a few. */
const MOST_INSTANCES = 8;

/** Those with the latest acceptances. */
export function acceptedInstances(
  { acceptances }: AssessedHistory,
  instances: readonly Stored<Instance>[],
): Stored<Instance>[] {
  const named = acceptances
    .toReversed()
    .flatMap((accepted) =>
      instances.filter(
        (instance) => accepted.instance === instance.name && covers(accepted, scopeOn(instance, accepted.engine)),
      ),
    );
  return [...new Set(named)].slice(0, MOST_INSTANCES);
}

/** Turns the acceptances of these instances into findings, dated to where each change began. */
export function withAcceptedChanges(
  history: AssessedHistory,
  instances: readonly InstanceHistory[],
  entries: readonly RunEntry[],
): AssessedHistory {
  const dated = instances.flatMap(({ instance, outcomes }) =>
    changesOf(instance, outcomes, history).flatMap(({ kind, engine, text, lastBefore, since, acceptance }) => {
      const [lastGood, firstBad] = runsAmong(entries, [lastBefore, since]).map(runName);
      if (!acceptance) return [];
      const finding: Finding = {
        ...NO_DETAILS,
        ...scopeOn(instance, engine),
        instanceId: instance.id,
        ...{ kind, status: 'accepted', lastGood, firstBad },
        subject: `${engine} on ${instance.name}`,
        text: `${text} (${acceptance.reason})`,
      };
      return [{ finding, acceptedIn: acceptance.runId }];
    }),
  );
  const isReported = (own: Finding): boolean =>
    history.findings.some((other) => other.status === 'accepted' && other.kind === own.kind && covers(other, own));
  return {
    ...history,
    findings: [...history.findings, ...dated.flatMap(({ finding }) => (isReported(finding) ? [] : [finding]))],
    acceptances: history.acceptances.filter(
      (accepted) =>
        !dated.some(
          ({ finding, acceptedIn }) =>
            acceptedIn === accepted.runId && accepted.instance !== null && covers(accepted, finding),
        ),
    ),
  };
}
