/** Choosing what is compared, and finding where the answers differ. */

import { counted, instanceNamer } from '../records/format.js';
import { matchByName } from '../records/matching.js';
import { byInstance, hasWrongAnswer, type Outcome, type Results } from '../records/outcome.js';
import { linkTo, STATUSES } from './cells.js';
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
  const partners = partnersOf(first, second);
  const instances = first.instances.filter(({ id }) => partners.has(id));
  const ids = new Map([
    [first, new Map(instances.map(({ id }) => [id, id]))],
    [second, new Map([...partners].map(([own, other]) => [other, own]))],
  ]);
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
    outcomes: sides.flatMap((side) =>
      side.outcomes.flatMap((outcome) => {
        const instance = ids.get(side)?.get(outcome.instance);
        const original = { originalEngine: outcome.engine, originalInstance: outcome.instance };
        return instance === undefined
          ? []
          : { ...outcome, ...original, instance, engine: `${outcome.engine} @ ${side.runs[0].name}` };
      }),
    ),
    remarks: [
      ...([...partners].some(([own, other]) => own !== other) ? ['Instances are matched by name.'] : []),
      ...[first, second].flatMap(({ instances: { length }, runs: [run] }) =>
        length > partners.size
          ? `Left out for want of a match: ${counted(length - partners.size, 'instance')} of ${run.name}.`
          : [],
      ),
    ],
  };
}

/** By the ids of the first's instances. Imported ones have no hash to be known by, so they go by their names. */
function partnersOf(first: Results, second: Results): Map<number, number> {
  const inSecond = new Set(second.instances.map(({ id }) => id));
  const partners = new Map(first.instances.filter(({ id }) => inSecond.has(id)).map(({ id }) => [id, id]));
  if ([first, second].every(({ runs }) => runs[0].environment !== null)) return partners;
  // All take part, or an instance whose partner is taken would settle for a namesake.
  for (const [own, other] of matchByName(first.instances, second.instances))
    if (!partners.has(own.id) && partners.get(other.id) !== other.id) partners.set(own.id, other.id);
  return partners;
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
        { text: nameOf(instance), link: { ...linkTo([...wrong, ...holds, ...fails][0]), engine: undefined } },
        ...[holds, fails].map((side) => ({
          text: side.map(({ engine, value }) => (value ? `${engine} (${value})` : engine)).join(', '),
        })),
        { text: wrong.map(({ engine, remark }) => `${engine}: ${remark}`).join('; '), tone: STATUSES.wrong.tone },
      ];
    });
  const columns = ['Instance', 'Say it holds', 'Say it fails', 'Shown wrong'].map((title) => ({ title }));
  return { title: 'Disagreements', columns, rows };
}
