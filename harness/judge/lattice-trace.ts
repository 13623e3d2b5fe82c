/** The judge of multi-valued counterexamples: plain simulation, and then the definitions, in the lattice. */
import { checkShape } from '../../model/check-trace.js';
import { firstLatch } from '../../model/circuit.js';
import type { Lit } from '../../model/literal.js';
import type { Element } from '../../model/multivalued/algebra.js';
import type { Cuts, MvProblem } from '../../model/multivalued/problem.js';
import { Simulator } from '../../model/simulator.js';
import { supportOf } from '../../model/support.js';
import type { Trace } from '../../model/trace.js';
import type { Ruling } from './check.js';
import { type LatticePath, witnessValue } from './lattice-path.js';

export interface Replay {
  /** What it gives the witness formula. The property's value is at most the negation of this. */
  readonly gives: Element;
  /** By position: the value of the step out of it. A prefix or a run that ends has none for its last. */
  readonly steps: readonly Element[];
  /** For a run that ends: the join of the steps that it does not take from its last state. */
  readonly declined?: Element;
}

type Refusal = Exclude<Ruling, { status: 'accepted' }>;

/** A maximal path is judged by all steps out of its states, and those are found by trying every input. */
const MOST_INPUTS = 20;

export function replayInLattice(problem: MvProblem, trace: Trace): Replay | Refusal {
  const { algebra, circuit, property } = problem;
  const reject = (why: string): Refusal => ({ status: 'rejected', why });
  if (property.kind === 'mv-ctl') return { status: 'not-checkable', why: 'a path does not settle a CTL formula' };
  const malformed = checkShape(circuit, trace);
  if (malformed) return reject(malformed);
  const { loop } = trace;
  const { states, initial, steps, atoms, fairness } = simulate(problem, trace);
  const last = atoms.length - 1;
  if (loop !== null && Buffer.compare(states[last + 1], states[loop]) !== 0)
    return reject(`step ${last} does not lead back to step ${loop}`);
  const takesLastStep = property.kind === 'mv-invariant' ? property.takesLastStep : loop !== null;
  const taken = takesLastStep ? steps : steps.slice(0, -1);
  const worth = algebra.meetAll([initial, ...taken]);
  if (property.kind === 'mv-invariant')
    return { gives: algebra.meet(worth, algebra.not(atoms[last][0])), steps: taken };

  if (property.kind === 'mv-ltl-maximal') {
    const run = maximalRun(problem, states, loop !== null);
    if (!run) return { status: 'not-checkable', why: `the steps depend on more than ${MOST_INPUTS} inputs` };
    const gives = algebra.meet(initial, witnessValue(algebra, property.formula, { ...run, atoms, loop }));
    return { gives, steps: run.steps.slice(0, taken.length), declined: loop === null ? run.declined : undefined };
  }
  if (loop === null && (circuit.fairness.length > 0 || !problem.isTotal))
    return reject('the path is not a lasso, and this model may have no fair way to go on from it');
  const unmet = circuit.fairness.findIndex((_, set) => !fairness.slice(loop ?? 0).some((met) => met[set]));
  if (unmet >= 0) return reject(`fairness constraint ${unmet} is never met inside the loop`);
  const plain = (_position: number, later: Element): Element => later;
  const value = witnessValue(algebra, property.formula, { atoms, loop, next: plain, weakNext: plain });
  return { gives: algebra.meet(worth, value), steps: taken };
}

interface Simulation {
  /** One more than there are positions. */
  readonly states: Uint8Array[];
  initial: Element;
  readonly steps: Element[];
  readonly atoms: Element[][];
  readonly fairness: boolean[][];
}

function simulate(problem: MvProblem, trace: Trace): Simulation {
  const { circuit, algebra } = problem;
  const simulator = new Simulator(circuit);
  const seen: Simulation = { states: [trace.initial], initial: algebra.bottom, steps: [], atoms: [], fairness: [] };
  for (const [position, inputs] of trace.inputs.entries()) {
    simulator.evaluate(seen.states[position], inputs);
    if (position === 0) seen.initial = elementIn(problem, simulator, problem.initial, circuit.initialConstraints);
    seen.steps.push(elementIn(problem, simulator, problem.step, circuit.constraints));
    seen.atoms.push(problem.atoms.map((cuts) => elementIn(problem, simulator, cuts)));
    seen.fairness.push(circuit.fairness.map((literal) => simulator.value(literal)));
    seen.states.push(simulator.nextState());
  }
  return seen;
}

function elementIn({ algebra }: MvProblem, simulator: Simulator, cuts: Cuts, conditions: readonly Lit[] = []): Element {
  const isAllowed = conditions.every((literal) => simulator.value(literal));
  return algebra.fromCuts((cut) => isAllowed && simulator.value(cuts[cut]));
}

/** On a maximal path the steps count only through the next operators. Null if there are too many inputs to try. */
function maximalRun(
  problem: MvProblem,
  states: readonly Uint8Array[],
  isLasso: boolean,
): (Pick<LatticePath, 'next' | 'weakNext'> & Omit<Replay, 'gives'>) | null {
  const { algebra, circuit } = problem;
  const read = supportOf(circuit, [...circuit.next, ...circuit.constraints, ...problem.step]);
  const tried = [...read].filter((variable) => variable > 0 && variable < firstLatch(circuit));
  if (tried.length > MOST_INPUTS) return null;
  const simulator = new Simulator(circuit);
  const inputs = new Uint8Array(circuit.inputCount);
  const positions = states.slice(0, -1).map((state, position) => {
    const goesOn = isLasso || position < states.length - 2;
    let [step, others] = [algebra.bottom, algebra.bottom];
    for (let code = 0; code < 2 ** tried.length; code++) {
      for (const [bit, variable] of tried.entries()) inputs[variable - 1] = (code >> bit) & 1;
      simulator.evaluate(state, inputs);
      const value = elementIn(problem, simulator, problem.step, circuit.constraints);
      if (goesOn && Buffer.compare(simulator.nextState(), states[position + 1]) === 0) step = algebra.join(step, value);
      else others = algebra.join(others, value);
    }
    return { step, halt: algebra.not(algebra.join(step, others)), max: algebra.join(step, algebra.not(others)) };
  });
  return {
    steps: positions.map(({ step }) => step),
    declined: algebra.not(positions[positions.length - 1].halt),
    next: (i, later) => algebra.meet(positions[i].step, later),
    weakNext: (i, later) => algebra.join(positions[i].halt, algebra.meet(positions[i].max, later)),
  };
}

/** The paths must bring the value down to `atMost`, and not below `atLeast`. That no further path exists is not checked. */
export function checkLatticeTraces(
  problem: MvProblem,
  traces: readonly Trace[],
  claimed: { readonly value?: string; readonly atLeast?: string; readonly atMost?: string },
): Ruling {
  const { algebra } = problem;
  const reject = (why: string): Ruling => ({ status: 'rejected', why });
  let join = algebra.bottom;
  for (const [index, trace] of traces.entries()) {
    const replay = replayInLattice(problem, trace);
    const which = traces.length > 1 ? `path ${index + 1}: ` : '';
    if ('status' in replay) return { ...replay, why: which + replay.why };
    if (replay.gives === algebra.bottom) return reject(`${which}the formula is not refuted on this path, in any cut`);
    join = algebra.join(join, replay.gives);
  }
  const shown = algebra.not(join);
  for (const [key, name] of Object.entries({
    value: claimed.value,
    atLeast: claimed.atLeast,
    atMost: claimed.atMost,
  })) {
    if (name === undefined) continue;
    const element = algebra.elementCalled(name);
    if (element === undefined) return reject(`"${name}" is no element of the algebra`);
    if (key !== 'atLeast' && !algebra.isAtMost(shown, element))
      return reject(`the paths show only that the value is at most ${algebra.names[shown]}, not ${name}`);
    if (key !== 'atMost' && !algebra.isAtMost(element, shown))
      return reject(`the paths show that the value is at most ${algebra.names[shown]}, so it is not at least ${name}`);
  }
  return { status: 'accepted' };
}
