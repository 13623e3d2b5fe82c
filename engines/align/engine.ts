/**
 * Alignability by a reset sequence (Khasidashvili, Hanna 2003). Inputs that clear every X lead all pairs of states to
 * one. If its outputs agree for ever, that aligns them all. If not, no pair is aligned: the same inputs would lead from
 * a pair that agrees for ever to this one. A sequence that only makes the outputs known would show neither.
 */
import { z } from 'zod';
import { CircuitBuilder, type Reset } from '../../model/builder.js';
import { type Circuit, firstGate, firstLatch, latchLiteral } from '../../model/circuit.js';
import type { Equivalence } from '../../model/equivalence/equivalence.js';
import { addRails, plainMiter } from '../../model/equivalence/miter.js';
import { type Lit, variableOf } from '../../model/literal.js';
import type { Problem } from '../../model/problem.js';
import { Simulator } from '../../model/simulator.js';
import { boundOf, type Trace } from '../../model/trace.js';
import { abstraction } from '../abstraction/engine.js';
import { bdd } from '../bdd/engine.js';
import { bmc } from '../bmc/bmc.js';
import { type Answer, defineEngine, type Engine, type EngineContext } from '../engine.js';
import { ic3 } from '../ic3/engine.js';
import { induction } from '../induction/engine.js';
import { interpolation } from '../interpolation/engine.js';

const INNER = { induction, ic3, bdd, interpolation, abstraction, bmc };

/** Without a bound, BMC alone would seek for ever a sequence that does not exist. From here on a prover seeks it. */
const DEEPEST_BMC = 128;

const options = z.strictObject({
  inner: z
    .enum(Object.keys(INNER) as (keyof typeof INNER)[])
    .default('induction')
    .describe('the engine that compares the outputs from the state after the reset sequence'),
});

export const align = defineEngine<typeof options, Equivalence>({
  name: 'align',
  summary: 'alignability: the shortest reset sequence by BMC on dual rails, then a plain comparison from there',
  kinds: ['equivalence'],
  proves: true,
  options,
  async run(problem: Equivalence, { inner }, context: EngineContext): Promise<Answer> {
    const { pair, property } = problem;
    if (property.notion !== 'alignable') {
      const message = `align takes only --equivalence alignable; for ${property.notion} use any engine for invariants`;
      return { verdict: 'unknown', reason: 'unsupported', message };
    }
    const { cleared, stateAfter } = resetProblem(problem);
    const search = await seekReset(cleared, inPhase(context, 'reset', 0));
    if (search.verdict === 'holds')
      return { verdict: 'unknown', reason: 'bound', message: 'no sequence of inputs clears every X, however long' };
    if (search.verdict === 'unknown' || !search.trace)
      return { verdict: 'unknown', reason: 'bound', bound: search.bound, message: 'no reset sequence was found' };

    const resetSequence = search.trace.inputs.slice(0, -1);
    const resetLength = resetSequence.length;
    const circuit = plainMiter(pair, stateAfter(search.trace));
    const miter: Problem = { circuit, property: { kind: 'invariant', bad: circuit.bad[property.output] } };
    const answer = await runWithDefaults(INNER[inner], miter, inPhase(context, 'compare', resetLength));
    const details = { ...answer.details, resetLength };
    const bound = answer.bound === undefined ? undefined : resetLength + answer.bound;
    if (answer.verdict === 'unknown') return { ...answer, exhaustive: false, bound, details };
    if (answer.verdict === 'holds') {
      const { certificate } = answer;
      const evidence = certificate ? ({ kind: 'invariant', certificate, resetSequence } as const) : undefined;
      return { verdict: 'holds', certificate: null, evidence, bound, details };
    }
    const trace = answer.trace && { ...answer.trace, inputs: [...resetSequence, ...answer.trace.inputs] };
    // Another reset sequence may show the difference sooner, so this is not called the shortest.
    return { verdict: 'fails', trace, bound: trace ? boundOf(trace) : bound, details };
  },
});

function runWithDefaults(engine: Engine, problem: Problem, context: EngineContext): Answer | Promise<Answer> {
  return engine.run(problem, engine.options.parse({}), context);
}

/** Bounds count from the start of the reset sequence. */
function inPhase(context: EngineContext, name: string, offset: number): EngineContext {
  return {
    ...context,
    maxBound: context.maxBound - offset,
    singleBound: false,
    report: (step) =>
      context.report({ ...step, bound: offset + step.bound, phase: step.phase ? `${name} ${step.phase}` : name }),
  };
}

async function seekReset(cleared: Problem, context: EngineContext): Promise<Answer> {
  if (context.maxBound !== Infinity) return runWithDefaults(bmc, cleared, context);
  const answer = await runWithDefaults(bmc, cleared, { ...context, maxBound: DEEPEST_BMC });
  return answer.verdict === 'unknown' ? runWithDefaults(induction, cleared, context) : answer;
}

/** Its bad state is one in which no latch that the two outputs can see is X. */
function resetProblem({ pair, property }: Equivalence): { cleared: Problem; stateAfter(trace: Trace): Reset[][] } {
  const builder = new CircuitBuilder();
  const rails = addRails(builder, pair);
  const latches = pair.sides.map(({ circuit, outputs }, side) => {
    const seen = coneOf(circuit, outputs[property.output]);
    return Array.from(circuit.next, (_, latch) => latchLiteral(circuit, latch)).map((literal) =>
      seen.has(variableOf(literal)) ? rails[side](literal) : null,
    );
  });
  const isCleared = builder.all(latches.flat().flatMap((each) => (each ? builder.xor(...each) : [])));
  const { circuit, translate } = builder.build();
  return {
    cleared: { circuit, property: { kind: 'invariant', bad: translate(isCleared) } },
    stateAfter({ initial, inputs }): Reset[][] {
      const simulator = new Simulator(circuit);
      let state = initial;
      for (const step of inputs) {
        simulator.evaluate(state, step);
        state = simulator.nextState();
      }
      return latches.map((side) => side.map((each) => (each ? simulator.value(translate(each[0])) : 'free')));
    },
  };
}

function coneOf(circuit: Circuit, root: Lit): Set<number> {
  const [latchStart, gateStart] = [firstLatch(circuit), firstGate(circuit)];
  const cone = new Set([variableOf(root)]);
  for (const variable of cone) {
    const gate = variable - gateStart;
    if (gate >= 0) cone.add(variableOf(circuit.left[gate])).add(variableOf(circuit.right[gate]));
    else if (variable >= latchStart) cone.add(variableOf(circuit.next[variable - latchStart]));
  }
  return cone;
}
