/**
 * A multi-valued circuit, state by state. Trying every input vector would fail on the many inputs that only a TRANS
 * narrows down. So the circuit is simulated with unknowns, and an input is split only while something depends on it.
 */
import { firstGate, firstLatch, isUninitialised, variableCount } from '../circuit.js';
import { isNegated, type Lit, variableOf } from '../literal.js';
import type { Element } from './algebra.js';
import type { Cuts, MvSystem } from './problem.js';

/** The inputs of one state that agree in their target, their value and all that is watched. */
export interface Edge {
  readonly to: number;
  /** Above bottom. */
  readonly value: Element;
  /** By position among the watched values. */
  readonly watched: readonly Element[];
  readonly inputs: Uint8Array;
}

/** Ordered so that AND is the minimum, and negation the distance from YES. */
const NO = 0;
const UNKNOWN = 1;
const YES = 2;

export class StateSpace {
  /** By number: the latches' values. */
  readonly states: Uint8Array[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly values: Uint8Array;
  private readonly gates: Int32Array;
  private readonly gateStart: number;

  /** `onCase` is called for each case that is split, with the gates that it takes, and may throw. */
  constructor(
    private readonly system: MvSystem,
    private readonly watched: readonly Cuts[],
    private readonly onCase: (gates: number) => void = () => {},
  ) {
    const { circuit } = system;
    this.values = new Uint8Array(variableCount(circuit));
    this.gateStart = firstGate(circuit);
    this.gates = new Int32Array(circuit.gateCount).map((_, gate) => gate);
  }

  /** Those above bottom, with their values. */
  initialStates(): Map<number, Element> {
    const { circuit, initial } = this.system;
    const latches = Array.from(circuit.reset, (_, latch) => 2 * (firstLatch(circuit) + latch));
    this.load((latch) => (isUninitialised(circuit, latch) ? UNKNOWN : YES * circuit.reset[latch]));
    const found = new Map<number, Element>();
    this.split(this.gates, circuit.initialConstraints, initial, latches, () =>
      found.set(this.numberOf(latches), this.elementOf(initial)),
    );
    return found;
  }

  edgesFrom(state: number): Edge[] {
    const { circuit, step } = this.system;
    const next = [...circuit.next];
    const edges = new Map<string, Edge>();
    this.load((latch) => YES * this.states[state][latch]);
    this.split(this.gates, circuit.constraints, step, [...next, ...this.watched.flat()], () => {
      const [to, value] = [this.numberOf(next), this.elementOf(step)];
      const watched = this.watched.map((cuts) => this.elementOf(cuts));
      const key = `${to} ${value} ${watched}`;
      const inputs = this.values.slice(1, firstLatch(circuit)).map((input) => Number(input === YES));
      if (!edges.has(key)) edges.set(key, { to, value, watched, inputs });
    });
    return [...edges.values()];
  }

  /** For values that read no input. */
  watchedIn(state: number): Element[] {
    this.load((latch) => YES * this.states[state][latch]);
    this.propagate(this.gates);
    return this.watched.map((cuts) => this.elementOf(cuts));
  }

  private load(latchValue: (latch: number) => number): void {
    const { circuit } = this.system;
    this.values.fill(UNKNOWN, 1, firstLatch(circuit));
    for (let latch = 0; latch < circuit.latchCount; latch++)
      this.values[firstLatch(circuit) + latch] = latchValue(latch);
  }

  /** Visits each case in which all of `demanded` and some of `worth` are true, and those and `wanted` are all known. */
  private split(
    gates: Int32Array,
    demanded: readonly Lit[],
    worth: Cuts,
    wanted: readonly Lit[],
    visit: () => void,
  ): void {
    this.onCase(gates.length);
    const open = this.propagate(gates);
    const isFalse = (literal: Lit): boolean => this.valueOf(literal) === NO;
    if (demanded.some(isFalse) || worth.every(isFalse)) return;
    const isUnknown = (literal: Lit): boolean => this.valueOf(literal) === UNKNOWN;
    const unknown = demanded.find(isUnknown) ?? worth.find(isUnknown) ?? wanted.find(isUnknown);
    if (unknown === undefined) {
      visit();
      return;
    }
    const leaf = this.leafBehind(unknown);
    for (const value of [NO, YES]) {
      this.values[leaf] = value;
      this.split(open, demanded, worth, wanted, visit);
    }
    this.values[leaf] = UNKNOWN;
  }

  /** Computes these gates, and returns those that stay unknown. No later split changes any other. */
  private propagate(gates: Int32Array): Int32Array {
    const { left, right } = this.system.circuit;
    const open = new Int32Array(gates.length);
    let count = 0;
    for (let i = 0; i < gates.length; i++) {
      const gate = gates[i];
      const value = Math.min(this.valueOf(left[gate]), this.valueOf(right[gate]));
      this.values[this.gateStart + gate] = value;
      if (value === UNKNOWN) open[count++] = gate;
    }
    return open.subarray(0, count);
  }

  /** An unknown input or latch that the unknown literal waits for. */
  private leafBehind(literal: Lit): number {
    const { left, right } = this.system.circuit;
    let variable = variableOf(literal);
    while (variable >= this.gateStart) {
      const gate = variable - this.gateStart;
      variable = variableOf(this.valueOf(right[gate]) === UNKNOWN ? right[gate] : left[gate]);
    }
    return variable;
  }

  private valueOf(literal: Lit): number {
    const value = this.values[variableOf(literal)];
    return isNegated(literal) ? YES - value : value;
  }

  private elementOf(cuts: Cuts): Element {
    return this.system.algebra.fromCuts((cut) => this.valueOf(cuts[cut]) === YES);
  }

  private numberOf(latches: readonly Lit[]): number {
    const bits = Uint8Array.from(latches, (literal) => Number(this.valueOf(literal) === YES));
    const key = bits.join('');
    const number = this.numbers.get(key) ?? this.states.push(bits) - 1;
    this.numbers.set(key, number);
    return number;
  }
}
