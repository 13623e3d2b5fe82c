/** What `check --certificate` makes of the proofs that engines gave. */
import type { SolverFactory } from '../../../../engines/sat/solver.js';
import { numberedAsItIs, parseWitnessCircuit } from '../../../../model/aiger/witness-circuit.js';
import { writeAiger } from '../../../../model/aiger/write.js';
import type { Certificate } from '../../../../model/certificate.js';
import { type Circuit, variableCount } from '../../../../model/circuit.js';
import type { Proof } from '../../../../model/evidence.js';
import { toLinearProblem } from '../../../../model/formula/ctl-to-ltl.js';
import type { Problem } from '../../../../model/problem.js';
import { checkCertificate, readCertificate } from '../../../judge/certificate.js';
import { toAiger } from '../to-aiger.js';
import { witnessCircuitOf } from './construct.js';

/** About 20 MB of binary AIGER. */
const MOST_GATES = 5_000_000;

export interface ExportSettings {
  readonly format: 'ascii' | 'binary';
  readonly comment: string;
  /** Whether ic3 may prove a property again if the given proof has no construction. */
  readonly maySearch: boolean;
}

/** The file's content, or why there is none. `searched`: why ic3 had to find another proof. */
export type Exported = { readonly content: Uint8Array; readonly searched?: string } | { readonly why: string };

interface Restated {
  readonly problem: Problem;
  readonly certificate: Certificate;
  readonly searched?: string;
}

/** One witness circuit for all the proofs. */
export async function exportProofs(
  proofs: readonly { readonly problem: Problem; readonly proof: Proof }[],
  { format, comment, maySearch }: ExportSettings,
  createSolver: SolverFactory,
): Promise<Exported> {
  const restated: Restated[] = [];
  for (const { problem, proof } of proofs) {
    const aiger = toAiger(problem);
    if (aiger?.kind !== 'bad') return { why: 'a witness circuit proves safety only, and this is no safety property' };
    if ('witnessCircuit' in proof) {
      if (proofs.length > 1) return { why: "another tool's witness circuits are not joined" };
      return { content: inFormat(proof.witnessCircuit, aiger.circuit, format) };
    }
    const linear = toLinearProblem(problem) as Problem;
    const certificate = expressible(linear, proof.certificate, createSolver);
    if (typeof certificate !== 'string') restated.push({ problem: linear, certificate });
    else if (!maySearch) return { why: `${certificate}; --engine ic3 gives one` };
    else restated.push({ ...(await proveAgain(aiger.circuit, createSolver)), searched: certificate });
  }
  const { circuit } = restated[0].problem;
  const parts = ['left', 'constraints', 'initialConstraints'] as const;
  if (restated.some(({ problem }) => parts.some((part) => problem.circuit[part] !== circuit[part])))
    return { why: 'the properties have a circuit each' };
  const obligations = restated.map(({ problem, certificate }) => readCertificate(problem, certificate));
  const searched = restated.find((each) => each.searched)?.searched;
  return { content: writeAiger(witnessCircuitOf(circuit, obligations, comment), format), searched };
}

/** The certificate in a form that `witnessCircuitOf` takes, or why it has none. */
function expressible(problem: Problem, certificate: Certificate, createSolver: SolverFactory): Certificate | string {
  if (problem.property.kind !== 'invariant')
    return 'the proof rests on a loop detector, which a witness circuit cannot have';
  const { depth, state, forward } = certificate.induction ?? { depth: 1 };
  const gatesOfStep = variableCount(problem.circuit) + certificate.left.length;
  const tooDeep = `an induction of depth ${depth} would take a witness circuit of more than ${MOST_GATES} gates`;
  if (depth > 1 && depth * gatesOfStep > MOST_GATES) return tooDeep;
  if (!state && !forward) return certificate;
  // An engine that was free to assume that no state repeats has often not needed to.
  const plain = { ...certificate, induction: { depth } };
  if (checkCertificate(problem, plain, createSolver) === null) return plain;
  if (!forward) return 'the proof is an induction over simple paths, for which no witness circuit is known';
  return 2 * depth * depth * (state?.length ?? 0) > MOST_GATES ? tooDeep : certificate;
}

async function proveAgain(circuit: Circuit, createSolver: SolverFactory): Promise<Restated> {
  const { ic3 } = await import('../../../../engines/ic3/engine.js');
  const problem: Problem = { circuit, property: { kind: 'invariant', bad: circuit.bad[0] } };
  const context = { maxBound: Infinity, singleBound: false, seed: 0, createSolver, report: (): void => {} };
  const answer = await ic3.run(problem, ic3.options.parse({}), context);
  if (answer.verdict !== 'holds' || !answer.certificate)
    throw new Error(`ic3, asked for a proof that a witness circuit can state, answers "${answer.verdict}"`);
  const fault = checkCertificate(problem, answer.certificate, createSolver);
  if (fault) throw new Error(`the proof of ic3 does not check: ${fault}`);
  return { problem, certificate: answer.certificate };
}

/** Another tool's witness circuit, as it is if it has the format. Else its gates get new numbers, and so does a MAPPING. */
function inFormat(content: Uint8Array, model: Circuit, format: ExportSettings['format']): Uint8Array {
  if (Buffer.from(content.subarray(0, 3)).toString() === (format === 'ascii' ? 'aag' : 'aig')) return content;
  const { circuit, shared } = parseWitnessCircuit(content, 'certificate', numberedAsItIs(model));
  if (!circuit.comments.some((line) => line.trim().startsWith('MAPPING'))) return writeAiger(circuit, format);
  const comments = [`MAPPING ${shared.length}`, ...shared.map((pair) => `${pair.witness} ${pair.model}`)];
  return writeAiger({ ...circuit, comments }, format);
}
