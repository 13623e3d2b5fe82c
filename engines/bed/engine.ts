/** Model checking with expression diagrams and a solver in place of BDDs (Williams, Biere, Clarke and Gupta 2000). */
import { z } from 'zod';
import { type Certificate, CertificateBuilder } from '../../model/certificate.js';
import { variableCount } from '../../model/circuit.js';
import { toLinearProblem } from '../../model/formula/ctl-to-ltl.js';
import { atomsOf } from '../../model/formula/formula.js';
import { not, TRUE } from '../../model/literal.js';
import type { Problem } from '../../model/problem.js';
import type { Trace } from '../../model/trace.js';
import type { Cone } from '../../model/transform/cone.js';
import { bmc } from '../bmc/bmc.js';
import { applyCoi, coiOption } from '../cone-option.js';
import { defineEngine, type EngineContext } from '../engine.js';
import { CtlCheck } from './ctl.js';
import { Fixpoints, OutOfIterations } from './fixpoints.js';
import { Machine } from './machine.js';
import { Substitution } from './substitution.js';

/** Nodes are never freed. So many take about half a gigabyte. */
const DEFAULT_NODE_LIMIT = 8_000_000;

/** Squaring can refute a property whose counterexample is far too long to find, and that must not cost the verdict. */
const LONGEST_TRACE = 100_000;
const LONGEST_LASSO = 2000;

const options = z.strictObject({
  coi: coiOption,
  squaring: z.boolean().default(true).describe('double the steps in each iteration, if the circuit reads no input'),
  nodeLimit: z
    .number()
    .int()
    .min(1)
    .max(2 ** 28)
    .default(DEFAULT_NODE_LIMIT)
    .describe('give up with "memout" past this many nodes'),
});

export const bed = defineEngine({
  name: 'bed',
  summary: 'backward fixpoints over Boolean expression diagrams, for circuits with few inputs',
  kinds: ['invariant', 'ctl'],
  proves: true,
  options,
  async run(given, settings, context) {
    const linear = toLinearProblem(given);
    const cone = applyCoi(linear?.property.kind === 'invariant' ? linear : given, settings.coi);
    try {
      const { holds, certificate, squaring } = decide(cone.problem, settings, context);
      const details = { squaring };
      if (holds) return { verdict: 'holds', certificate: certificate && cone.liftCertificate(certificate), details };
      const trace = linear && (await findTrace(applyCoi(linear, settings.coi), context));
      return { verdict: 'fails', trace, details };
    } catch (error) {
      if (error instanceof OutOfIterations) return { verdict: 'unknown', reason: 'bound', bound: context.maxBound };
      throw error;
    }
  },
});

function decide(
  { circuit, property }: Problem,
  { squaring, nodeLimit }: z.output<typeof options>,
  context: EngineContext,
): { holds: boolean; certificate: Certificate | null; squaring: boolean } {
  const atoms = property.kind === 'ctl' ? atomsOf(property.formula) : [];
  const machine = new Machine(circuit, atoms, context.createSolver(), nodeLimit);
  const fixpoints = new Fixpoints(machine, squaring, context);
  try {
    if (property.kind === 'ctl') {
      const fairness = circuit.fairness.map((literal) => machine.of(literal));
      const holds = new CtlCheck(machine, fixpoints, fairness).decide(property.formula);
      return { holds, certificate: null, squaring: fixpoints.squares };
    }
    if (property.kind !== 'invariant') throw new Error(`bed cannot check a property of kind ${property.kind}`);
    const badStates = machine.preimage(TRUE, machine.of(property.bad));
    const doomed = fixpoints.until(TRUE, badStates, (states) => machine.holdsAnInitialState(states));
    if (machine.holdsAnInitialState(doomed)) return { holds: false, certificate: null, squaring: fixpoints.squares };
    const gates = new CertificateBuilder(variableCount(circuit));
    const invariant = new Substitution(machine.diagram, (leaf) => 2 * leaf, gates).apply(not(doomed));
    return { holds: true, certificate: gates.build({ invariant }), squaring: fixpoints.squares };
  } finally {
    machine.solver.dispose();
  }
}

/** Squaring leaves no rings to walk back through. So bounded search looks for the counterexample that exists. */
async function findTrace(cone: Cone, context: EngineContext): Promise<Trace | null> {
  const { createSolver, seed } = context;
  const maxBound = cone.problem.property.kind === 'invariant' ? LONGEST_TRACE : LONGEST_LASSO;
  const quiet = { maxBound, singleBound: false, seed, createSolver, report: () => {} };
  const answer = await bmc.run(cone.problem, bmc.options.parse({}), quiet);
  return answer.verdict === 'fails' && answer.trace ? cone.liftTrace(answer.trace) : null;
}
