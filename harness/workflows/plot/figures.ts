/** The figures that `plot` draws. */
import { InputError } from '../../../model/errors.js';
import { loadRunEntries } from '../../../results/digests/digests.js';
import { loadHistory, withTotalsOnSuites } from '../../../results/digests/history.js';
import { assessedHistoryOf } from '../../../results/digests/lines.js';
import { instanceNamer } from '../../../results/records/format.js';
import { MEASURE_NAMES } from '../../../results/records/measures.js';
import type { Results } from '../../../results/records/outcome.js';
import type { Instance, Stored } from '../../../results/records/records.js';
import { loadInstanceResults } from '../../../results/store/steps.js';
import type { Store } from '../../../results/store/store.js';
import { acceptedInstances, withAcceptedChanges } from '../../../results/views/accepted.js';
import { familiesOf, mostTellingInstance } from '../../../results/views/families.js';
import { cactusFigure } from '../../../results/views/figures/cactus.js';
import type { Figure, Scale } from '../../../results/views/figures/figure.js';
import { growthFigure } from '../../../results/views/figures/growth.js';
import { optionFigure } from '../../../results/views/figures/options.js';
import { scatterFigure } from '../../../results/views/figures/scatter.js';
import { totalsFigure, trendFigure } from '../../../results/views/figures/trend.js';
import { type Growth, growthByBound, growthBySize, type Part, QUANTITY_NAMES } from '../../../results/views/growth.js';
import { runsAmong, withTotalsOf } from '../../../results/views/history.js';
import { trendOf } from '../../../results/views/trend.js';
import type { Say } from '../say.js';
import { requireAmong, requireEngine, type Selection } from '../selection.js';

export interface FigureOptions extends Selection {
  readonly instance?: string;
  readonly family?: string;
  readonly measure?: string;
  readonly part?: Part;
  readonly baseline?: string;
  readonly xScale?: Scale;
  readonly yScale?: Scale;
  /** Told of a choice that was made for the user. */
  readonly say: Say;
}

export const FIGURES = {
  cactus: (results, { yScale }) => cactusFigure(results, yScale),
  scatter,
  growth,
  trend,
  options: (results) => optionFigure(results),
} satisfies Record<string, (results: Results, options: FigureOptions, store: Store) => Figure>;

function scatter(results: Results, { baseline, measure = 'time', say }: FigureOptions): Figure {
  const labels = results.engines.map(({ label }) => label);
  const first = requireEngine(results, baseline ?? labels[0]);
  const second = labels.find((label) => label !== first);
  if (second === undefined)
    throw new InputError('a scatter plot needs two engines; name them with --engine, or a second run with --against');
  if (labels.length > 2) say('Drawing the first two engines; choose others with --engine A,B.');
  return scatterFigure(results, [first, second], requireAmong('measure', measure, MEASURE_NAMES));
}

function growth(results: Results, options: FigureOptions, store: Store): Figure {
  const { measure = 'clauses', baseline, part, xScale, yScale } = options;
  const all = loadGrowth(results, options, store);
  const curves = results.engines.flatMap(({ label }) => all.curves.filter(({ engine }) => engine === label));
  const ratioTo =
    baseline &&
    requireAmong(
      'engine',
      baseline,
      curves.map(({ label }) => label),
    );
  const quantity = requireAmong('measure', measure, QUANTITY_NAMES);
  return growthFigure({ ...all, curves }, { quantity, part, xScale, yScale, ratioTo });
}

function loadGrowth(results: Results, { instance, family, say }: FigureOptions, store: Store): Growth {
  const run = onlyRun(results);
  if (family !== undefined) {
    const families = new Map(familiesOf(results).map(({ name, members }) => [name, members]));
    const members = families.get(requireAmong('family', family, families.keys())) ?? [];
    return growthBySize(
      members.map((member) => loadInstanceResults(store, run, member)),
      family,
    );
  }
  const chosen =
    instance === undefined ? (mostTellingInstance(results) ?? results.instances[0]) : findInstance(results, instance);
  const name = instanceNamer(results.instances)(chosen);
  if (instance === undefined) say(`Drawing "${name}"; choose another with --instance or --family.`);
  return growthByBound(loadInstanceResults(store, run, chosen), name);
}

function trend(results: Results, { instance, measure, suite, yScale }: FigureOptions, store: Store): Figure {
  const run = onlyRun(results);
  const labels = results.engines.map(({ label }) => label);
  const history = assessedHistoryOf(store, run);
  const runs = runsAmong(loadRunEntries(store), history.runs);
  if (instance === undefined) {
    if (measure === undefined || measure === 'par2' || measure === 'solved') {
      const chosen = suite ? runs.map((entry) => withTotalsOnSuites(store, entry, suite)) : runs;
      const accepted = acceptedInstances(history, results.instances).map((one) => loadHistory(store, one));
      const judged = withAcceptedChanges(history, accepted, runs);
      const findings = judged.findings.filter(
        (finding) =>
          labels.includes(finding.engine ?? labels[0]) &&
          (finding.suite === null || (suite?.includes(finding.suite) ?? true)),
      );
      return totalsFigure(withTotalsOf(chosen, labels), measure ?? 'par2', yScale, { ...judged, findings });
    }
    throw new InputError(`the trend of whole runs shows par2 or solved; for "${measure}" choose an --instance`);
  }
  const own = loadHistory(store, findInstance(results, instance));
  const outcomes = own.outcomes.filter(({ engine }) => labels.includes(engine));
  const drawn = requireAmong('measure', measure ?? 'time', MEASURE_NAMES);
  return trendFigure(trendOf({ ...own, outcomes }, history, runs, drawn), instance, yScale);
}

function onlyRun({ runs }: Results): Results['runs'][number] {
  if (runs.length > 1) throw new InputError('--against is for cactus and scatter plots; leave it out');
  return runs[0];
}

/** By its name in the tables, or by its model's name for the first of its properties. */
function findInstance({ instances }: Results, wanted: string): Stored<Instance> {
  const names = instances.map(instanceNamer(instances));
  const byModel = names.includes(wanted) ? undefined : instances.find(({ name }) => name === wanted);
  return byModel ?? instances[names.indexOf(requireAmong('instance', wanted, names))];
}
