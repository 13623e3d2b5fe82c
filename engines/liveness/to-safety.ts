/** Liveness checking as safety checking (Biere, Artho, Schuppan 2002). */
import { CircuitBuilder } from '../../model/builder.js';
import { type Certificate, CertificateBuilder } from '../../model/certificate.js';
import { type Circuit, firstGate, firstLatch, latchLiteral, variableCount } from '../../model/circuit.js';
import { type Lit, not } from '../../model/literal.js';
import { type Problem, propertyLiterals } from '../../model/problem.js';
import type { Trace } from '../../model/trace.js';
import { applyCoi } from '../cone-option.js';
import type { Reduction, Safety } from '../prover/reduction.js';
import { toJusticeProblem } from './tableau.js';

/** For justice and LTL: the bad state is reached one step after a fair lasso has closed. */
export function livenessToSafety(problem: Problem, coi: 'none' | 'classic'): Reduction {
  const justice = toJusticeProblem(problem);
  const cone = applyCoi(justice.problem, coi);
  const watched = cone.problem.circuit;
  const safety = watchForLoops(cone.problem);
  return {
    ...safety,
    liftTrace(trace): Trace | null {
      const lasso = cone.liftTrace({
        initial: trace.initial.slice(0, watched.latchCount),
        inputs: trace.inputs.slice(0, -1).map((inputs) => inputs.slice(0, watched.inputCount)),
        loop: trace.inputs.findIndex((inputs) => inputs[watched.inputCount] === 1),
      });
      return lasso && justice.restore(lasso);
    },
    liftCertificate(certificate): Certificate {
      const { inProduct, variables } = certificateNumbering(problem.circuit, justice.problem.circuit);
      const inputs = Array.from({ length: watched.inputCount }, (_, input) => 2 + 2 * input);
      const latches = Array.from(watched.next, (_, latch) => latchLiteral(watched, latch));
      const lift = (literal: Lit): Lit => inProduct(cone.liftLiteral(literal));
      const [save, ...observers] = Array.from(
        { length: firstGate(safety.circuit) - firstGate(watched) },
        (_, index) => 2 * (variables + index),
      );
      const origins = [0, ...inputs.map(lift), save, ...latches.map(lift), ...observers];
      const gates = new CertificateBuilder(variables + 1 + observers.length);
      const claim = gates.carryBack(certificate, safety.circuit, (literal) => origins[literal >> 1]);
      return gates.build({ ...claim, liveness: { recorded: Int32Array.from(latches, lift) } });
    },
  };
}

/** The input `save` picks the step where the loop starts. The new variables are in the order of `Liveness`. */
function watchForLoops({ circuit, property }: Problem): Safety {
  const builder = CircuitBuilder.from(circuit);
  const save = builder.input();
  const saved = builder.latch();
  const looping = builder.or(saved, save);
  const starting = builder.and(save, not(saved));
  builder.setNext(saved, looping);

  const flags = [...propertyLiterals(property), ...circuit.fairness].map((condition) => {
    const seen = builder.latch();
    builder.setNext(seen, builder.and(looping, builder.or(seen, condition)));
    return seen;
  });
  const matches = Array.from(circuit.next, (_, latch) => {
    const original = latchLiteral(circuit, latch);
    const copy = builder.latch();
    builder.setNext(copy, builder.ite(starting, original, copy));
    return builder.iff(copy, original);
  });
  const bad = builder.all([saved, ...flags, ...matches]);
  const built = builder.build();
  return { circuit: built.circuit, bad: built.translate(bad) };
}

/** A certificate numbers the tableau's inputs and latches after the model's gates; the product has them in between. */
export function certificateNumbering(
  model: Circuit,
  product: Circuit,
): { inProduct(literal: Lit): Lit; variables: number } {
  const addedInputs = product.inputCount - model.inputCount;
  const place = (variable: number): number => {
    if (variable < firstLatch(model)) return variable;
    if (variable < firstLatch(product)) return variable - firstLatch(model) + variableCount(model);
    return variable - addedInputs < firstGate(model) ? variable - addedInputs : variable + model.gateCount;
  };
  return {
    inProduct: (literal) => 2 * place(literal >> 1) + (literal & 1),
    variables: firstGate(product) + model.gateCount,
  };
}
