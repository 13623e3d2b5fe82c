/** The classic cone of influence: the part of a circuit that a property can see, however many steps it looks back. */
import { type Certificate, renumberCertificate } from '../certificate.js';
import { type Circuit, createSymbols, firstGate, firstLatch, variableCount } from '../circuit.js';
import { LIMITS } from '../limits.js';
import { type Lit, mapLiteral, TRUE } from '../literal.js';
import { mapProperty, type Problem, propertyLiterals } from '../problem.js';
import { Simulator } from '../simulator.js';
import type { Trace } from '../trace.js';

/** A smaller problem with the same verdict, and the way back. It has no names, outputs or other properties. */
export interface Cone {
  readonly problem: Problem;
  /** From a literal of the cone to the same signal in the whole circuit. */
  liftLiteral(literal: Lit): Lit;
  /**
   * The same path through the whole circuit, with 0 for every removed choice. A lasso goes round again until the
   * removed latches repeat too, so it may get longer. Null if they have not repeated by `maxBound`.
   */
  liftTrace(trace: Trace, maxBound?: number): Trace | null;
  liftCertificate(certificate: Certificate): Certificate;
}

export function coneOfInfluence({ circuit, property }: Problem): Cone {
  const fairness = property.kind === 'invariant' ? [] : circuit.fairness;
  const roots = [...propertyLiterals(property), ...circuit.constraints, ...circuit.initialConstraints, ...fairness];
  const kept = variablesBehind(circuit, roots);
  const renumbered = new Int32Array(variableCount(circuit));
  for (let variable = 0; variable < kept.length; variable++) renumbered[kept[variable]] = 2 * variable;
  const lower = (literal: Lit): Lit => mapLiteral(renumbered, literal);

  const between = (from: number, to: number): Int32Array =>
    kept.filter((variable) => variable >= from && variable < to).map((variable) => variable - from);
  const inputs = between(1, firstLatch(circuit));
  const latches = between(firstLatch(circuit), firstGate(circuit));
  const gates = between(firstGate(circuit), variableCount(circuit));
  const reduced: Circuit = {
    inputCount: inputs.length,
    latchCount: latches.length,
    gateCount: gates.length,
    next: latches.map((latch) => lower(circuit.next[latch])),
    reset: latches.map((latch) => lower(circuit.reset[latch])),
    left: gates.map((gate) => lower(circuit.left[gate])),
    right: gates.map((gate) => lower(circuit.right[gate])),
    constraints: circuit.constraints.map(lower),
    initialConstraints: circuit.initialConstraints.map(lower),
    fairness: fairness.map(lower),
    outputs: [],
    bad: [],
    justice: [],
    signals: [],
    symbols: createSymbols(),
    comments: [],
  };

  // A certificate's gates are numbered after those of its circuit.
  const liftLiteral = (literal: Lit): Lit =>
    literal >> 1 < kept.length
      ? 2 * kept[literal >> 1] + (literal & 1)
      : literal + 2 * (variableCount(circuit) - kept.length);
  return {
    problem: { circuit: reduced, property: mapProperty(property, lower) },
    liftLiteral,
    liftTrace(trace, maxBound = Math.max(trace.inputs.length, longestLiftedLasso(circuit))): Trace | null {
      const resets = Uint8Array.from(circuit.reset, (reset) => Number(reset === TRUE));
      const widened: Trace = {
        initial: scatter(trace.initial, latches, resets),
        inputs: trace.inputs.map((values) => scatter(values, inputs, new Uint8Array(circuit.inputCount))),
        loop: trace.loop,
      };
      if (trace.loop === null || latches.length === circuit.latchCount) return widened;
      return closeLasso(circuit, widened, trace.loop, maxBound);
    },
    liftCertificate: (certificate) => renumberCertificate(certificate, liftLiteral),
  };
}

/** The problem itself, for callers that treat "no reduction" like any other. */
export function wholeCircuit(problem: Problem): Cone {
  return {
    problem,
    liftLiteral: (literal) => literal,
    liftTrace: (trace) => trace,
    liftCertificate: (certificate) => certificate,
  };
}

/** In ascending order: the constant, and every variable that the roots read through gates and latches. */
function variablesBehind(circuit: Circuit, roots: readonly Lit[]): Int32Array {
  const [latchStart, gateStart] = [firstLatch(circuit), firstGate(circuit)];
  const seen = new Uint8Array(variableCount(circuit));
  const found = new Int32Array(seen.length);
  let count = 0;
  const reach = (literal: Lit): void => {
    if (seen[literal >> 1]) return;
    seen[literal >> 1] = 1;
    found[count++] = literal >> 1;
  };
  reach(TRUE);
  for (const root of roots) reach(root);
  for (let visited = 0; visited < count; visited++) {
    const variable = found[visited];
    if (variable >= gateStart) {
      reach(circuit.left[variable - gateStart]);
      reach(circuit.right[variable - gateStart]);
    } else if (variable >= latchStart) reach(circuit.next[variable - latchStart]);
  }
  return found.slice(0, count).sort();
}

function scatter(values: Uint8Array, positions: Int32Array, into: Uint8Array): Uint8Array {
  for (let i = 0; i < positions.length; i++) into[positions[i]] = values[i];
  return into;
}

/** A removed counter of n bits takes 2^n laps to repeat, so the simulation has to stop somewhere. */
function longestLiftedLasso(circuit: Circuit): number {
  return Math.min(LIMITS.liftedLassoSteps, LIMITS.liftedLassoWork / variableCount(circuit));
}

/** Repeats the inputs of the loop until the whole state comes back at the same point of a lap. */
function closeLasso(circuit: Circuit, trace: Trace, loop: number, maxBound: number): Trace | null {
  const period = trace.inputs.length - loop;
  const simulator = new Simulator(circuit);
  const firstVisits = new Map<string, number>();
  const inputs: Uint8Array[] = [];
  for (let step = 0, state = trace.initial; step <= maxBound + 1; step++, state = simulator.nextState()) {
    const position = step < loop ? step : loop + ((step - loop) % period);
    const visit = `${position} ${Buffer.from(state).toString('latin1')}`;
    const earlier = firstVisits.get(visit);
    if (earlier !== undefined) return { initial: trace.initial, inputs, loop: earlier };
    firstVisits.set(visit, step);
    inputs.push(trace.inputs[position]);
    simulator.evaluate(state, trace.inputs[position]);
  }
  return null;
}
