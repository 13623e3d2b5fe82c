import { type Circuit, firstGate, variableCount } from '../../model/circuit.js';
import { FALSE, isNegated, type Lit, variableOf } from '../../model/literal.js';
import type { Clause } from './clauses.js';
import type { Diagrams } from './package/diagrams.js';
import type { Bdd } from './package/node.js';

/**
 * The BDDs of a circuit's literals. A gate whose BDD is too large becomes a cut point: a fresh variable stands for it,
 * and an equation, to be conjoined wherever that variable is read, defines it.
 */
export class GateFunctions {
  private readonly functions: Int32Array;
  /** By gate variable: how many gates and roots still need its BDD. It is pinned until none does. */
  private readonly readers: Int32Array;
  private readonly definitions = new Map<number, Bdd>();

  /** `leaves` gives the BDD variable of each input and latch, or whatever else `functionOf` makes a diagram from. */
  constructor(
    private readonly bdd: Diagrams,
    private readonly circuit: Circuit,
    leaves: Int32Array,
    private readonly roots: readonly Lit[],
    private readonly cutNodes: number,
    functionOf = (leaf: number): Bdd => bdd.variable(leaf),
  ) {
    this.functions = new Int32Array(variableCount(circuit));
    this.readers = new Int32Array(variableCount(circuit));
    const gates = this.gatesDepthFirst();
    const scope = bdd.roots.open();
    for (const [variable, leaf] of leaves.entries()) {
      if (this.readers[variable] > 0) this.functions[variable] = bdd.roots.pin(leaf ? functionOf(leaf) : FALSE);
    }
    for (const variable of gates) {
      this.build(variable);
      scope.keepOnly();
    }
  }

  get cutPoints(): number {
    return this.definitions.size;
  }

  /** The literal must be one of the roots. */
  of(literal: Lit): Bdd {
    const f = this.functions[variableOf(literal)];
    return isNegated(literal) ? this.bdd.not(f) : f;
  }

  ofClause(clause: Clause): Bdd {
    return this.bdd.roots.scope(() => this.bdd.any(clause.map((literal) => this.of(literal))));
  }

  equation(variable: number, f: Bdd): Bdd {
    const { bdd } = this;
    return bdd.roots.scope(() => bdd.iff(bdd.variable(variable), f));
  }

  /** The equations of all cut points that the functions depend on. */
  definitionsFor(functions: readonly Bdd[]): Bdd[] {
    const needed = new Set<Bdd>();
    const follow = (f: Bdd): void => {
      for (const variable of this.bdd.inspect.support(f)) {
        const definition = this.definitions.get(variable);
        if (definition !== undefined) needed.add(definition);
      }
    };
    if (this.definitions.size > 0) functions.forEach(follow);
    needed.forEach(follow);
    return [...needed];
  }

  /** Lets go of all the BDDs. */
  dispose(): void {
    for (const root of this.roots) this.release(variableOf(root));
    for (const definition of this.definitions.values()) this.bdd.roots.unpin(definition);
  }

  /** Finishing one root before the next keeps few BDDs alive at a time. Also counts the readers. */
  private gatesDepthFirst(): number[] {
    const { circuit, readers } = this;
    const ordered: number[] = [];
    const stack = this.roots.map(variableOf).reverse();
    for (let variable = stack.pop(); variable !== undefined; variable = stack.pop()) {
      const gate = variable - firstGate(circuit);
      if (variable < 0) ordered.push(-variable);
      else if (readers[variable]++ === 0 && gate >= 0) {
        stack.push(-variable, variableOf(circuit.left[gate]), variableOf(circuit.right[gate]));
      }
    }
    return ordered;
  }

  private build(variable: number): void {
    const { bdd, circuit } = this;
    const left = circuit.left[variable - firstGate(circuit)];
    const right = circuit.right[variable - firstGate(circuit)];
    let result = bdd.and(this.of(left), this.of(right));
    this.release(variableOf(left));
    this.release(variableOf(right));
    if (this.cutNodes < Infinity && bdd.inspect.size(result) > this.cutNodes) {
      const [cut] = bdd.addBlock(1, bdd.inspect.support(result));
      this.definitions.set(cut, bdd.roots.pin(this.equation(cut, result)));
      result = bdd.variable(cut);
    }
    this.functions[variable] = bdd.roots.pin(result);
  }

  private release(variable: number): void {
    if (--this.readers[variable] === 0) this.bdd.roots.unpin(this.functions[variable]);
  }
}
