import { groupBy } from '../group-by.js';
import type { JobSteps, StepField } from '../views/steps.js';
import type { Figure, Scale } from './figure.js';

const PHASE_MARKERS = [undefined, 'cross', 'star'] as const;

/** One number of a job against its bound, depth or iteration, with a line for each phase. */
export function stepFigure({ engine, steps }: JobSteps, { title, read }: StepField, scale: Scale): Figure {
  const phases = groupBy(
    steps.filter((step) => read(step) !== undefined),
    ({ phase }) => phase ?? engine,
  );
  return {
    title: `${title.replace(' (s)', '')} of ${engine}`,
    x: { title: 'Bound, depth or iteration', scale: 'linear', whole: true },
    y: { title, scale },
    series: [...phases].map(([label, own], index) => ({
      label,
      look: { engine },
      line: index % 2 === 0 ? 'solid' : 'dashed',
      marker: PHASE_MARKERS[Math.floor(index / 2) % PHASE_MARKERS.length],
      points: own.map((step, at) => ({
        x: step.bound,
        y: Number(read(step)),
        detached: step.bound < own[at - 1]?.bound,
      })),
    })),
  };
}
