/** What can be read off a witness circuit without a solver: how it is tied to its model, and whether it can start. */
import type { SharedPair, WitnessCircuit } from '../../model/aiger/witness-circuit.js';
import { type Circuit, firstGate, latchLiteral, variableCount } from '../../model/circuit.js';
import { type Lit, TRUE } from '../../model/literal.js';
import { supportOf } from '../../model/support.js';
import { latchOf } from './copy.js';

export class Sharing {
  /** By input or latch of the witness: the literal of the model that it stands for. */
  readonly leaves: Map<Lit, Lit> = new Map();
  /** The pairs that are more than such a renaming. */
  readonly assumed: SharedPair[] = [];
  /** The positions of the shared latches. */
  readonly modelLatches: ReadonlySet<number>;
  readonly witnessLatches: ReadonlySet<number>;
  /** Whether an assumed pair depends on something that the witness may choose, so that it need not hold for every choice. */
  readonly leavesChoices: boolean;

  constructor(model: Circuit, { circuit, shared }: WitnessCircuit) {
    for (const pair of shared) {
      const [leaf, value] = [pair.witness & ~1, pair.model ^ (pair.witness & 1)];
      const isLeaf = leaf > TRUE && leaf >> 1 < firstGate(circuit);
      if (isLeaf && (this.leaves.get(leaf) ?? value) === value) this.leaves.set(leaf, value);
      else this.assumed.push(pair);
    }
    const positions = (latches: number[]): Set<number> => new Set(latches.filter((latch) => latch >= 0));
    this.modelLatches = positions(shared.map((pair) => latchOf(model, pair.model)));
    this.witnessLatches = positions(shared.map((pair) => latchOf(circuit, pair.witness)));
    this.leavesChoices = this.readsChoice(circuit);
  }

  private readsChoice(witness: Circuit): boolean {
    const read = supportOf(
      witness,
      this.assumed.map((pair) => pair.witness),
    );
    return [...read].some((variable) => {
      if (variable === 0 || variable >= firstGate(witness) || this.leaves.has(2 * variable)) return false;
      const latch = latchOf(witness, 2 * variable);
      return latch < 0 || witness.reset[latch] > TRUE;
    });
  }
}

export function isFreeAtStart(circuit: Circuit, latch: number): boolean {
  return circuit.reset[latch] === latchLiteral(circuit, latch);
}

const [UNSEEN, OPEN, DONE] = [0, 1, 2];

/** The latches, each after those that its reset reads; or, if there is no such order, a latch in a circle. */
export function resetOrder(circuit: Circuit): number[] | number {
  const operandsOf = (variable: number): Lit[] => {
    const [gate, latch] = [variable - firstGate(circuit), latchOf(circuit, 2 * variable)];
    if (gate >= 0) return [circuit.left[gate], circuit.right[gate]];
    return latch < 0 || isFreeAtStart(circuit, latch) ? [] : [circuit.reset[latch]];
  };
  const marks = new Uint8Array(variableCount(circuit));
  const order: number[] = [];
  for (const root of circuit.next.keys()) {
    const path = [latchLiteral(circuit, root) >> 1];
    while (path.length > 0 && marks[path[0]] !== DONE) {
      const variable = path[path.length - 1];
      marks[variable] = OPEN;
      const pending = operandsOf(variable).find((operand) => marks[operand >> 1] !== DONE);
      if (pending === undefined) {
        marks[variable] = DONE;
        path.pop();
        if (latchOf(circuit, 2 * variable) >= 0) order.push(latchOf(circuit, 2 * variable));
      } else if (marks[pending >> 1] === UNSEEN) path.push(pending >> 1);
      // Gates alone form no circle, so the last latch on the path is part of it.
      else return path.map((member) => latchOf(circuit, 2 * member)).findLast((latch) => latch >= 0) ?? root;
    }
  }
  return order;
}
