import { type Command, Option } from 'commander';
import { NoResults } from '../../results/records/errors.js';
import { counted, formatDate, formatNumber, instanceNamer } from '../../results/records/format.js';
import type { StoredJob } from '../../results/records/records.js';
import { acceptedShiftsOf, changesOf } from '../../results/regression/changes.js';
import type { GateMeasure } from '../../results/regression/finding.js';
import { matcher } from '../../results/regression/settings.js';
import { commitRange, fromTo, times } from '../../results/regression/words.js';
import { renderTerminal } from '../../results/render/terminal.js';
import { Store } from '../../results/store/store.js';
import { textTable } from '../../results/views/table.js';
import { withStore } from '../workflows/store.js';
import { databaseOption } from './arguments.js';

interface ChangesFlags {
  readonly db: string;
  readonly run?: string;
  readonly instance?: string;
  readonly engine?: string;
  readonly measure: keyof typeof MEASURES;
  readonly json?: boolean;
}

const MEASURES = {
  time: (job) => (job.cpuSeconds === null ? 'wallSeconds' : 'cpuSeconds'),
  memory: () => 'memoryMb',
  clauses: () => 'clauses',
  variables: () => 'variables',
  nodes: () => 'nodes',
  bound: () => 'bound',
} satisfies Record<string, (job: StoredJob) => GateMeasure>;

export function register(program: Command): void {
  program
    .command('changes')
    .summary('list the change points in the history, with their commits')
    .description(
      'Lists where each engine on each instance moved to a new level and stayed there. One spike is not a change.',
    )
    .option('--run <run>', 'take the machine label, instances and engines from this run (default: the latest)')
    .option('--instance <pattern>', 'only these instances; * and ? are wildcards')
    .option('--engine <pattern>', 'only these engines')
    .addOption(new Option('--measure <measure>', 'what to look at').choices(Object.keys(MEASURES)).default('time'))
    .option('--json', 'print one object a line')
    .addOption(databaseOption())
    .action((flags: ChangesFlags) => {
      return withStore(Store.openExisting(flags.db), (store) => {
        listChanges(store, flags);
      });
    });
}

function listChanges(store: Store, flags: ChangesFlags): void {
  const run = store.requireRun(flags.run);
  const [isInstance, isEngine] = [flags.instance, flags.engine].map(matcher);
  const wanted = store
    .jobs(run.id)
    .filter(({ instance, engine }) => isInstance(instance.name) && isEngine(engine.label));
  const jobs = [...new Map(wanted.map((job) => [`${job.instance.id} ${job.engine.id}`, job])).values()];
  if (jobs.length === 0) throw new NoResults(`the run "${run.name}" has no such job; check --instance and --engine`);

  const nameOf = instanceNamer(jobs.map(({ instance }) => instance));
  const dates = new Map(store.runs().map(({ id, date }) => [id, date]));
  const changes = jobs
    .flatMap((job) => {
      const { instance, engine } = job;
      const scope = {
        suite: instance.suite,
        instance: instance.name,
        property: instance.property,
        engine: engine.label,
      };
      const measure: GateMeasure = MEASURES[flags.measure](job);
      const accepted = acceptedShiftsOf(store, scope, measure);
      return changesOf(store, run.machine, scope, measure).map((change) => {
        const acceptance = accepted.find(({ runId }) => (dates.get(runId) ?? '') >= change.since.date);
        const reason = change.ratio > 1 ? (acceptance?.reason ?? null) : null;
        return {
          ...scope,
          subject: `${engine.label} on ${nameOf(instance)}`,
          measure,
          ...change,
          accepted: reason,
        } as const;
      });
    })
    .sort((a, b) => b.since.date.localeCompare(a.since.date));

  if (flags.json) for (const change of changes) console.log(JSON.stringify(change));
  else if (changes.length === 0)
    console.log(`No change of ${flags.measure} in the history of ${counted(jobs.length, 'result')}.`);
  else {
    const rows = changes.map(({ since, lastBefore, subject, before, after, measure, ratio, interval, accepted }) => [
      formatDate(since.date),
      commitRange({ lastGood: lastBefore, firstBad: since }),
      subject,
      fromTo(before, after, measure),
      `${times(ratio)} (${interval.map((end) => formatNumber(end, 2)).join(' to ')})`,
      accepted ?? '',
    ]);
    process.stdout.write(
      renderTerminal(textTable('Changes', ['Date', 'Since', 'Where', 'Level', 'Ratio', 'Accepted'], rows)),
    );
  }
}
