import type { Circuit } from '../circuit.js';

/** What either dialect makes of a design. Plain data that names no folder, so it can be cached. */
export interface CompiledDesign {
  /** Assertions are its bad states. */
  readonly circuit: Circuit;
  /** The macros that stand for a number, which property files may use as values. */
  readonly constants: ReadonlyMap<string, bigint>;
  readonly warnings: readonly string[];
}
