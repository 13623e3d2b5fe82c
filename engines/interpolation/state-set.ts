import type { CircuitBuilder } from '../../model/builder.js';
import {
  type Circuit,
  firstGate,
  firstLatch,
  inputLiteral,
  isUninitialised,
  variableCount,
} from '../../model/circuit.js';
import { type Lit, mapLiteral, not } from '../../model/literal.js';
import { propertyLiterals } from '../../model/problem.js';
import { coneOfInfluence } from '../../model/transform/cone.js';
import type { ClauseSink } from '../sat/clause-sink.js';
import { Unroller } from '../sat/unroller.js';
import { ABSENT } from '../sat/unrolling.js';
import { RewritingBuilder } from '../simplify/rewrite.js';
import { sweep } from '../simplify/simplify.js';

/** A set of states, as a combinational circuit. */
export interface StateSet {
  readonly circuit: Circuit;
  readonly member: Lit;
  /** By input of the circuit: the latch that it stands for. */
  readonly latches: readonly number[];
}

/** `define` gets a builder whose input i is latch i. The result is swept, since interpolants are very redundant. */
export function buildStateSet(latchCount: number, define: (builder: CircuitBuilder) => Lit): StateSet {
  const builder = new RewritingBuilder();
  for (let latch = 0; latch < latchCount; latch++) builder.input();
  const member = define(builder);
  const raw = coneOfInfluence({ circuit: builder.build().circuit, property: { kind: 'invariant', bad: member } });
  const swept = coneOfInfluence(sweep(raw.problem));
  const { circuit, property } = swept.problem;
  const latchOf = (input: number): number => (raw.liftLiteral(swept.liftLiteral(inputLiteral(input))) >> 1) - 1;
  const latches = Array.from({ length: circuit.inputCount }, (_, input) => latchOf(input));
  return { circuit, member: propertyLiterals(property)[0], latches };
}

export function initialStates(circuit: Circuit): StateSet {
  return buildStateSet(circuit.latchCount, (builder) => {
    // Initial constraints do not depend on inputs, so those may be FALSE.
    const images = new Int32Array(variableCount(circuit));
    const image = (literal: Lit): Lit => mapLiteral(images, literal);
    const facts: Lit[] = [];
    for (const [latch, reset] of circuit.reset.entries()) {
      images[firstLatch(circuit) + latch] = inputLiteral(latch);
      if (!isUninitialised(circuit, latch)) facts.push(not(inputLiteral(latch)) ^ reset);
    }
    for (let gate = 0; gate < circuit.gateCount; gate++) {
      images[firstGate(circuit) + gate] = builder.and(image(circuit.left[gate]), image(circuit.right[gate]));
    }
    return builder.all([...facts, ...circuit.initialConstraints.map(image)]);
  });
}

/** A literal of the sink that is true exactly if the state, given by latch, is in the set. */
export function encodeMembership({ circuit, member, latches }: StateSet, sink: ClauseSink, state: readonly Lit[]): Lit {
  const unroller = new Unroller(circuit, sink, 'free', [member]);
  const literal = unroller.at(member, 0);
  for (const [input, latch] of latches.entries()) {
    const copy = unroller.peek(inputLiteral(input), 0);
    if (copy !== ABSENT) equate(sink, copy, state[latch]);
  }
  return literal;
}

export function equate(sink: ClauseSink, a: Lit, b: Lit): void {
  sink.addClause([not(a), b]);
  sink.addClause([a, not(b)]);
}
