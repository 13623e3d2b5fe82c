/**
 * Lists what a circuit can do once some of its inputs and latches are known.
 *
 * Trying every value of the others would take 2^n simulations, and an SMV model has an input for each choice that any
 * variable might make. So we put in what is known, simplify, and split only on a variable that something still reads.
 * Each split works on the little that is left of the circuit.
 */
import { type Circuit, firstGate, variableCount } from '../../../model/circuit.js';
import { trivialAnd } from '../../../model/gates.js';
import { FALSE, type Lit, mapLiteral, TRUE } from '../../../model/literal.js';
import { supportOf } from '../../../model/support.js';

/** The judge cannot list this model. The message says why. */
export class TooLarge extends Error {}

/** Gates and roots visited: a few seconds. */
const MOST_WORK = 300_000_000;

export class Outcomes {
  /** By variable. The circuit's gates come first, and those of each split under way behind them. */
  private readonly left: Lit[];
  private readonly right: Lit[];
  /** By variable: what stands for it in the pass under way. */
  private readonly images: Lit[];
  private readonly leafCount: number;
  private readonly gates: readonly number[];
  private readonly roots: readonly Lit[];
  private work = 0;

  constructor(
    circuit: Circuit,
    private readonly required: readonly Lit[],
    observed: readonly Lit[],
  ) {
    this.leafCount = firstGate(circuit);
    const leaves = new Array<Lit>(this.leafCount).fill(FALSE);
    this.left = [...leaves, ...circuit.left];
    this.right = [...leaves, ...circuit.right];
    this.images = Array.from({ length: variableCount(circuit) }, (_, variable) => 2 * variable);
    this.roots = [...observed, ...required];
    this.gates = [...supportOf(circuit, this.roots)].filter((node) => node >= this.leafCount).sort((a, b) => a - b);
  }

  /**
   * `variables` have the given `values`. Visits, at least once, each way in which the others can set the observed
   * literals while the required ones are true. The observed values lead the array that `visit` gets.
   */
  forEach(variables: readonly number[], values: ArrayLike<number>, visit: (observed: readonly Lit[]) => void): void {
    for (const [position, variable] of variables.entries()) this.images[variable] = values[position];
    this.split(this.gates, this.roots, visit);
    for (const variable of variables) this.images[variable] = 2 * variable;
  }

  private split(gates: readonly number[], before: readonly Lit[], visit: (observed: readonly Lit[]) => void): void {
    const { left, right, images } = this;
    this.work += gates.length + before.length;
    if (this.work > MOST_WORK) throw new TooLarge('listing the steps of this model takes too long');
    const start = left.length;
    for (const gate of gates) {
      const a = mapLiteral(images, left[gate]);
      const b = mapLiteral(images, right[gate]);
      const trivial = trivialAnd(a, b);
      if (trivial < 0) left.push(a);
      images[gate] = trivial < 0 ? 2 * (right.push(b) - 1) : trivial;
    }
    while (images.length < left.length) images.push(FALSE);
    const roots = before.map((root) => mapLiteral(images, root));
    if (!roots.includes(FALSE, roots.length - this.required.length)) {
      // The required literals come last, and settling them first cuts dead branches early.
      const open = roots.findLast((root) => root > TRUE);
      if (open === undefined) visit(roots);
      else {
        const [variable, rest] = [this.leafUnder(open), this.stillRead(roots, start)];
        for (const value of [FALSE, TRUE]) {
          images[variable] = value;
          this.split(rest, roots, visit);
        }
        images[variable] = 2 * variable;
      }
    }
    left.length = right.length = start;
  }

  private leafUnder(literal: Lit): number {
    let variable = literal >> 1;
    while (variable >= this.leafCount) variable = Math.min(this.left[variable], this.right[variable]) >> 1;
    return variable;
  }

  /** The gates from `start` on that the roots read, in order. */
  private stillRead(roots: readonly Lit[], start: number): number[] {
    const { left, right } = this;
    if (left.length === start) return [];
    const isRead = new Array<boolean>(left.length - start).fill(false);
    const read = (literal: Lit): void => {
      if (literal >> 1 >= start) isRead[(literal >> 1) - start] = true;
    };
    roots.forEach(read);
    const gates: number[] = [];
    for (let gate = left.length - 1; gate >= start; gate--) {
      if (!isRead[gate - start]) continue;
      gates.push(gate);
      read(left[gate]);
      read(right[gate]);
    }
    return gates.reverse();
  }
}
