import {
  type Circuit,
  createSymbols,
  isUninitialised,
  latchLiteral,
  mapRoots,
  type Signal,
  type Symbols,
} from './circuit.js';
import { InputError } from './errors.js';
import { Gates, trivialAnd } from './gates.js';
import { LIMITS } from './limits.js';
import { type Lit, mapLiteral, not, TRUE } from './literal.js';
import { PairTable } from './pair-table.js';
import type { Word } from './words.js';

/** A latch's value in step 0. */
export type Reset = boolean | 'free';

export interface BuiltCircuit {
  readonly circuit: Circuit;
  /** From the builder's literals to the circuit's. They differ if an input or latch was made out of turn. */
  translate(literal: Lit): Lit;
}

const NO_OPERAND = -1;

/** Builds a circuit with constant folding and structural hashing. Inputs, latches and gates may come in any order. */
export class CircuitBuilder extends Gates {
  readonly outputs: Lit[] = [];
  readonly bad: Lit[] = [];
  readonly constraints: Lit[] = [];
  readonly initialConstraints: Lit[] = [];
  readonly justice: (readonly Lit[])[] = [];
  readonly fairness: Lit[] = [];
  readonly signals: Signal[] = [];
  readonly comments: string[] = [];

  private readonly inputs: Lit[] = [];
  private readonly latches = new Map<Lit, { next: Lit; reset: Reset }>();
  private readonly left: Lit[] = [NO_OPERAND];
  private readonly right: Lit[] = [NO_OPERAND];
  private readonly hashed = new PairTable();

  constructor(readonly symbols: Symbols = createSymbols()) {
    super();
  }

  /** A builder that holds the circuit under its own literals. New inputs and latches come after the old ones. */
  static from(circuit: Circuit): CircuitBuilder {
    const builder = new CircuitBuilder(createSymbols(circuit.symbols));
    for (let input = 0; input < circuit.inputCount; input++) builder.input();
    for (let latch = 0; latch < circuit.latchCount; latch++) {
      builder.latch(isUninitialised(circuit, latch) ? 'free' : circuit.reset[latch] === TRUE);
      builder.setNext(latchLiteral(circuit, latch), circuit.next[latch]);
    }
    for (let gate = 0; gate < circuit.gateCount; gate++) builder.addGate(circuit.left[gate], circuit.right[gate]);
    for (const section of ['outputs', 'bad', 'constraints', 'initialConstraints', 'fairness'] as const) {
      for (const literal of circuit[section]) builder[section].push(literal);
    }
    for (const literals of circuit.justice) builder.justice.push(literals);
    for (const signal of circuit.signals) builder.signals.push(signal);
    for (const comment of circuit.comments) builder.comments.push(comment);
    return builder;
  }

  input(name?: string): Lit {
    if (name !== undefined) this.symbols.inputs.set(this.inputs.length, name);
    const literal = this.addNode(NO_OPERAND, NO_OPERAND);
    this.inputs.push(literal);
    return literal;
  }

  /** The latch keeps its value until `setNext` says otherwise. */
  latch(reset: Reset = false, name?: string): Lit {
    if (name !== undefined) this.symbols.latches.set(this.latches.size, name);
    const literal = this.addNode(NO_OPERAND, NO_OPERAND);
    this.latches.set(literal, { next: literal, reset });
    return literal;
  }

  setNext(latch: Lit, next: Lit): void {
    this.stateOf(latch).next = next;
  }

  setReset(latch: Lit, reset: Reset): void {
    this.stateOf(latch).reset = reset;
  }

  /** Inputs named `name[0]`, `name[1]` and so on, which `namedSignals` shows as one word. */
  inputWord(width: number, name: string): Word {
    return Array.from({ length: width }, (_, bit) => this.input(`${name}[${bit}]`));
  }

  latchWord(width: number, reset: number | bigint | 'free', name: string): Word {
    return Array.from({ length: width }, (_, bit) =>
      this.latch(reset === 'free' ? reset : ((BigInt(reset) >> BigInt(bit)) & 1n) === 1n, `${name}[${bit}]`),
    );
  }

  setNextWord(latches: Word, next: Word): void {
    for (const [bit, latch] of latches.entries()) this.setNext(latch, next[bit]);
  }

  output(literal: Lit, name?: string): void {
    if (name !== undefined) this.symbols.outputs.set(this.outputs.length, name);
    this.outputs.push(literal);
  }

  and(a: Lit, b: Lit): Lit {
    const trivial = trivialAnd(a, b);
    if (trivial >= 0) return trivial;
    return this.hashed.get(Math.max(a, b), Math.min(a, b)) || this.addGate(a, b);
  }

  /** The two operands of a gate; none for the constant, an input or a latch. */
  operandsOf(literal: Lit): Lit[] {
    const node = literal >> 1;
    return this.left[node] === NO_OPERAND ? [] : [this.left[node], this.right[node]];
  }

  isInput(literal: Lit): boolean {
    return literal > TRUE && this.left[literal >> 1] === NO_OPERAND && !this.latches.has(literal & ~1);
  }

  build(): BuiltCircuit {
    const table = new Int32Array(this.left.length);
    const translate = (literal: Lit): Lit => mapLiteral(table, literal);
    let variable = 1;
    for (const literal of [...this.inputs, ...this.latches.keys()]) table[literal >> 1] = 2 * variable++;

    const gateCount = table.length - variable;
    const left = new Int32Array(gateCount);
    const right = new Int32Array(gateCount);
    for (let node = 1, gate = 0; node < table.length; node++) {
      if (this.left[node] === NO_OPERAND) continue;
      const a = translate(this.left[node]);
      const b = translate(this.right[node]);
      left[gate] = Math.max(a, b);
      right[gate++] = Math.min(a, b);
      table[node] = 2 * variable++;
    }
    const circuit: Circuit = {
      inputCount: this.inputs.length,
      latchCount: this.latches.size,
      gateCount,
      next: Int32Array.from(this.latches.values(), ({ next }) => translate(next)),
      reset: Int32Array.from(this.latches, ([own, { reset }]) => (reset === 'free' ? translate(own) : Number(reset))),
      left,
      right,
      ...mapRoots(this, translate),
      symbols: createSymbols(this.symbols),
      comments: [...this.comments],
    };
    return { circuit, translate };
  }

  private stateOf(latch: Lit): { next: Lit; reset: Reset } {
    const state = this.latches.get(latch);
    if (!state) throw new Error(`literal ${latch} is not a latch of this builder`);
    return state;
  }

  protected addGate(a: Lit, b: Lit): Lit {
    const literal = this.addNode(a, b);
    this.hashed.set(Math.max(a, b), Math.min(a, b), literal);
    return literal;
  }

  private addNode(left: Lit, right: Lit): Lit {
    if (this.left.length > LIMITS.circuitVariables) {
      throw new InputError(`the circuit grows past the limit of ${LIMITS.circuitVariables} gates; use a smaller model`);
    }
    this.left.push(left);
    return 2 * (this.right.push(right) - 1);
  }
}

/** Keeps the gate x AND NOT x, which is not 0 where x is unknown. All its other folding is exact under three values too. */
export class VerbatimBuilder extends CircuitBuilder {
  override and(a: Lit, b: Lit): Lit {
    return a > TRUE && a === not(b) ? this.addGate(a, b) : super.and(a, b);
  }
}

/**
 * The same behaviour in plain AIGER 1.9: initial constraints become constraints guarded by one more latch, the last,
 * which is 0 in step 0 only. A lasso can then no longer return to step 0, so it may get longer.
 */
export function withoutInitialConstraints(circuit: Circuit): BuiltCircuit {
  if (circuit.initialConstraints.length === 0) return { circuit, translate: (literal) => literal };
  const builder = CircuitBuilder.from(circuit);
  const started = builder.latch(false);
  builder.setNext(started, TRUE);
  builder.constraints.push(builder.or(started, builder.all(builder.initialConstraints.splice(0))));
  return builder.build();
}
