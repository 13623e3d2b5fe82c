/** The manual's page on the experiments, from stored results. */

import { historyRuns } from '../../../results/history/select.js';
import type { Run, Stored } from '../../../results/records/records.js';
import { escapeMarkdown, renderMarkdown } from '../../../results/render/markdown.js';
import { loadResults } from '../../../results/store/outcomes.js';
import type { Store } from '../../../results/store/store.js';
import { conditionsOf, describeMachine, describeOrigin, describeWarnings } from '../../../results/views/conditions.js';
import { SIZE_MARGIN, TIME_FLOOR_SECONDS, TIME_MARGIN } from './claims.js';
import type { Experiment } from './experiment.js';
import { claimsTable, EXPERIMENTS, experimentCalled, experimentNameOf } from './registry.js';

const INTRODUCTION = `# The papers' experiments

Each experiment is one command, and ends in its table of results and in the paper's claims beside what was measured.

    bmcbench run frisch02          # the quick size: seconds
    bmcbench run frisch02-full     # larger models and limits: up to hours
    bmcbench experiments --markdown > docs/explanation/experiments.md

The last command writes this page from the latest finished run of each experiment. The full sizes of \`biere99-cones\`,
\`een03\` and \`li03\` need \`bmcbench suites fetch texas97-aiger\` and \`bmcbench suites fetch vis\` first.
Each table's note gives the limits that it was measured under, which may be lower than the experiment's own.

The claims are in our words, and the verdicts are computed.
A ratio is the geometric mean over the instances, followed by its range. A claim about clauses is
called when the ratio is off 1 by a factor of ${SIZE_MARGIN}, and one about time by a factor of ${TIME_MARGIN}. Each time has
${TIME_FLOOR_SECONDS} s added, and a job that hit a limit counts with the time limit. A verdict is about our models at the size that
was run, with CaDiCaL as the solver. It does not say that a paper was wrong about its own.
`;

export function experimentsPage(store: Store): string {
  const finished = historyRuns(store).filter(({ status }) => status === 'finished');
  const runs = EXPERIMENTS.map((experiment) =>
    finished.findLast((run) => experimentCalled(experimentNameOf(run)) === experiment),
  );
  const machines = [...new Set(runs.flatMap((run) => (run ? describeMachine(run) : [])))];
  const oneMachine = machines.length === 1;
  return [
    INTRODUCTION,
    ...(oneMachine ? [`${escapeMarkdown(machines[0])}\n`] : []),
    ...EXPERIMENTS.map((experiment, index) => sectionOf(store, experiment, runs[index], oneMachine)),
  ].join('\n');
}

function sectionOf(store: Store, experiment: Experiment, run: Stored<Run> | undefined, oneMachine: boolean): string {
  const heading = `## ${experiment.paper}: ${escapeMarkdown(experiment.subject)}\n`;
  const table = run && claimsTable(store, run);
  if (!table) return `${heading}\nNot measured here; \`bmcbench run ${experiment.name}\` runs it.\n`;
  const conditions = [
    ...conditionsOf({ runs: [], outcomes: loadResults(store, run).outcomes }),
    describeOrigin(run),
    ...(oneMachine ? [] : [describeMachine(run)]),
    ...describeWarnings(run),
  ];
  const notes = [...(table.notes ?? []), conditions.join(' ')];
  // One sentence a line keeps the notes readable as source.
  const body = renderMarkdown({ ...table, notes }).replace(/^[^|\n].*/gm, (note) =>
    note.replace(/(?<=\.) (?=[A-Z])/g, '\n'),
  );
  return `${heading}\n\`bmcbench run ${experimentNameOf(run)}\`\n\n${body}`;
}
