import { ENGINES } from '../../engines/registry.js';
import { CadicalModule } from '../../engines/sat/cadical.js';
import { checkEvidence, evidenceOf } from '../../harness/judge/check.js';
import { formFor, kindOf } from '../../harness/problems/kinds.js';
import { parseAiger } from '../../model/aiger/read.js';
import { loadAnySource } from '../../suites/load.js';

export const CASES = Number(process.env.BMCBENCH_RANDOM_CASES ?? 40);
export const seeds = Array.from({ length: CASES }, (_, index) => index + 1);

const solvers = await CadicalModule.load();
export const createSolver = (settings) => solvers.createSolver(settings);

export async function solve(name, problem, { options = {}, ...context } = {}) {
  const engine = ENGINES.find((candidate) => candidate.name === name);
  const form = formFor(engine.kinds, problem);
  const defaults = { maxBound: Infinity, singleBound: false, seed: 0, createSolver, report() {} };
  return form.restore(await engine.run(form.problem, engine.options.parse(options), { ...defaults, ...context }));
}

export function judge(problem, answer, evidence = evidenceOf(answer)) {
  return checkEvidence(kindOf(problem).checkers, problem, evidence, { answer, createSolver });
}

export const circuitOf = (text) => parseAiger(text);

export async function familyProblem(family, size, more = {}) {
  return (await loadAnySource({ kind: 'family', family, size, ...more })).properties[0].problem;
}

/** As AIGER text, since a builder would fold the gates on which three values differ from two. */
export function randomCircuit(random, { inputs, latches, gates, outputs, free = 0 }) {
  const leaves = inputs + latches;
  const literal = (below) => (random.chance(0.02) ? random.below(2) : 2 + random.below(2 * below));
  const late = () => 2 * (leaves + gates - random.below(Math.ceil(gates / 2))) + random.below(2);
  const list = (length, line) => Array.from({ length }, (_, index) => `${line(index)}\n`).join('');
  return circuitOf(
    `aag ${leaves + gates} ${inputs} ${latches} ${outputs} ${gates}\n` +
      list(inputs, (input) => 2 + 2 * input) +
      list(latches, (latch) => {
        const own = 2 * (1 + inputs + latch);
        const next = latch > 0 && random.chance(0.4) ? own - 2 : literal(leaves + gates);
        return `${own} ${next} ${random.chance(free) ? own : Number(random.chance(0.15))}`;
      }) +
      list(outputs, late) +
      list(gates, (gate) => `${2 * (1 + leaves + gate)} ${literal(leaves + gate)} ${literal(leaves + gate)}`),
  );
}

export const vectors = (length) =>
  Array.from({ length: 2 ** length }, (_, number) => Uint8Array.from({ length }, (_, bit) => (number >> bit) & 1));
