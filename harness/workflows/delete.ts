import { InputError } from '../../model/errors.js';
import type { Deletion } from '../../results/history/deletion.js';
import { planDeletion } from '../../results/history/deletion.js';
import { counted, formatDate, shortCommit } from '../../results/records/format.js';
import type { Store } from '../../results/store/store.js';
import { isInProgress } from '../../results/views/history.js';

/** Refuses the whole request if one of the runs is unknown or still being measured. */
export function deletionOf(store: Store, names: readonly string[]): Deletion {
  const deletion = planDeletion(
    store,
    names.map((name) => store.requireRun(name)),
  );
  const live = deletion.runs.find(({ run }) => isInProgress(run));
  if (live)
    throw new InputError(`the run "${live.run.name}" is still going; stop it first, or wait a minute if it was killed`);
  return deletion;
}

export function describeDeletion({ runs, acceptances }: Deletion): string[] {
  const nameOf = (id: number): string | undefined => runs.find(({ run }) => run.id === id)?.run.name;
  return [
    ...runs.map(({ run: { name, role, date, commit, machine }, jobs }) => {
      const facts = [
        `${formatDate(date)} UTC`,
        commit && `commit ${shortCommit(commit)}`,
        `machine ${machine}`,
        counted(jobs, 'job'),
      ];
      return `${role === 'probe' ? 'Probe' : 'Run'} ${name} (${facts.filter(Boolean).join(', ')})`;
    }),
    ...acceptances.map(({ acceptance: { runId, aspect, reason }, heirs }) => {
      const fate =
        heirs.length === 0
          ? 'goes with it, since no later run has that level'
          : `passes to ${heirs.map(({ name }) => name).join(' and ')}`;
      return `The acceptance of ${aspect} in ${nameOf(runId)} ("${reason}") ${fate}`;
    }),
  ];
}
