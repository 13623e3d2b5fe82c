/** The two outputs with their X, step by step: of a difference, or of the reset sequence that aligns them. */
import { writeWitness } from '../../../model/aiger/witness.js';
import { latchLiteral } from '../../../model/circuit.js';
import type { Equivalence } from '../../../model/equivalence/equivalence.js';
import type { Evidence } from '../../../model/evidence.js';
import type { Trace } from '../../../model/trace.js';
import { UNKNOWN_BIT } from '../../../results/records/display.js';
import { counted } from '../../../results/records/format.js';
import type { StoredTrace, Waveform, WaveformSignal } from '../../../results/records/records.js';
import { differUnder, seenBy, startOf, type ThreeValued, X } from '../../judge/three-valued.js';
import { STORED_WAVEFORM } from '../circuit/waveform.js';

const SIDE_NAMES = ['model', 'against'];

export function displayEquivalence(problem: Equivalence, evidence: Evidence): StoredTrace | undefined {
  if (evidence.kind === 'trace') {
    const waveform = waveformOf(problem, evidence.trace);
    const [a, b] = waveform.signals.slice(1, 3).map(({ codes }) => codes.at(-1));
    const witnessFormat = { name: 'Witness', ending: 'wit' };
    const display = {
      headline: `the outputs are ${a} and ${b}`,
      waveformTitle: 'A difference',
      witnessFormat,
      panels: [],
    };
    return { witness: witnessOf(problem, evidence.trace), waveform, display };
  }
  if (evidence.kind !== 'invariant' || problem.property.notion !== 'alignable') return undefined;
  const sequence = evidence.resetSequence ?? [];
  const trace: Trace = { initial: new Uint8Array(), inputs: sequence, loop: null };
  return {
    witness: witnessOf(problem, trace),
    // One more step, with all inputs 0, shows the state that the sequence leads to.
    waveform: waveformOf(problem, { ...trace, inputs: [...sequence, new Uint8Array(problem.pair.inputNames.length)] }),
    display: {
      headline: `aligned after ${counted(sequence.length, 'step')}`,
      waveformTitle: 'A reset',
      witnessFormat: { name: 'Reset sequence', ending: 'wit' },
      panels: [],
    },
  };
}

/** An AIGER witness over the shared inputs. Its first line of values has the latches of both circuits, with x for X. */
function witnessOf(problem: Equivalence, trace: Trace): string {
  const start = startOf(problem, trace.initial).flatMap(({ state }) => Array.from(state, codeOf));
  const witness = writeWitness({
    verdict: 'fails',
    properties: [`b${problem.property.output}`],
    trace: { ...trace, initial: new Uint8Array(), loop: null },
  });
  return witness.split('\n').with(2, start.join('').toLowerCase()).join('\n');
}

function codeOf(value: number): string {
  return value === X ? UNKNOWN_BIT : String(value);
}

interface Row {
  readonly name: string;
  readonly role: WaveformSignal['role'];
  read(inputs: Uint8Array): number;
}

function waveformOf(problem: Equivalence, trace: Trace): Waveform {
  const sides = startOf(problem, trace.initial);
  const { length } = trace.inputs;
  const firstStep = Math.max(0, length - STORED_WAVEFORM.steps);
  const all = rowsOf(problem, sides);
  const rows = all.slice(0, Math.floor(STORED_WAVEFORM.values / (length - firstStep)));
  const signals = rows.map(({ name, role }) => ({ name, role, width: 1, codes: [] as string[] }));
  for (const [step, inputs] of trace.inputs.entries()) {
    for (const side of sides) side.step(inputs);
    if (step >= firstStep) for (const [at, row] of rows.entries()) signals[at].codes.push(codeOf(row.read(inputs)));
  }
  return { length, loop: null, firstStep, omittedSignals: all.length - rows.length, signals };
}

/** Whether the outputs differ, the two outputs, the inputs, then the latches that the outputs can see. */
function rowsOf({ pair, property: { notion, output } }: Equivalence, sides: readonly ThreeValued[]): Row[] {
  const outputs = sides.map((each, index) => ({
    name: `${SIDE_NAMES[index]}.${pair.outputNames[output]}`,
    role: 'property' as const,
    read: (): number => each.value(each.side.outputs[output]),
  }));
  const differ = (): number => Number(differUnder(notion, outputs[0].read(), outputs[1].read()));
  const inputs = pair.inputNames.map((name, input): Row => ({ name, role: 'input', read: (step) => step[input] }));
  const latches = sides.flatMap((each, index) => {
    const { circuit } = each.side;
    const isSeen = seenBy(circuit, each.side.outputs[output]);
    return [...circuit.next.keys()]
      .filter((latch) => isSeen[latchLiteral(circuit, latch) >> 1])
      .map(
        (latch): Row => ({
          name: `${SIDE_NAMES[index]}.${circuit.symbols.latches.get(latch) || `l${latch}`}`,
          role: 'state',
          read: () => each.value(latchLiteral(circuit, latch)),
        }),
      );
  });
  // An output that is a register has its name.
  const others = latches.filter(({ name }) => !outputs.some((row) => row.name === name));
  return [{ name: '(differ)', role: 'property', read: differ }, ...outputs, ...inputs, ...others];
}
