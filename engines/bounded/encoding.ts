import type { z } from 'zod';
import type { Engine } from '../engine.js';
import { type EncodingOptions, encodingOptions } from './options.js';
import type { BoundedPath } from './path.js';
import { type SearchMethod, searchBounds } from './search.js';
import { StateUnroller } from './state-unroller.js';
import type { WitnessFormula } from './witness.js';

/** A translation of LTL into propositional logic. Unrolling, clauses, bounds, traces and sizes are done for it. */
export interface Encoding<Shape extends z.ZodRawShape = Record<never, never>> {
  readonly name: string;
  readonly summary: string;
  readonly version?: string;
  /** Options of its own, each with `.default()` and `.describe()`, beside those that all encodings have. */
  readonly options?: Shape;
  /** Set this if a lasso must close on the values of past operators too. It may then not be the shortest. */
  readonly historyBits?: boolean;
  /** Asserts that the witness formula is true at position 0 of the path, taken as a prefix or as some lasso. */
  encode(path: BoundedPath, witness: WitnessFormula, options: z.output<z.ZodObject<Shape>>): void;
}

export function defineEncoding<Shape extends z.ZodRawShape = Record<never, never>>(encoding: Encoding<Shape>): Engine {
  const { name, summary, version, historyBits = false } = encoding;
  const methodFor = (options: EncodingOptions & z.output<z.ZodObject<Shape>>): SearchMethod => ({
    ...options,
    historyBits,
    stages: [{ merges: [] }],
    unroll: ({ circuit }, solver) => new StateUnroller(circuit, solver, options),
    encoder: (witness) => (path) => encoding.encode(path, witness, options),
  });
  return {
    name,
    summary,
    version,
    kinds: ['invariant', 'justice', 'ltl'],
    proves: false,
    options: encodingOptions.extend(encoding.options ?? {}),
    run: (problem, options, context) =>
      searchBounds(problem, methodFor(options as Parameters<typeof methodFor>[0]), context),
  };
}
