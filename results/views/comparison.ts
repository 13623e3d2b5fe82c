/** Choosing what is compared, and finding where the answers differ. */

import { instanceNamer } from '../records/format.js';
import { byInstance, hasWrongAnswer, type Outcome, type Results } from '../records/outcome.js';
import { STATUSES } from './cells.js';
import type { Table } from './table.js';

/** Only these engines, in this order, and only the instances that they ran on. */
export function withEngines(results: Results, labels: readonly string[]): Results {
  const engines = [...new Set(labels)].flatMap((wanted) => results.engines.filter(({ label }) => label === wanted));
  const outcomes = results.outcomes.filter(({ engine }) => labels.includes(engine));
  const used = new Set(outcomes.map(({ instance }) => instance));
  return { ...results, engines, outcomes, instances: results.instances.filter(({ id }) => used.has(id)) };
}

/** Two runs as one, on the instances that both have. Each engine appears once for each run, as "engine @ run". */
export function combineRuns(first: Results, second: Results): Results {
  const inSecond = new Set(second.instances.map(({ id }) => id));
  const instances = first.instances.filter(({ id }) => inSecond.has(id));
  const common = new Set(instances.map(({ id }) => id));
  const labels = [...new Set([...first.engines, ...second.engines].map(({ label }) => label))];
  const sides = [second, first];
  return {
    runs: [...first.runs, ...second.runs],
    instances,
    engines: labels.flatMap((label) =>
      sides.flatMap(({ engines, runs: [run] }) =>
        engines
          .filter((engine) => engine.label === label)
          .map((engine) => ({ ...engine, label: `${label} @ ${run.name}`, origin: { run: run.id, label } })),
      ),
    ),
    outcomes: sides.flatMap(({ outcomes, runs: [run] }) =>
      outcomes
        .filter(({ instance }) => common.has(instance))
        .map((outcome) => ({ ...outcome, engine: `${outcome.engine} @ ${run.name}`, originalEngine: outcome.engine })),
    ),
  };
}

/** Instances with a wrong answer, or on which one engine says "holds" and another "fails". */
export function disagreementTable(results: Results): Table {
  const nameOf = instanceNamer(results.instances);
  const rows = byInstance(results)
    .filter(hasWrongAnswer)
    .map(({ instance, outcomes }) => {
      const saying = (wanted: string): Outcome[] =>
        outcomes.filter((outcome): outcome is Outcome => outcome?.status === wanted);
      const [holds, fails, wrong] = ['holds', 'fails', 'wrong'].map(saying);
      return [
        { text: nameOf(instance), link: { run: [...wrong, ...holds, ...fails][0].run, instance: instance.id } },
        ...[holds, fails].map((side) => ({
          text: side.map(({ engine, value }) => (value ? `${engine} (${value})` : engine)).join(', '),
        })),
        { text: wrong.map(({ engine, remark }) => `${engine}: ${remark}`).join('; '), tone: STATUSES.wrong.tone },
      ];
    });
  const columns = ['Instance', 'Say it holds', 'Say it fails', 'Shown wrong'].map((title) => ({ title }));
  return { title: 'Disagreements', columns, rows };
}
