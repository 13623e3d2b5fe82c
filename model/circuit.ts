import type { Lit } from './literal.js';

/**
 * A sequential and-inverter graph: AIGER 1.9 in typed arrays, numbered as in the binary format. Variable 0 is the
 * constant; then come the inputs, the latches and the gates, each gate after its operands.
 */
export interface Circuit {
  readonly inputCount: number;
  readonly latchCount: number;
  readonly gateCount: number;
  /** By latch: its value in the next step. */
  readonly next: Int32Array;
  /** By latch: FALSE, TRUE, or the latch's own literal if it is uninitialised. */
  readonly reset: Int32Array;
  /** By gate: its two operands. */
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly outputs: readonly Lit[];
  readonly bad: readonly Lit[];
  /** True in every step of a path, the last included. */
  readonly constraints: readonly Lit[];
  /**
   * True in step 0, and functions of latches alone. AIGER has no such section; SMV's INIT needs it, since a latch
   * that marks step 0 would add states to counts and steps to lassos.
   */
  readonly initialConstraints: readonly Lit[];
  readonly justice: readonly (readonly Lit[])[];
  /** Each true infinitely often on the paths that justice, LTL and CTL properties range over. */
  readonly fairness: readonly Lit[];
  readonly symbols: Symbols;
  /** The source language's variables. Empty for AIGER files, where `namedSignals` derives them from the symbols. */
  readonly signals: readonly Signal[];
  readonly comments: readonly string[];
}

export const SECTIONS = ['inputs', 'latches', 'outputs', 'bad', 'constraints', 'justice', 'fairness'] as const;
export type Section = (typeof SECTIONS)[number];

/** Names by section and position. They are optional and need not be unique. */
export type Symbols = Readonly<Record<Section, Map<number, string>>>;

/** A named value for formulas and waveforms. */
export interface Signal {
  readonly name: string;
  /** Least significant first. */
  readonly bits: readonly Lit[];
  readonly type: SignalType;
  readonly role: 'input' | 'state' | 'wire';
  /** An output port, or what stands for one in a language that has none. Two circuits are compared on these. */
  readonly isOutput?: boolean;
}

export type SignalType =
  | { readonly kind: 'boolean' }
  /** `indices` are the declared numbers of the most and the least significant bit, if not width-1 and 0. */
  | { readonly kind: 'word'; readonly signed: boolean; readonly indices?: readonly [number, number] }
  /** The value is `low` plus the unsigned number in the bits. */
  | { readonly kind: 'range'; readonly low: number }
  /** The unsigned number in the bits selects the name. */
  | { readonly kind: 'enum'; readonly names: ReadonlyMap<number, string> };

/** A symbol table of its own: a copy of the given one, or empty. */
export function createSymbols(from?: Symbols): Symbols {
  return Object.fromEntries(SECTIONS.map((section) => [section, new Map(from?.[section])])) as Symbols;
}

/** The number of variables, the constant included: the length of a table indexed by variable. */
export function variableCount(circuit: Circuit): number {
  return firstGate(circuit) + circuit.gateCount;
}

/** The variable of latch 0. */
export function firstLatch(circuit: Circuit): number {
  return 1 + circuit.inputCount;
}

/** The variable of gate 0. */
export function firstGate(circuit: Circuit): number {
  return 1 + circuit.inputCount + circuit.latchCount;
}

export function inputLiteral(input: number): Lit {
  return 2 * (1 + input);
}

export function latchLiteral(circuit: Circuit, latch: number): Lit {
  return 2 * (firstLatch(circuit) + latch);
}

export function isUninitialised(circuit: Circuit, latch: number): boolean {
  return circuit.reset[latch] > 1;
}

/** Everything in a circuit that points at literals, apart from the latches and gates themselves. */
export type Roots = Pick<
  Circuit,
  'outputs' | 'bad' | 'constraints' | 'initialConstraints' | 'justice' | 'fairness' | 'signals'
>;

export function mapRoots(roots: Roots, translate: (literal: Lit) => Lit): Roots {
  const all = (literals: readonly Lit[]): Lit[] => literals.map((literal) => translate(literal));
  return {
    outputs: all(roots.outputs),
    bad: all(roots.bad),
    constraints: all(roots.constraints),
    initialConstraints: all(roots.initialConstraints),
    justice: roots.justice.map(all),
    fairness: all(roots.fairness),
    signals: roots.signals.map((signal) => ({ ...signal, bits: all(signal.bits) })),
  };
}
