import { isSolved } from '../../records/conclusion.js';
import { instanceNamer } from '../../records/format.js';
import type { Outcome, Results } from '../../records/outcome.js';
import { linkTo } from '../cells.js';
import { warningAbout } from '../conditions.js';
import { SHORTEST_SECONDS } from '../floors.js';
import { bestOutcomes, VIRTUAL_BEST } from '../summary.js';
import type { Figure, Point, Scale, Series } from './figure.js';

/** Each engine's solved instances from quickest to slowest. A wrong answer is not among them. */
export function cactusFigure(results: Results, scale: Scale = 'log'): Figure {
  const nameOf = instanceNamer(results.instances);
  const names = new Map(results.instances.map((instance) => [instance.id, nameOf(instance)]));
  const pointsOf = (outcomes: readonly Outcome[]): Point[] =>
    outcomes
      .filter((outcome) => isSolved(outcome) && outcome.time !== null)
      .sort((a, b) => Number(a.time) - Number(b.time))
      .map((outcome, index) => ({
        x: index + 1,
        y: Math.max(Number(outcome.time), SHORTEST_SECONDS),
        label: names.get(outcome.instance),
        link: linkTo(outcome),
      }));
  const series = results.engines.map(
    ({ label, origin }): Series => ({
      label,
      look: { engine: origin?.label ?? label },
      line: origin && origin.run !== results.runs[0].id ? 'dashed' : 'solid',
      points: pointsOf(results.outcomes.filter(({ engine }) => engine === label)),
    }),
  );
  const warning = [warningAbout(results), warningOfAbsent(series)].filter(Boolean).join(' ') || undefined;
  if (series.length > 1) {
    const points = pointsOf(bestOutcomes(results));
    series.push({ label: VIRTUAL_BEST, look: 'faint', line: 'dashed', marker: 'none', points });
  }
  return {
    title: 'Cactus plot',
    x: { title: `Instances solved, of ${results.instances.length}`, scale: 'linear', whole: true },
    y: { title: 'Time for each (s)', scale },
    series,
    warning,
    notes: ['Lower and further right is better. The virtual best takes the quickest engine on each instance.'],
  };
}

const MOST_NAMED = 3;

/** An engine without a point has no line and no place in the legend, so it would seem not to have been run. */
function warningOfAbsent(series: readonly Series[]): string | undefined {
  const absent = series.filter(({ points }) => points.length === 0).map(({ label }) => label);
  if (absent.length === 0) return undefined;
  return `No solved time: ${absent.length > MOST_NAMED ? `${absent.length} engines` : absent.join(', ')}.`;
}
