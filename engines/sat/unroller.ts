import { type Circuit, firstGate, firstLatch, isUninitialised } from '../../model/circuit.js';
import type { Lit } from '../../model/literal.js';
import { ClauseWriter } from './clause-writer.js';
import type { ClauseSink } from './solver.js';
import { ABSENT, Unrolling } from './unrolling.js';

/**
 * Unrolls a circuit into a solver on demand: only what is asked for gets clauses, constants are propagated, and equal
 * gates are shared between frames. With `free`, frame 0 is any state at all.
 */
export class Unroller extends Unrolling {
  private readonly writer: ClauseWriter;

  constructor(
    circuit: Circuit,
    solver: ClauseSink,
    private readonly start: 'initial' | 'free' = 'initial',
  ) {
    super(circuit, solver);
    this.writer = new ClauseWriter(solver);
    if (start === 'initial') for (const literal of circuit.initialConstraints) solver.addClause([this.at(literal, 0)]);
  }

  at(literal: Lit, frame: number): Lit {
    const { circuit } = this;
    const stack = [literal >> 1, frame];
    while (stack.length > 0) {
      const variable = stack[stack.length - 2];
      const step = stack[stack.length - 1];
      const copies = this.frame(step);
      const depth = stack.length;
      const need = (operand: Lit, at: number): Lit => {
        const copy = this.frame(at)[operand >> 1];
        if (copy === ABSENT) stack.push(operand >> 1, at);
        return copy === ABSENT ? copy : copy ^ (operand & 1);
      };
      const latch = variable - firstLatch(circuit);
      const gate = variable - firstGate(circuit);
      if (copies[variable] !== ABSENT) stack.length -= 2;
      else if (gate >= 0) {
        const a = need(circuit.left[gate], step);
        const b = need(circuit.right[gate], step);
        if (stack.length === depth) copies[variable] = this.writer.and(a, b);
      } else if (latch >= 0 && step > 0) copies[variable] = need(circuit.next[latch], step - 1);
      else if (latch >= 0 && this.start === 'initial' && !isUninitialised(circuit, latch)) {
        copies[variable] = circuit.reset[latch];
      } else copies[variable] = this.solver.newVariable();
    }
    const name = this.writer.name(this.frame(frame)[literal >> 1]);
    this.writer.flush();
    return name ^ (literal & 1);
  }
}
