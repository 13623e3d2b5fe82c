import { type Circuit, firstGate, firstLatch, isUninitialised } from '../../model/circuit.js';
import { type Lit, mapLiteral } from '../../model/literal.js';
import type { ClauseSink } from '../sat/clause-sink.js';
import { type ClauseStyle, ClauseWriter } from '../sat/clause-writer.js';
import { ABSENT, Unrolling } from '../sat/unrolling.js';

/**
 * The unrolling of the papers, I(s0) and T(s0, s1) and so on: each latch has a variable of its own in each frame, and
 * nothing is simplified across frames. A copy that nothing reads is left out, which is the bounded cone of influence.
 */
export class StateUnroller extends Unrolling {
  private readonly writer: ClauseWriter;
  /** Copies of latches that are not yet tied to the frame before. */
  private readonly untied: { latch: number; frame: number; own: Lit }[] = [];

  constructor(circuit: Circuit, solver: ClauseSink, style: ClauseStyle) {
    super(circuit, solver);
    this.writer = new ClauseWriter(solver, style);
    for (const literal of circuit.initialConstraints) this.writer.assert(this.copy(literal, 0));
  }

  at(literal: Lit, frame: number): Lit {
    return this.writer.name(this.copy(literal, frame));
  }

  override constrain(frame: number): void {
    for (const literal of this.circuit.constraints) this.writer.assert(this.copy(literal, frame));
  }

  override flush(): void {
    const { circuit, writer } = this;
    // The list grows while it is read.
    for (const { latch, frame, own } of this.untied) {
      if (frame > 0) writer.equate(own, this.copy(circuit.next[latch], frame - 1));
      else if (!isUninitialised(circuit, latch)) writer.equate(own, circuit.reset[latch]);
    }
    this.untied.length = 0;
    writer.flush();
  }

  /** Depth-first with a stack of its own, since chains of gates are deeper than the call stack. */
  private copy(literal: Lit, frame: number): Lit {
    const { left, right } = this.circuit;
    const latchStart = firstLatch(this.circuit);
    const gateStart = firstGate(this.circuit);
    const copies = this.frame(frame);
    const stack = [literal >> 1];
    while (stack.length > 0) {
      const variable = stack[stack.length - 1];
      if (copies[variable] !== ABSENT) stack.pop();
      else if (variable < gateStart) {
        copies[variable] = this.writer.variable();
        if (variable >= latchStart) this.untied.push({ latch: variable - latchStart, frame, own: copies[variable] });
      } else {
        const a = left[variable - gateStart];
        const b = right[variable - gateStart];
        if (copies[a >> 1] === ABSENT) stack.push(a >> 1);
        else if (copies[b >> 1] === ABSENT) stack.push(b >> 1);
        else copies[variable] = this.writer.and(mapLiteral(copies, a), mapLiteral(copies, b));
      }
    }
    return mapLiteral(copies, literal);
  }
}
