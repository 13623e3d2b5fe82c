/** From words to bits: the circuit of a BTOR2 program. */
import { CircuitBuilder } from '../builder.js';
import { coneOf } from '../cones.js';
import { FALSE, type Lit, not, TRUE } from '../literal.js';
import type { Word } from '../words.js';
import { wordOf } from './constants.js';
import { type Cells, choose, type Memory, WholeMemory } from './memory.js';
import { OPERATORS } from './operators.js';
import type { Plan } from './plan.js';
import { SparseMemory, withinBound } from './sparse-memory.js';
import { isArray, type Node, type Operand, type Program, type Statement } from './syntax.js';

export class Compiler {
  /** By input and state: the circuit's inputs or latches that hold it. A bit-vector is one cell. */
  readonly held = new Map<Node, Cells>();
  /** By node that is, reads or compares an array. */
  readonly memories = new Map<Node, Memory>();
  /** By comparison of sparse arrays: an address, and the word that each has there. */
  readonly samples = new Map<Node, readonly Word[]>();
  /** By latch whose `init` is no constant: that value. */
  readonly initialValues = new Map<Lit, Lit>();
  private readonly words = new Map<Node, Word>();
  private readonly arrays = new Map<Node, Cells>();
  /** By array: how often it is still to be read. A chain of thousands of writes must not keep every link. */
  private readonly usesLeft = new Map<Node, number>();

  constructor(
    readonly program: Program,
    plan: Plan,
    readonly builder: CircuitBuilder = new CircuitBuilder(),
  ) {
    this.createMemories(plan);
    this.countArrayUses();
    for (const node of program.nodes) this.compile(node);
    for (const [state, held] of this.held) if (state.op === 'state') this.addNext(state, held);
    this.addInitialValues();

    const bitsOf = ({ operands }: Statement): Lit[] => operands.map((operand) => this.word(operand)[0]);
    for (const bad of program.bad) builder.bad.push(bitsOf(bad)[0]);
    for (const constraint of program.constraint) builder.constraints.push(bitsOf(constraint)[0]);
    for (const fair of program.fair) builder.fairness.push(bitsOf(fair)[0]);
    for (const justice of program.justice) builder.justice.push(bitsOf(justice));
  }

  word({ node, negated }: Operand): Word {
    const word = this.words.get(node) as Word;
    return negated ? word.map(not) : word;
  }

  private createMemories({ groups, exactBound }: Plan): void {
    const { builder } = this;
    const isExact = groups.some(({ ports }) => ports) ? withinBound(builder, exactBound) : TRUE;
    for (const { sort, nodes, ports } of groups) {
      const memory = ports
        ? new SparseMemory(builder, ports, sort.indexWidth, exactBound, isExact)
        : new WholeMemory(builder, 2 ** sort.indexWidth);
      for (const node of nodes) this.memories.set(node, memory);
    }
  }

  private countArrayUses(): void {
    const { nodes, init, next, output } = this.program;
    const use = ({ node }: Operand): void => {
      if (isArray(node.sort)) this.usesLeft.set(node, (this.usesLeft.get(node) ?? 0) + 1);
    };
    for (const { operands } of [...init.values(), ...next.values(), ...output]) use(operands[0]);
    for (const node of nodes.toReversed())
      if (!isArray(node.sort) || this.usesLeft.has(node)) (guardedWrite(node) ?? node).operands.forEach(use);
  }

  private compile(node: Node): void {
    const memory = this.memories.get(node);
    if (node.op === 'input' || node.op === 'state') {
      const held = this.newVariable(node, memory?.cellCount ?? 1);
      if (memory) this.arrays.set(node, memory.current(held));
      else this.words.set(node, held[0]);
    } else if (node.op === 'const') this.words.set(node, wordOf(node.value, node.sort.width));
    else if (!memory) {
      const operands = node.operands.map((operand) => this.word(operand));
      this.words.set(node, OPERATORS.get(node.op)?.build?.(this.builder, operands, node.numbers) as Word);
    } else if (!isArray(node.sort)) this.words.set(node, this.inspectArray(node, memory));
    else if (this.usesLeft.has(node)) this.arrays.set(node, this.changeArray(node, memory));
  }

  /** A state with neither `init` nor `next` is free in every step, so it is an input of the circuit. */
  private newVariable(node: Node, cellCount: number): Cells {
    const { builder, program } = this;
    const isLatch = program.init.has(node) || program.next.has(node);
    const newBit = (): Lit => (isLatch ? builder.latch('free') : builder.input());
    const held = Array.from({ length: cellCount }, () => Array.from({ length: node.sort.width }, newBit));
    this.held.set(node, held);
    return held;
  }

  private inspectArray(node: Node, memory: Memory): Word {
    const [first, second] = node.operands;
    if (node.op === 'read') return memory.read(node, this.cells(first), this.word(second));
    const [a, b] = [this.cells(first), this.cells(second)];
    if (memory instanceof SparseMemory) this.samples.set(node, memory.sample(node, [a, b]));
    const same = memory.equal(node, a, b);
    return [node.op === 'eq' ? same : not(same)];
  }

  private changeArray(node: Node, memory: Memory): Cells {
    const write = node.op === 'write' ? node : guardedWrite(node);
    const condition = node.op === 'ite' ? this.word(node.operands[0])[0] : TRUE;
    if (!write) {
      const [whenTrue, whenFalse] = node.operands.slice(1).map((operand) => this.cells(operand));
      return whenTrue.map((word, cell) => choose(this.builder, condition, word, whenFalse[cell]));
    }
    const [array, index, value] = write.operands;
    return memory.write(write, this.cells(array), this.word(index), this.word(value), condition);
  }

  private cells({ node }: Operand): Cells {
    const cells = this.arrays.get(node) as Cells;
    const left = (this.usesLeft.get(node) as number) - 1;
    this.usesLeft.set(node, left);
    if (left === 0) this.arrays.delete(node);
    return cells;
  }

  private addNext(state: Node, held: Cells): void {
    const { builder, program } = this;
    const [value] = program.next.get(state)?.operands ?? [];
    if (!value && !program.init.has(state)) return;
    const next = value
      ? (this.memories.get(state)?.later(this.cells(value)) ?? [this.word(value)])
      : held.map((word) => word.map(() => builder.input()));
    for (const [cell, latches] of held.entries()) builder.setNextWord(latches, next[cell]);
  }

  /** A constant bit becomes a reset value, and any other a condition on step 0. */
  private addInitialValues(): void {
    const { builder } = this;
    for (const [state, { operands }] of this.program.init) {
      const held = this.held.get(state) as Cells;
      const [value] = operands;
      const cells = isArray(value.node.sort) ? this.cells(value) : held.map(() => this.word(value));
      for (const [cell, latches] of held.entries()) {
        for (const [bit, wanted] of cells[cell].entries()) {
          if (wanted === FALSE || wanted === TRUE) builder.setReset(latches[bit], wanted === TRUE);
          else this.initialValues.set(latches[bit], wanted);
        }
      }
    }
    const initial = builder.all(Array.from(this.initialValues, ([latch, wanted]) => builder.iff(latch, wanted)));
    if (initial === TRUE) return;
    if (!coneOf(builder, [initial]).some((literal) => builder.isInput(literal))) {
      builder.initialConstraints.push(initial);
      return;
    }
    const started = builder.latch();
    builder.setNext(started, TRUE);
    builder.constraints.push(builder.or(started, initial));
  }
}

/** The write in `ite(c, write(a, i, v), a)`, which is how a write port is stated. Taken as one, it costs half. */
function guardedWrite({ op, operands }: Node): Node | undefined {
  const [, whenTrue, whenFalse] = operands;
  const fits = op === 'ite' && whenTrue.node.op === 'write' && whenTrue.node.operands[0].node === whenFalse.node;
  return fits ? whenTrue.node : undefined;
}
