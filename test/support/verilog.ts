import { join } from 'node:path';
import { beforeEach, vi } from 'vitest';
import { compileFormula } from '../../model/formula/compile.js';
import { loadModelFile } from '../../model/load.js';
import { Simulator } from '../../model/simulator.js';
import { shortestCounterexample, verdictOf } from '../../suites/random/oracle.js';
import { scratch } from './cli.js';
import { requireTool } from './tools.js';

/** Gives every test of the file an empty cache of its own, which child processes inherit. */
export function useScratchCache() {
  beforeEach(() => {
    vi.stubEnv('BMCBENCH_CACHE', scratch());
    return () => vi.unstubAllEnvs();
  });
}

/** Loads the first of these files. Text alone is `design.v`. */
export function load(files, options = {}) {
  const named = typeof files === 'string' ? { 'design.v': files } : files;
  return loadModelFile({ path: join(scratch(named), Object.keys(named)[0]), ...options });
}

/** Whether each CTL formula holds, by enumerating the states. */
export function truths(model, ...formulas) {
  return formulas.map((text) => verdictOf(compileFormula(model, text, 'ctl')) === 'holds');
}

/** The verdict on each of the model's properties, or the fault's message without its folder. */
export function verdicts(model) {
  return model.properties.map((each) => (each.fault ? withoutFolder(each.fault.message) : verdictOf(each.problem)));
}

export function withoutFolder(message) {
  return message.replaceAll(/\S*bmcbench-test-\w+[/\\]/g, '');
}

/** The message of the InputError that loading ends in. */
export async function refusal(files, options = {}) {
  const error = await load(files, options).then(
    () => new Error('the design was accepted'),
    (thrown) => thrown,
  );
  if (error.name !== 'InputError') throw error;
  return withoutFolder(error.message);
}

export const FRONT_ENDS = ['read_slang', 'read_verilog'];

/** Makes the rest of the test use this front end. read_slang needs a Yosys on PATH. */
export function useFrontEnd(context, name) {
  vi.stubEnv('BMCBENCH_YOSYS', name === 'read_slang' ? requireTool(context, 'yosys') : 'basic');
}

/** The shortest counterexample's bound, `holds`, or the fault's message, for each property by its name. */
export function bounds(model) {
  const outcome = ({ fault, problem }) =>
    fault ? withoutFolder(fault.message) : (shortestCounterexample(problem) ?? 'holds');
  return Object.fromEntries(model.properties.map((each) => [each.name, outcome(each)]));
}

/** Runs the circuit from its initial state. `steps` give numbers by input name. `look` sees each step. */
export function runCircuit(circuit, steps, look) {
  const simulator = new Simulator(circuit);
  const numberIn = (bits) => bits.reduceRight((sum, bit) => 2 * sum + Number(simulator.value(bit)), 0);
  const ports = circuit.signals.filter(({ role }) => role === 'input');
  let state = Uint8Array.from(circuit.reset, (value) => value === 1);
  return steps.map((values) => {
    const inputs = new Uint8Array(circuit.inputCount);
    for (const { name, bits } of ports)
      for (const [position, bit] of bits.entries()) inputs[bit / 2 - 1] = ((values[name] ?? 0) >> position) & 1;
    simulator.evaluate(state, inputs);
    state = simulator.nextState();
    return look(numberIn);
  });
}
