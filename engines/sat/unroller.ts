import { type Circuit, firstGate, firstLatch, isUninitialised } from '../../model/circuit.js';
import { FALSE, type Lit, TRUE } from '../../model/literal.js';
import { CellWriter, cofactor, dependsOn } from './cell-writer.js';
import { CELL_INPUTS, type Cells, mapToCells } from './cells.js';
import type { ClauseSink } from './solver.js';
import { ABSENT, Unrolling } from './unrolling.js';

/**
 * Unrolls a circuit into a solver on demand and in few clauses: only what is asked for is written, cell by cell, with
 * constants propagated and equal cells shared between frames. With `free`, frame 0 is any state at all.
 */
export class Unroller extends Unrolling {
  private readonly cells: Cells;
  private readonly writer: CellWriter;
  private readonly operands = new Int32Array(CELL_INPUTS);
  /** Pairs of a variable and a frame that wait for their operands. */
  private readonly waiting: number[] = [];
  /** The constants of the newest frame. */
  private constants: Int32Array | null = null;

  /** `roots` are the literals that will be asked for. Others work too, at the price of a few more clauses. */
  constructor(
    circuit: Circuit,
    solver: ClauseSink,
    private readonly start: 'initial' | 'free' = 'initial',
    roots: readonly Lit[] = [],
  ) {
    super(circuit, solver);
    this.cells = mapToCells(circuit, [...circuit.next, ...circuit.constraints, ...roots]);
    this.writer = new CellWriter(solver);
    if (start === 'initial') for (const literal of circuit.initialConstraints) solver.addClause([this.at(literal, 0)]);
  }

  at(literal: Lit, frame: number): Lit {
    const copies = this.frame(frame);
    if (copies[literal >> 1] === ABSENT) this.build(literal >> 1, frame);
    return copies[literal >> 1] ^ (literal & 1);
  }

  /** Three-valued simulation, so that nothing is written for the operands of a gate that turns out constant. */
  protected override nextFrame(): Int32Array {
    const { circuit, constants: before } = this;
    const latchStart = firstLatch(circuit);
    const copies = super.nextFrame();
    let changed = before === null;
    for (let latch = 0; latch < circuit.latchCount; latch++) {
      if (before) {
        copies[latchStart + latch] = constantOf(before, circuit.next[latch]);
        changed ||= copies[latchStart + latch] !== before[latchStart + latch];
      } else if (this.start === 'initial' && !isUninitialised(circuit, latch)) {
        copies[latchStart + latch] = circuit.reset[latch];
      }
    }
    if (before && !changed) {
      copies.set(before);
      return copies;
    }
    for (let gate = 0, variable = firstGate(circuit); gate < circuit.gateCount; gate++, variable++) {
      // ABSENT has all bits set, so it gives way to FALSE.
      const a = constantOf(copies, circuit.left[gate]);
      const b = constantOf(copies, circuit.right[gate]);
      copies[variable] = a === TRUE ? b : b === TRUE ? a : a & b;
    }
    this.constants = copies;
    return copies.slice();
  }

  /** Depth-first with a stack of its own, since the way back through the frames is deeper than the call stack. */
  private build(root: number, rootFrame: number): void {
    const { waiting, circuit } = this;
    const latchStart = firstLatch(circuit);
    const gateStart = firstGate(circuit);
    waiting.push(root, rootFrame);
    while (waiting.length > 0) {
      const frame = waiting.pop() as number;
      const variable = waiting.pop() as number;
      const copies = this.frame(frame);
      if (variable >= gateStart) this.buildCell(variable, frame, copies);
      else if (variable < latchStart || frame === 0) copies[variable] = this.solver.newVariable();
      else {
        const next = circuit.next[variable - latchStart];
        const copy = this.frame(frame - 1)[next >> 1];
        if (copy === ABSENT) waiting.push(variable, frame, next >> 1, frame - 1);
        else copies[variable] = copy ^ (next & 1);
      }
    }
  }

  /** Writes the cell, or puts it back behind the first leaf that it needs and that is missing. */
  private buildCell(variable: number, frame: number, copies: Int32Array): void {
    const { operands } = this;
    const { leaves, sizes, tables } = this.cells;
    let table = tables[variable];
    for (let leaf = 0; leaf < CELL_INPUTS; leaf++) {
      const operand = leaf < sizes[variable] ? copies[leaves[CELL_INPUTS * variable + leaf]] : FALSE;
      if (operand === FALSE || operand === TRUE) table = cofactor(table, leaf, operand);
      operands[leaf] = operand;
    }
    for (let leaf = 0; leaf < CELL_INPUTS; leaf++) {
      if (!dependsOn(table, leaf)) operands[leaf] = FALSE;
      else if (operands[leaf] === ABSENT) {
        this.waiting.push(variable, frame, leaves[CELL_INPUTS * variable + leaf], frame);
        return;
      }
    }
    copies[variable] = this.writer.define(table, operands);
  }
}

function constantOf(constants: Int32Array, literal: Lit): Lit {
  const value = constants[literal >> 1];
  return value === ABSENT ? ABSENT : value ^ (literal & 1);
}
