/** Where the steps are graded, the equations hold as written, so a state without a step can make any A formula true. */
import { formatValue } from '../signals.js';
import { Simulator } from '../simulator.js';
import type { MvSystem } from './problem.js';
import { StateSpace } from './state-space.js';

/** In gates simulated. It keeps the search to some tenths of a second. */
const EFFORT = 30_000_000;
const EFFORT_OF_A_CASE = 300;
const SHOWN_VARIABLES = 8;
const GIVE_UP = Symbol('too many states');

const CONSEQUENCE = 'every AX formula is top there, and no infinite path leads through it; check TRANS and INVAR';

/** For a model in which some state, reachable or not, may lack a step. Null if none of those is reachable. */
export function deadEndWarning(system: MvSystem): string | null {
  let effort = EFFORT;
  const space = new StateSpace(system, [], (gates) => {
    effort -= EFFORT_OF_A_CASE + gates;
    if (effort < 0) throw GIVE_UP;
  });
  try {
    space.initialStates();
    for (let state = 0; state < space.states.length; state++) {
      if (space.edgesFrom(state).length > 0) continue;
      return `the model reaches a dead end${describe(system, space.states[state])}: ${CONSEQUENCE}`;
    }
    return null;
  } catch (thrown) {
    if (thrown !== GIVE_UP) throw thrown;
    return `the model may reach a dead end, and has too many states to tell: ${CONSEQUENCE}`;
  }
}

function describe({ circuit }: MvSystem, state: Uint8Array): string {
  const simulator = new Simulator(circuit);
  simulator.evaluate(state, new Uint8Array(circuit.inputCount));
  const settings = circuit.signals
    .filter(({ role }) => role === 'state')
    .map((signal) => {
      const code = signal.bits.reduceRight((sum, bit) => 2n * sum + BigInt(simulator.value(bit)), 0n);
      return `${signal.name} = ${signal.type.kind === 'boolean' ? String(code === 1n).toUpperCase() : formatValue(signal, code)}`;
    });
  const more = settings.length > SHOWN_VARIABLES ? ', ...' : '';
  return settings.length === 0 ? '' : ` when ${settings.slice(0, SHOWN_VARIABLES).join(', ')}${more}`;
}
