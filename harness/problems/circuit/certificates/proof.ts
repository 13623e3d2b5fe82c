import type { SolverFactory } from '../../../../engines/sat/solver.js';
import { numberedAsItIs, parseWitnessCircuit } from '../../../../model/aiger/witness-circuit.js';
import { InputError } from '../../../../model/errors.js';
import type { Proof } from '../../../../model/evidence.js';
import type { Problem } from '../../../../model/problem.js';
import { checkCertificate } from '../../../judge/certificate.js';
import type { Ruling } from '../../../judge/check.js';
import { checkWitnessCircuit } from '../../../judge/witness-circuit.js';
import { toAiger } from '../to-aiger.js';

/** The checker for evidence of the kind `invariant`, in either of its forms. */
export function ruleOnProof(problem: Problem, proof: Proof, createSolver: SolverFactory): Ruling {
  if ('witnessCircuit' in proof) return ruleOnWitnessCircuit(problem, proof.witnessCircuit, createSolver);
  const why = checkCertificate(problem, proof.certificate, createSolver);
  return why ? { status: 'rejected', why } : { status: 'accepted' };
}

/** An outside tool's witness circuit is about the circuit that the tool was given. */
function ruleOnWitnessCircuit(problem: Problem, content: Uint8Array, createSolver: SolverFactory): Ruling {
  if (!(content instanceof Uint8Array)) return { status: 'rejected', why: '"witnessCircuit" is not a Uint8Array' };
  const aiger = toAiger(problem);
  if (aiger?.kind !== 'bad') return { status: 'not-checkable', why: 'witness circuits are checked for safety only' };
  if (/^(\s*;.*\n)*\s*\d+\s+sort\s/.test(Buffer.from(content.subarray(0, 2000)).toString('latin1')))
    return { status: 'not-checkable', why: 'a witness circuit in BTOR2 cannot be checked' };
  try {
    const witness = parseWitnessCircuit(content, 'certificate', numberedAsItIs(aiger.circuit));
    const ruling = checkWitnessCircuit(aiger.circuit, witness, createSolver);
    if (!ruling.valid) return { status: 'rejected', why: `obligation ${ruling.obligation} fails: ${ruling.why}` };
    return ruling.trusted
      ? { status: 'not-checkable', why: `it cannot be proved ${ruling.trusted}` }
      : { status: 'accepted' };
  } catch (error) {
    if (error instanceof InputError) return { status: 'rejected', why: error.message };
    throw error;
  }
}
