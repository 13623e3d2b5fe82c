import { checkWitnessCircuit } from '../../harness/judge/witness-circuit.js';
import { exportProofs } from '../../harness/problems/circuit/certificates/export.js';
import { parseNumbered } from '../../model/aiger/read.js';
import { parseWitnessCircuit } from '../../model/aiger/witness-circuit.js';
import { createSolver } from './fixpoints.js';
import { readAig, writeAag } from './second-checker.js';

export function exported(problem, certificate, settings = {}) {
  const proofs = [{ problem, proof: { kind: 'invariant', certificate } }];
  return exportProofs(
    proofs,
    { format: 'binary', comment: 'WITNESS b0 m', maySearch: false, ...settings },
    createSolver,
  );
}

/** What our own checker makes of the content of two files. */
export function rulingOn(modelContent, witnessContent) {
  const model = parseNumbered(modelContent, 'model');
  return checkWitnessCircuit(model.circuit, parseWitnessCircuit(witnessContent, 'witness', model), createSolver);
}

/** The witness circuit with one small change, which may or may not break it. */
export function mutated(content, random) {
  const aig = readAig(content);
  const changes = [
    () => (aig.bad[0] = random.pick([0, 1, aig.bad[0] ^ 1, ...aig.ands.slice(-3).map(([own]) => own ^ 1)])),
    () => aig.constraints.push(random.below(2 * aig.size + 2)),
    () => aig.constraints.pop(),
    ...(aig.latches.length === 0
      ? []
      : [
          () => (random.pick(aig.latches).next ^= 1),
          (latch = random.pick(aig.latches)) =>
            (latch.reset = random.pick([0, 1, latch.own].filter((to) => to !== latch.reset))),
        ]),
    ...(aig.ands.length === 0 ? [] : [aig.ands, aig.ands.slice(-Math.ceil(aig.ands.length / 4))]).map(
      (gates) => () => (random.pick(gates)[1 + random.below(2)] ^= 1),
    ),
  ];
  random.pick(changes)();
  return writeAag(aig);
}
