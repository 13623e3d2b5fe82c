import type { Circuit, Signal } from './circuit.js';
import type { AnyProblem, Problem, PropertyKind } from './problem.js';
import type { Trace } from './trace.js';
import type { WrittenProperty } from './vacuity/written.js';

/** What every reader and generator returns, whatever its kind of problem. */
export interface AnyModel<Asked extends AnyProblem = AnyProblem> {
  /** In the order that numbers them. */
  readonly properties: readonly ModelProperty<Asked>[];
  /** Things that the user should know about how the model was read. */
  readonly warnings: readonly string[];
  /**
   * Every file that the design was read from, the named one first. A reader that cannot tell them all leaves this out,
   * and the model then has no hash of its source.
   */
  readonly files?: readonly string[];
}

/** A circuit with its properties. */
export interface Model extends AnyModel<Problem> {
  readonly circuit: Circuit;
  /** Compiles a formula in the model's own scope, where that holds more than the circuit's signals. */
  readonly compileFormula?: (text: string, logic: Logic) => Problem;
  /** The same formula with its occurrences apart. It must have compiled. */
  readonly writtenFormula?: (text: string, logic: Logic) => WrittenProperty | undefined;
  /** For Verilog: what read it. */
  readonly frontEnd?: string;
  /** For standard Verilog that has a clock: the edge that a step stands for, as in `posedge clk`, or null if clocks are free inputs. */
  readonly clock?: string | null;
  /** Present for a BTOR2 file. */
  readonly btor2?: Btor2Source;
  /** Present if the circuit has runs that the design lacks. A proof then carries over, but a counterexample may not. */
  readonly approximation?: Approximation;
}

export type Port = Pick<Signal, 'bits' | 'type'> & { readonly name: string | undefined };

export interface Btor2Source {
  /** The file's `output` lines. That of an array has no bits. */
  readonly outputs: readonly Port[];
  /** The signals that stand for inputs with no name in the file. */
  readonly unnamedInputs: ReadonlySet<string>;
  /** The file's text with this one property left in it. Null if the problem is not one that the file states. */
  textFor(problem: Problem): string | null;
  /** `label` names the property, as in `b0`. */
  writeWitness(label: string, trace: Trace): string;
  /** The path that a witness describes. Null for an approximate circuit, of which it does not say enough. */
  parseWitness(text: string, file: string): Trace | null;
}

export interface Approximation {
  isRunOfDesign(trace: Trace): boolean;
  /** What is approximated and how to get further, for a message. */
  readonly limit: string;
}

export type Logic = 'ltl' | 'ctl';

/** A property's circuit has the model's inputs and latches, and may add gates, constraints, fairness and last inputs. */
export type ModelProperty<Asked extends AnyProblem = Problem> = {
  readonly name: string;
  /** As it was written, where the name is something else. */
  readonly text?: string;
  readonly origin?: PropertyOrigin;
  /** For a property that has a text: its occurrences, on which vacuity is decided. */
  readonly written?: () => WrittenProperty | undefined | Promise<WrittenProperty | undefined>;
} & ({ readonly problem: Asked } | { readonly fault: PropertyFault });

/** The statement of a design that a property stands for. */
export interface PropertyOrigin {
  /** A cover's property says that it is never reached, so it fails just if the cover is reached. */
  readonly statement: 'assert' | 'cover';
  readonly label: string | null;
  readonly file: string;
  readonly line: number;
}

/** A property that keeps its number but cannot be checked. */
export interface PropertyFault {
  readonly reason: 'unsupported' | 'error';
  readonly kind: PropertyKind | null;
  readonly message: string;
}

/** The properties of an AIGER circuit: bad states, then justice; in a file with neither, the outputs. */
export function modelOf(circuit: Circuit): Model {
  const usesOutputs = circuit.bad.length === 0 && circuit.justice.length === 0;
  const section = usesOutputs ? 'outputs' : 'bad';
  const invariants = circuit[section].map(
    (bad, index): ModelProperty => ({
      name: circuit.symbols[section].get(index) || `${usesOutputs ? 'o' : 'b'}${index}`,
      problem: { circuit, property: { kind: 'invariant', bad } },
    }),
  );
  const justice = circuit.justice.map(
    (literals, index): ModelProperty => ({
      name: circuit.symbols.justice.get(index) || `j${index}`,
      problem: { circuit, property: { kind: 'justice', literals } },
    }),
  );
  return { circuit, properties: [...invariants, ...justice], warnings: [] };
}
