import { counted } from '../records/format.js';
import type { Waveform, WaveformSignal } from '../records/records.js';
import type { Cell, Table } from './table.js';

/** A counterexample with one row a signal and one column a step. A short one keeps its last steps and first signals. */
export function traceTable(waveform: Waveform, most = { signals: Infinity, steps: Infinity }): Table {
  const { length, loop, firstStep } = waveform;
  const signals = waveform.signals.slice(0, most.signals);
  const start = Math.max(firstStep, length - most.steps);
  const steps = Array.from({ length: length - start }, (_, index) => start + index);
  const omittedSignals = waveform.omittedSignals + waveform.signals.length - signals.length;
  return {
    title: 'Counterexample',
    columns: [
      { title: 'Step' },
      ...steps.map((step) => ({ title: `${step === loop ? '>' : ''}${step}`, numeric: true })),
    ],
    rows: signals.map((signal) => [
      { text: signal.name },
      ...steps.map((step) => cellAt(signal, step - firstStep, step > start)),
    ]),
    notes: traceNotes({ ...waveform, firstStep: start, omittedSignals }),
  };
}

export function traceNotes({ length, loop, firstStep, omittedSignals }: Waveform): string[] {
  const leftOut = [
    firstStep > 0 && `the first ${counted(firstStep, 'step')}`,
    omittedSignals > 0 && counted(omittedSignals, 'signal'),
  ].filter(Boolean);
  return [
    loop !== null && `After step ${length - 1} the trace returns to step ${loop}, for ever.`,
    leftOut.length > 0 && `Left out: ${leftOut.join(' and ')}; the witness is complete.`,
  ].filter((note) => note !== false);
}

/** Values that did not change recede, so that the changes tell the story. */
function cellAt({ codes, labels }: WaveformSignal, index: number, hasPredecessor: boolean): Cell {
  const unchanged = hasPredecessor && codes[index] === codes[index - 1];
  return { text: labels?.[index] ?? codes[index], tone: unchanged ? 'muted' : undefined };
}
