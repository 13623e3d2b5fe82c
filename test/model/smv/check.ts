import { bdd } from '../../../engines/bdd/engine.js';
import { bmc } from '../../../engines/bmc/bmc.js';
import { compileFormula } from '../../../model/formula/compile.js';
import { readSmv } from '../../../model/smv/read.js';
import { search } from '../../support/bounded.js';

export const read = (text) => readSmv(text, 'm.smv');

export const decide = (problem, options = {}) => search(bdd, problem, Infinity, options);

export const verdicts = (model) =>
  model.properties.map(({ problem, fault }) => fault?.reason ?? decide(problem).verdict);

export const shortestBound = (problem, maxBound) => search(bmc, problem, maxBound).bound;

export function countStates(model) {
  return Number(decide(compileFormula(model, 'AG TRUE', 'ctl'), { coi: 'none' }).reachableStates);
}
