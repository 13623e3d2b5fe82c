/** Why a CTL formula has its value: a part of the model, as a file to check and as a table to read. */
import { atom, type Ctl } from '../../../model/formula/formula.js';
import type { MvProblem } from '../../../model/multivalued/problem.js';
import { writeKripke } from '../../../model/multivalued/write-kripke.js';
import type { TablePanel } from '../../../results/records/display.js';
import { counted } from '../../../results/records/format.js';
import type { StoredTrace } from '../../../results/records/records.js';
import { withoutWaveform } from '../../../results/records/stored-trace.js';
import { quantifiersOf } from '../../judge/explicit/existential.js';
import { Labelling } from '../../judge/explicit/labelling.js';
import { TooLarge } from '../../judge/explicit/outcomes.js';
import { type SubModel, subModelOf } from '../../judge/explicit/sub-model.js';
import { listedValue } from './value-checkers.js';

const MOST_ROWS = 12;

/** Nothing for LTL, or if the states cannot be listed. */
export function displaySubModel(problem: MvProblem): StoredTrace | undefined {
  try {
    const found = labellingOf(problem);
    const subModel = found && subModelOf(found.labelling, found.formula);
    if (!subModel) return undefined;
    const { labelling } = found;
    // That something holds on all paths, no part of them shows.
    const isShort = subModel.kripke.states.length <= MOST_ROWS;
    const isTelling =
      labelling.value !== problem.algebra.top || (isShort && quantifiersOf(labelling.formula).universal.length === 0);
    const witnessFormat = { name: 'Sub-model', ending: 'kripke.json' };
    const panels = isTelling ? [tableOf(subModel, problem)] : [];
    return withoutWaveform({ witnessFormat, panels }, writeKripke(subModel.kripke));
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}

/** An invariant is AG without fairness, unless it reads the step out of its last state. */
function labellingOf(problem: MvProblem): { labelling: Labelling; formula: Ctl } | null {
  const { property, circuit } = problem;
  if (property.kind === 'mv-ctl')
    return { labelling: new Labelling(problem, property.formula), formula: property.formula };
  if (property.kind !== 'mv-invariant') return null;
  const value = listedValue(problem);
  if (typeof value === 'string') return null;
  const formula: Ctl = { op: 'AG', operand: atom(0) };
  const unfair = circuit.fairness.length === 0 ? problem : { ...problem, circuit: { ...circuit, fairness: [] } };
  const labelling = new Labelling(unfair, formula);
  return labelling.value === value ? { labelling, formula } : null;
}

function tableOf({ kripke, atoms }: SubModel, { algebra }: MvProblem): TablePanel {
  const { states, initial, transitions, labels = {}, ctl = [] } = kripke;
  const valueIn = (values: Readonly<Record<string, string>>, state: string): string | undefined =>
    Object.hasOwn(values, state) ? values[state] : undefined;
  const sources = new Set(transitions.map(([from]) => from));
  const deadEnd = states.find((state) => !sources.has(state));
  return {
    kind: 'table',
    title: `Witness: ${counted(states.length, 'state')} of the model`,
    columns: ['State', 'Initial', ...atoms, 'Steps'].map((title) => ({ title })),
    rows: states.slice(0, MOST_ROWS).map((state) => [
      state,
      valueIn(initial, state) ?? '',
      ...atoms.map((name) => valueIn(labels[name], state) ?? algebra.names[algebra.bottom]),
      transitions
        .filter(([from]) => from === state)
        .map(([, to, value]) => `${to}: ${value}`)
        .join(', '),
    ]),
    notes: [
      `This part of the model gives the value. In its labels the property is ${ctl[0]}.`,
      ...(states.length > MOST_ROWS ? [`These are the first ${MOST_ROWS}; --witness writes all.`] : []),
      ...(deadEnd ? [`The value rests on the dead end ${deadEnd}, so the witness cannot be checked as a model.`] : []),
    ],
  };
}
