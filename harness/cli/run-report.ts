import { counted, instanceNamer } from '../../results/records/format.js';
import { groupBy } from '../../results/records/group-by.js';
import type { Run, Stored } from '../../results/records/records.js';
import { shellCommand } from '../../results/records/shell.js';
import { printable } from '../../results/render/printable.js';
import { renderTerminal } from '../../results/render/terminal.js';
import { loadResults } from '../../results/store/outcomes.js';
import { hasMeasured, remarksOf } from '../../results/store/queries.js';
import { DEFAULT_DATABASE, type Store } from '../../results/store/store.js';
import { withConditions } from '../../results/views/conditions.js';
import { runTable } from '../../results/views/run-table.js';
import { summaryTable } from '../../results/views/summary.js';
import { claimsTable } from '../workflows/experiments/registry.js';
import type { RunOrder } from '../workflows/run/run.js';
import { performRun } from '../workflows/run/run.js';
import { EXIT } from './failure.js';
import { whileInterruptible } from './interrupt.js';
import type { Io } from './io.js';
import { ConsoleReporter } from './progress.js';

const MOST_ERRORS_SHOWN = 10;

/** Performs a run for a person: progress while it goes, tables at the end, and how to go on if it stops early. */
export async function runAndReport(request: RunOrder, io: Io): Promise<Stored<Run> | null> {
  const { store } = request;
  let started: Stored<Run> | undefined;
  let run: Stored<Run> | null = null;
  try {
    run = await whileInterruptible((signal) =>
      performRun({
        ...request,
        reporter: new ConsoleReporter(io),
        signal,
        onStart: (stored, plan) => {
          started = stored;
          io.say(
            `Run ${printable(stored.name)}: ${counted(plan.jobs.length, 'job')} on ${counted(plan.instances.length, 'instance')}.`,
          );
          request.onStart?.(stored, plan);
        },
      }),
    );
  } finally {
    if (started && run?.status !== 'finished') {
      const database = store.file === DEFAULT_DATABASE ? [] : ['--db', store.file];
      const commit = request.commit === undefined ? [] : ['--commit', request.commit];
      const command = shellCommand(['bmcbench', 'run', '--resume', '--name', started.name, ...commit, ...database]);
      io.say(`\nThe run stopped early, and its finished jobs are stored. To go on:\n  ${command}`);
    }
  }
  io.status = run?.status === 'finished' ? printRun(store, run, io) : EXIT.interrupted;
  return run;
}

/** Prints a run's tables, wrong answers first, and returns the exit status that it earns. */
function printRun(store: Store, run: Stored<Run>, io: Io): number {
  const results = loadResults(store, run);
  if (results.outcomes.length === 0) return EXIT.done;
  const nameOf = instanceNamer(results.instances);
  const remarks = remarksOf(store, run.id);
  const instances = new Map(results.instances.map((instance) => [instance.id, nameOf(instance)]));
  const lines = remarks.map(({ instance, label, reason, wrong, message }) => {
    const [kind, text] = wrong ? ['WRONG', wrong] : [reason === 'error' ? 'Error' : 'Note', message?.split('\n')[0]];
    return { kind, line: `${kind}: ${label} on ${instances.get(instance)}: ${text}` };
  });
  for (const [kind, alike] of groupBy(lines, ({ kind }) => kind)) {
    const shown = kind === 'Error' ? alike.slice(0, MOST_ERRORS_SHOWN) : alike;
    for (const { line } of shown) io.print(printable(line));
    if (shown.length < alike.length)
      io.print(`And ${alike.length - shown.length} more errors, which "bmcbench export" lists.`);
  }
  if (remarks.length > 0) io.print();
  io.stdout.write(
    `${renderTerminal(runTable(results))}\n${renderTerminal(withConditions(summaryTable(results), results))}`,
  );
  const claims = claimsTable(store, run);
  if (claims) io.stdout.write(`\n${renderTerminal(claims)}`);

  if (remarks.some(({ wrong }) => wrong)) return EXIT.wrongOrRegressed;
  const measured = hasMeasured(store, run.id);
  if (!measured) io.say('Nothing was measured: every job ended in an error or was unsupported.');
  return measured ? EXIT.done : EXIT.nothingMeasured;
}
