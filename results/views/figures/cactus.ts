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
  if (series.length > 1) {
    const points = pointsOf(bestOutcomes(results));
    series.push({ label: VIRTUAL_BEST, look: 'faint', line: 'dashed', marker: 'none', points });
  }
  return {
    title: 'Cactus plot',
    x: { title: `Instances solved, of ${results.instances.length}`, scale: 'linear', whole: true },
    y: { title: 'Time for each (s)', scale },
    series,
    warning: warningAbout(results),
    notes: ['Lower and further right is better. The virtual best takes the quickest engine on each instance.'],
  };
}
