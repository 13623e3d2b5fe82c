import { type Circuit, firstGate, firstLatch, isUninitialised, variableCount } from '../../model/circuit.js';
import type { Lit } from '../../model/literal.js';
import { PairTable } from '../../model/pair-table.js';
import { Random } from '../../model/random.js';

/** Signals that no simulation has told apart so far, up to negation. It simulates 32 patterns at once, one a bit. */
export class Classes {
  /** By variable: the first literal of its class that it is taken to equal, which may be its own. */
  readonly equals: Int32Array;
  /** By variable: its values. Set the inputs and latches, then call `evaluate`. */
  readonly words: Int32Array;
  /** The variables that are not the first of their class, in ascending order. */
  members: Int32Array;
  private readonly random = new Random(1);
  private readonly nextState: Int32Array;

  /** At first all the variables below `end` are taken to be constant, with their values in an initial state. */
  constructor(
    private readonly circuit: Circuit,
    end: number,
  ) {
    this.words = new Int32Array(variableCount(circuit));
    this.nextState = new Int32Array(circuit.latchCount);
    this.randomise(true);
    this.evaluate();
    this.equals = this.words.map((word, variable) => (variable < end ? word & 1 : 2 * variable));
    this.members = Int32Array.from({ length: end - 1 }, (_, index) => index + 1);
  }

  /** Random inputs, in a random state or a random initial one. */
  randomise(initial: boolean): void {
    const { circuit, words } = this;
    for (let variable = 1; variable < firstGate(circuit); variable++) {
      const latch = variable - firstLatch(circuit);
      const isReset = initial && latch >= 0 && !isUninitialised(circuit, latch);
      words[variable] = isReset ? -circuit.reset[latch] : this.random.bits();
    }
  }

  evaluate(): void {
    const { left, right } = this.circuit;
    const { words } = this;
    for (let gate = 0, variable = firstGate(this.circuit); gate < left.length; gate++, variable++) {
      words[variable] = this.wordOf(left[gate]) & this.wordOf(right[gate]);
    }
  }

  /** From an evaluated step to the next, with random inputs. */
  advance(): void {
    const { circuit, words, nextState } = this;
    for (let latch = 0; latch < nextState.length; latch++) nextState[latch] = this.wordOf(circuit.next[latch]);
    words.set(nextState, firstLatch(circuit));
    for (let input = 1; input <= circuit.inputCount; input++) words[input] = this.random.bits();
  }

  wordOf(literal: Lit): number {
    return this.words[literal >> 1] ^ -(literal & 1);
  }

  /** Evaluates the step and splits the classes that it tells apart; false if there are none. */
  split(): boolean {
    this.evaluate();
    const { equals, words, members } = this;
    let founders: PairTable | null = null;
    let kept = 0;
    for (let i = 0; i < members.length; i++) {
      const variable = members[i];
      const equal = equals[variable];
      const difference = words[variable] ^ this.wordOf(equal);
      if (difference !== 0) {
        founders ??= new PairTable();
        const founder = founders.get(equal >> 1, difference);
        if (founder === 0) founders.set(equal >> 1, difference, 2 * variable + (equal & 1));
        equals[variable] = founder === 0 ? 2 * variable : founder ^ (equal & 1);
      }
      if (equals[variable] !== 2 * variable) members[kept++] = variable;
    }
    this.members = members.subarray(0, kept);
    return founders !== null;
  }

  /** Gives up on one member. */
  isolate(variable: number): void {
    this.equals[variable] = 2 * variable;
  }
}
