import { type WitnessFormula, witnessOf } from '../../../engines/bounded/witness.js';
import { toJusticeProblem } from '../../../engines/liveness/tableau.js';
import { CircuitBuilder, withoutInitialConstraints } from '../../../model/builder.js';
import { type Circuit, createSymbols, inputLiteral } from '../../../model/circuit.js';
import { asInvariant, toLinearProblem } from '../../../model/formula/ctl-to-ltl.js';
import { type LtlBinary, type LtlUnary, subformulas } from '../../../model/formula/formula.js';
import { type Lit, not, TRUE } from '../../../model/literal.js';
import type { Problem } from '../../../model/problem.js';
import { Simulator } from '../../../model/simulator.js';
import type { Trace } from '../../../model/trace.js';

export interface AigerProblem {
  /** Plain AIGER 1.9 with one bad state or one justice property, and no outputs or fairness section. */
  readonly circuit: Circuit;
  readonly kind: 'bad' | 'justice';
  /** From a trace of `circuit` to one of the problem that was given. A lasso need not be the shortest there. */
  restore(trace: Trace): Trace;
}

/** One question in the form that outside tools read. Null for a CTL formula that has no LTL equivalent. */
export function toAiger(problem: Problem, name?: string): AigerProblem | null {
  const linear = toLinearProblem(problem);
  if (!linear) return null;
  const single = withOneProperty(linear);
  const kind = single.bad.length > 0 ? 'bad' : 'justice';

  const symbols = createSymbols(single.symbols);
  for (const section of ['outputs', 'bad', 'justice', 'fairness'] as const) symbols[section].clear();
  if (name !== undefined) symbols[kind].set(0, name);
  const { inputCount, latchCount } = problem.circuit;
  return {
    circuit: withoutInitialConstraints({ ...single, outputs: [], fairness: [], signals: [], symbols }).circuit,
    kind,
    // Whatever was added comes after the model's own inputs and latches.
    restore: ({ initial, inputs, loop }) => ({
      initial: initial.slice(0, latchCount),
      inputs: inputs.map((step) => step.slice(0, inputCount)),
      loop,
    }),
  };
}

/** Another tool's witness may run on past its first bad state. One that has none is left as it is. */
export function upToFirstBad(circuit: Circuit, bad: Lit, trace: Trace): Trace {
  const simulator = new Simulator(circuit);
  let state = trace.initial;
  const firstBad = trace.inputs.findIndex((inputs) => {
    simulator.evaluate(state, inputs);
    state = simulator.nextState();
    return simulator.value(bad);
  });
  return firstBad < 0 ? trace : { ...trace, inputs: trace.inputs.slice(0, firstBad + 1), loop: null };
}

/** A bad state where a finite path decides, since most tools check nothing else. */
function withOneProperty(problem: Problem): Circuit {
  const { fairness, constraints } = problem.circuit;
  const prefixDecides = fairness.length === 0 && constraints.length === 0;
  const { circuit, property } = (prefixDecides && asInvariant(problem)) || problem;
  if (property.kind === 'invariant') return { ...circuit, bad: [property.bad], justice: [] };

  const product = toJusticeProblem(problem).problem;
  if (prefixDecides && property.kind === 'ltl' && needsNoLoop(witnessOf(problem))) {
    return withNothingOwed(product.circuit, circuit.inputCount);
  }
  // Fairness joins the justice literals, since not every tool reads a fairness section or an empty justice property.
  const literals = [...product.property.literals, ...product.circuit.fairness];
  return { ...product.circuit, bad: [], justice: [literals.length > 0 ? literals : [TRUE]] };
}

/** Without G and R, whatever satisfies the witness formula does so after finitely many steps. */
function needsNoLoop(witness: WitnessFormula): boolean {
  return subformulas<LtlUnary, LtlBinary>(witness).every(({ op }) => op !== 'globally' && op !== 'release');
}

/** Each input of the tableau promises something for the next step, so a counterexample is complete when none is set. */
function withNothingOwed(product: Circuit, modelInputs: number): Circuit {
  const builder = CircuitBuilder.from({ ...product, bad: [], justice: [] });
  const promises = Array.from({ length: product.inputCount - modelInputs }, (_, i) => inputLiteral(modelInputs + i));
  builder.bad.push(not(builder.any(promises)));
  return builder.build().circuit;
}
