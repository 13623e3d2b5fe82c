import { type Circuit, firstGate, firstLatch } from '../../model/circuit.js';
import { FALSE, type Lit, TRUE } from '../../model/literal.js';
import { CellWriter, cofactor, dependsOn } from './cell-writer.js';
import { CELL_INPUTS, type Cells, mapToCells } from './cells.js';
import type { ClauseSink } from './clause-sink.js';
import { FrameConstants } from './frame-constants.js';
import { ABSENT, Unrolling } from './unrolling.js';

/**
 * Unrolls a circuit into a solver on demand and in few clauses: only what is asked for is written, cell by cell, with
 * constants propagated and equal cells shared between frames. With `free`, frame 0 is any state at all.
 */
export class Unroller extends Unrolling {
  private readonly cells: Cells;
  private readonly constants: FrameConstants;
  private readonly writer: CellWriter;
  private readonly operands = new Int32Array(CELL_INPUTS);
  /** Pairs of a variable and a frame that wait for their operands. */
  private readonly waiting: number[] = [];

  /** `roots` are the literals that will be asked for. Others work too, at the price of a few more clauses. */
  constructor(circuit: Circuit, solver: ClauseSink, start: 'initial' | 'free' = 'initial', roots: readonly Lit[] = []) {
    super(circuit, solver);
    this.cells = mapToCells(circuit, [...circuit.next, ...circuit.constraints, ...roots]);
    this.constants = new FrameConstants(circuit, start);
    this.writer = new CellWriter(solver);
    if (start === 'initial') for (const literal of circuit.initialConstraints) solver.addClause([this.at(literal, 0)]);
  }

  at(literal: Lit, frame: number): Lit {
    const constant = this.constants.inFrame(frame)[literal >> 1];
    if (constant !== ABSENT) return constant ^ (literal & 1);
    const copies = this.frame(frame);
    if (copies[literal >> 1] === ABSENT) this.build(literal >> 1, frame);
    return copies[literal >> 1] ^ (literal & 1);
  }

  override peek(literal: Lit, frame: number): Lit {
    const constant = this.constants.inFrame(frame)[literal >> 1];
    return constant === ABSENT ? super.peek(literal, frame) : constant ^ (literal & 1);
  }

  /** With the constants in place, nothing is written for the operands of a gate that would turn out constant. */
  protected override blankFrame(index: number): Int32Array {
    return new Int32Array(this.constants.inFrame(index));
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
