import { groupBy } from '../../records/group-by.js';
import type { JobSteps } from '../../store/steps.js';
import type { StepField } from '../steps.js';
import { type Figure, type Scale, styleOfPhase } from './figure.js';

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
      ...styleOfPhase(index),
      points: own.map((step, at) => ({
        x: step.bound,
        y: Number(read(step)),
        detached: step.bound < own[at - 1]?.bound,
      })),
    })),
  };
}
