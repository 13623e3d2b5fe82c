/** The judge of counterexamples: plain simulation, then the property's definition. No engine's code is involved. */
import { type Circuit, isUninitialised } from './circuit.js';
import { refutesOnPath } from './formula/evaluate.js';
import type { Lit } from './literal.js';
import { type Problem, propertyLiterals } from './problem.js';
import { Simulator } from './simulator.js';
import type { Trace } from './trace.js';

/** Null if the trace is a counterexample, else what is wrong with it. Translate a CTL problem to LTL first. */
export function checkTrace({ circuit, property }: Problem, trace: Trace): string | null {
  const malformed = checkShape(circuit, trace);
  if (malformed) return malformed;
  const { inputs, loop } = trace;
  const last = inputs.length - 1;

  const watched = [...propertyLiterals(property), ...circuit.fairness];
  const history = new Map<Lit, Uint8Array>(watched.map((literal) => [literal, new Uint8Array(inputs.length)]));
  const valuesOf = (literal: Lit): Uint8Array => history.get(literal) as Uint8Array;
  const simulator = new Simulator(circuit);
  const isFalse = (literal: Lit): boolean => !simulator.value(literal);
  let state = trace.initial;
  let loopState = state;
  for (let step = 0; step <= last; step++) {
    if (step === loop) loopState = state;
    simulator.evaluate(state, inputs[step]);
    if (step === 0 && circuit.initialConstraints.some(isFalse)) return 'the first state is not an initial state';
    const broken = circuit.constraints.findIndex(isFalse);
    if (broken >= 0) return `constraint ${broken} is false in step ${step}`;
    for (const [literal, values] of history) values[step] = Number(simulator.value(literal));
    state = simulator.nextState();
  }
  if (loop !== null && Buffer.compare(state, loopState) !== 0) return `step ${last} does not lead back to step ${loop}`;

  if (property.kind === 'invariant') return valuesOf(property.bad)[last] ? null : `step ${last} is not a bad state`;
  if (property.kind === 'ctl') return 'a single path does not refute this CTL formula';

  const recurring = property.kind === 'justice' ? [...property.literals, ...circuit.fairness] : circuit.fairness;
  if (loop === null && (property.kind === 'justice' || recurring.length > 0)) return 'the path is not a lasso';
  const unmet = recurring.find((literal) => !valuesOf(literal).includes(1, loop ?? 0));
  if (unmet !== undefined) return `justice or fairness literal ${unmet} is never true inside the loop`;
  if (property.kind === 'justice') return null;
  return refutesOnPath(property.formula, { length: inputs.length, loop, valuesOf })
    ? null
    : 'the formula is not refuted on this path';
}

export function checkShape(circuit: Circuit, { initial, inputs, loop }: Trace): string | null {
  const isVector = (vector: Uint8Array, length: number): boolean =>
    vector instanceof Uint8Array && vector.length === length && vector.every((bit) => bit <= 1);
  if (!isVector(initial, circuit.latchCount)) return `the initial state is not ${circuit.latchCount} bits`;
  if (!Array.isArray(inputs) || inputs.length === 0) return 'the trace has no step';
  const misfit = inputs.findIndex((vector) => !isVector(vector, circuit.inputCount));
  if (misfit >= 0) return `the inputs of step ${misfit} are not ${circuit.inputCount} bits`;
  if (loop !== null && !(Number.isInteger(loop) && loop >= 0 && loop < inputs.length))
    return `there is no step ${loop} to loop to`;
  const unreset = initial.findIndex((bit, latch) => !isUninitialised(circuit, latch) && bit !== circuit.reset[latch]);
  return unreset >= 0 ? `latch ${unreset} does not start at its reset value` : null;
}
