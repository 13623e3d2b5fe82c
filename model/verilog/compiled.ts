import type { Circuit } from '../circuit.js';
import type { Model, PropertyOrigin } from '../model.js';
import type { Outline } from '../vacuity/outline.js';

/** What either dialect makes of a design. Plain data that names no folder, so it can be cached. */
export interface CompiledDesign {
  /** The checks without a fault are its bad states. */
  readonly circuit: Circuit;
  /** The assertions in the order of the text, then the covers if they were asked for. */
  readonly checks: readonly CompiledCheck[];
  /** The macros that stand for a number, which property files may use as values. */
  readonly constants: ReadonlyMap<string, bigint>;
  /** What read the design, in words. */
  readonly frontEnd: string;
  readonly clock?: Model['clock'];
  readonly warnings: readonly string[];
}

export interface CompiledCheck {
  readonly name: string;
  /** Its file counts from the design's folder. */
  readonly origin: PropertyOrigin;
  /** Why it cannot be checked. */
  readonly fault: string | null;
  /** Only in a design that was compiled with switches. */
  readonly outline?: Outline;
}
