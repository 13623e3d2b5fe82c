import { toJusticeProblem } from '../engines/liveness/tableau.js';
import { withoutInitialConstraints } from '../model/builder.js';
import { type Circuit, createSymbols } from '../model/circuit.js';
import { asInvariant, toLinearProblem } from '../model/formula/ctl-to-ltl.js';
import { type Lit, TRUE } from '../model/literal.js';
import type { Problem } from '../model/problem.js';
import type { Trace } from '../model/trace.js';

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
  const safety = asInvariant(linear) ?? linear;
  const single =
    safety.property.kind === 'invariant' ? onlyBad(safety.circuit, safety.property.bad) : onlyJustice(linear);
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

function onlyBad(circuit: Circuit, bad: Lit): Circuit {
  return { ...circuit, bad: [bad], justice: [] };
}

/** Fairness joins the justice literals, since not every tool reads a fairness section or an empty justice property. */
function onlyJustice(problem: Problem): Circuit {
  const { circuit, property } = toJusticeProblem(problem).problem;
  const literals = [...property.literals, ...circuit.fairness];
  return { ...circuit, bad: [], justice: [literals.length > 0 ? literals : [TRUE]] };
}
