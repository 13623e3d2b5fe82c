import { join } from 'node:path';
import { beforeEach, vi } from 'vitest';
import { compileFormula } from '../../model/formula/compile.js';
import { loadModelFile } from '../../model/load.js';
import { verdictOf } from '../../suites/random/oracle.js';
import { scratch } from './cli.js';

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
