/** A multi-valued answer for people: its paths with the names of their elements, and its place in the algebra. */

import type { Answer } from '../../../engines/engine.js';
import { writeWitness } from '../../../model/aiger/witness.js';
import type { Evidence } from '../../../model/evidence.js';
import { toLinearProblem } from '../../../model/formula/ctl-to-ltl.js';
import type { Algebra } from '../../../model/multivalued/algebra.js';
import type { MvProblem } from '../../../model/multivalued/problem.js';
import { STEERING, steeringLever, steeringSentence } from '../../../model/multivalued/steering.js';
import { lowerProblem } from '../../../model/multivalued/two-valued.js';
import type { Trace } from '../../../model/trace.js';
import { widthFor } from '../../../model/words.js';
import type { HassePanel, TablePanel } from '../../../results/records/display.js';
import type { StoredTrace, Waveform, WaveformSignal } from '../../../results/records/records.js';
import { withoutWaveform } from '../../../results/records/stored-trace.js';
import { traceTable } from '../../../results/views/trace-table.js';
import { type Replay, replayInLattice } from '../../judge/lattice-trace.js';
import { waveformOf } from '../circuit/waveform.js';

const FURTHER_PATH = { signals: 12, steps: 24 };
const MOST_FURTHER_PATHS = 8;
/** The inputs that the readers add to pick a successor, which the next state shows better. */
const CHOICE = /^choice(\(.*\))?(\[\d+\])?$/;
const AIGER_WITNESS = { name: 'AIGER witness', ending: 'wit' };

/** Adds the algebra's diagram to what the evidence shows, with the value marked, or the range that is still open. */
export function withRange(
  shown: StoredTrace | undefined,
  { algebra }: MvProblem,
  answer: Answer,
): StoredTrace | undefined {
  const [atLeast, atMost] = [answer.atLeast, answer.atMost].map((name) => algebra.elementCalled(name ?? ''));
  if (atLeast === undefined || atMost === undefined) return shown;
  const hasse: HassePanel = {
    kind: 'hasse',
    title: `The algebra ${algebra.name}`,
    elements: algebra.names,
    covers: algebra.covers(),
    marked: algebra.elements.filter((x) => algebra.isAtMost(atLeast, x) && algebra.isAtMost(x, atMost)),
    notes: [
      atLeast === atMost
        ? `The value is ${answer.atMost}.`
        : `The value is one of the marked elements, from ${answer.atLeast} up to ${answer.atMost}.`,
    ],
  };
  const headline = steeringSentence(algebra.name, answer.value);
  const display = {
    ...shown?.display,
    ...(headline && { headline }),
    panels: [...(shown?.display?.panels ?? []), hasse],
  };
  return shown ? { ...shown, display } : withoutWaveform(display);
}

/** The first path is the waveform, and each further one a table. */
export function displayPaths(problem: MvProblem, evidence: Evidence & { kind: 'trace' }, answer: Answer): StoredTrace {
  const traces = [evidence.trace, ...(evidence.further ?? [])];
  const blockOf = (trace: Trace): string =>
    writeWitness({ verdict: 'fails', properties: [trace.loop === null ? 'b0' : 'j0'], trace });
  const witness = traces.map(blockOf).join('');
  const ordinary = answer.atMost === undefined && lowerProblem(problem);
  if (ordinary) {
    const waveform = waveformOf(toLinearProblem(ordinary) ?? ordinary, evidence.trace);
    return { witness, waveform, display: { witnessFormat: AIGER_WITNESS, panels: [] } };
  }
  const [first, ...further] = traces.slice(0, 1 + MOST_FURTHER_PATHS).map((trace) => shownPath(problem, trace));
  const panels = further.map(({ title, waveform }, index): TablePanel => {
    const { columns, rows, notes = [] } = traceTable(waveform, FURTHER_PATH);
    const leftOut = index === further.length - 1 ? traces.length - 1 - further.length : 0;
    return {
      ...{ kind: 'table', title: `Path ${index + 2}`, columns, rows: rows.map((row) => row.map(({ text }) => text)) },
      notes: [`${title}.`, ...notes, ...(leftOut > 0 ? [`The witness has ${leftOut} more.`] : [])],
    };
  });
  return {
    witness,
    waveform: first.waveform,
    display: { witnessFormat: AIGER_WITNESS, waveformTitle: first.title, panels },
  };
}

function shownPath(problem: MvProblem, trace: Trace): { title: string; waveform: Waveform } {
  const { algebra, circuit } = problem;
  const replay = replayInLattice(problem, trace) as Replay;
  // A property without literals leaves the signals in their own order, after the rows that are added here.
  const plain = waveformOf({ circuit, property: { kind: 'justice', literals: [] } }, trace);
  const own = stepSignals(algebra, replay, [...trace.inputs.keys()].slice(plain.firstStep));
  const signals = plain.signals.filter(({ name }) => !CHOICE.test(name));
  const what = replay.declined === undefined ? 'path' : 'finished run';
  return {
    title: `At most ${algebra.names[algebra.not(replay.gives)]}, by a ${what}`,
    waveform: { ...plain, signals: [...own, ...signals] },
  };
}

/** The value of the step out of each state, and what a scheduler can do about it. */
function stepSignals(algebra: Algebra, { steps, declined }: Replay, positions: readonly number[]): WaveformSignal[] {
  const values = positions.map((position): number | undefined => steps[position] ?? declined);
  const names = values.map((value) => (value === undefined ? '-' : algebra.names[value]));
  const labels = names.map((name, i) => (positions[i] < steps.length || name === '-' ? name : `${name}, not taken`));
  const codes = values.map((value) => String(value ?? algebra.size));
  const step: WaveformSignal = { name: '(step)', role: 'property', width: widthFor(algebra.size), codes, labels };
  if (algebra.name !== STEERING) return [step];
  return [step, { ...step, name: '(steering)', labels: names.map((name) => steeringLever(name) ?? '-') }];
}
