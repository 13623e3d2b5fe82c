import {
  type Circuit,
  firstGate,
  firstLatch,
  isUninitialised,
  type Signal,
  variableCount,
} from '../../../model/circuit.js';
import { variableOf } from '../../../model/literal.js';
import { type Problem, propertyLiterals } from '../../../model/problem.js';
import { formatValue, namedSignals } from '../../../model/signals.js';
import { Simulator } from '../../../model/simulator.js';
import type { Trace } from '../../../model/trace.js';
import type { Waveform, WaveformSignal } from '../../../results/records/records.js';
import { signalsMatching } from './signal-patterns.js';

/** They keep a stored waveform near a megabyte at worst. */
export const STORED_WAVEFORM = { steps: 2000, values: 200_000 };

/** A checked trace in the model's own names, with the signals that the property reads first, or those that match. */
export function waveformOf(
  problem: Problem,
  trace: Trace,
  patterns?: readonly string[],
  most = STORED_WAVEFORM,
): Waveform {
  const ranked = rankedSignals(problem).map((entry) => ({ ...entry, name: entry.signal.name }));
  return waveformOfSignals(problem.circuit, trace, patterns ? signalsMatching(ranked, patterns) : ranked, most);
}

/** As many of these signals as fit, from the first. */
export function waveformOfSignals(
  circuit: Circuit,
  trace: Trace,
  all: readonly { signal: Signal; role: WaveformSignal['role'] }[],
  most = STORED_WAVEFORM,
): Waveform {
  const { length } = trace.inputs;
  const firstStep = Math.max(0, length - most.steps);
  const shown = all.slice(0, Math.floor(most.values / (length - firstStep)));
  const codes = shown.map((): bigint[] => []);

  const simulator = new Simulator(circuit);
  let state = trace.initial;
  for (const [step, inputs] of trace.inputs.entries()) {
    simulator.evaluate(state, inputs);
    state = simulator.nextState();
    if (step < firstStep) continue;
    for (const [position, { signal }] of shown.entries()) {
      codes[position].push(signal.bits.reduceRight((code, bit) => 2n * code + BigInt(simulator.value(bit)), 0n));
    }
  }
  const signals = shown.map(({ signal, role }, position): WaveformSignal => {
    const texts = codes[position].map(String);
    const labels = codes[position].map((code) => formatValue(signal, code));
    const differs = labels.some((label, step) => label !== texts[step]);
    const free = signal.bits.some((bit) => startsAnywhere(circuit, bit));
    return {
      name: signal.name,
      role,
      ...(free && { free }),
      width: signal.bits.length,
      codes: texts,
      ...(differs && { labels }),
    };
  });
  return { length, loop: trace.loop, firstStep, omittedSignals: all.length - shown.length, signals };
}

function startsAnywhere(circuit: Circuit, literal: number): boolean {
  const latch = variableOf(literal) - firstLatch(circuit);
  return latch >= 0 && latch < circuit.latchCount && isUninitialised(circuit, latch);
}

function rankedSignals({ circuit, property }: Problem): { signal: Signal; role: WaveformSignal['role'] }[] {
  const literals = propertyLiterals(property);
  const named = namedSignals(circuit);
  const read = nearestNamed(circuit, literals, named);
  const bit = (name: string, literal: number): Signal => ({
    name,
    bits: [literal],
    type: { kind: 'boolean' },
    role: 'wire',
  });
  const own =
    'formula' in property
      ? []
      : literals.map((literal, i) => bit(property.kind === 'invariant' ? '(bad)' : `(justice ${i})`, literal));
  const ranked = named.map((signal) => ({
    signal,
    role: signal.bits.some((literal) => read[variableOf(literal)]) ? ('property' as const) : signal.role,
  }));
  const order = ['property', 'input', 'state', 'wire'];
  ranked.sort((a, b) => order.indexOf(a.role) - order.indexOf(b.role));
  return [...own.map((signal) => ({ signal, role: 'property' as const })), ...ranked];
}

/** By variable: whether the literals read it with no other named signal between. */
function nearestNamed(circuit: Circuit, literals: readonly number[], named: readonly Signal[]): Uint8Array {
  const read = new Uint8Array(variableCount(circuit));
  const hasName = new Uint8Array(read.length);
  for (const literal of named.flatMap(({ bits }) => bits)) hasName[variableOf(literal)] = 1;
  // An AIGER output that is the property itself says nothing about why it fails.
  if (literals.length === 1) hasName[variableOf(literals[0])] = 0;
  for (const literal of literals) read[variableOf(literal)] = 1;
  for (let gate = circuit.gateCount - 1; gate >= 0; gate--) {
    const variable = firstGate(circuit) + gate;
    if (read[variable] && !hasName[variable])
      read[variableOf(circuit.left[gate])] = read[variableOf(circuit.right[gate])] = 1;
  }
  read[0] = 0;
  return read;
}
