/** The library's entry point: what a plug-in engine or a script needs. */

export { defineEncoding, type Encoding } from './engines/bounded/encoding.js';
export type { BoundedPath } from './engines/bounded/path.js';
export type { Witness } from './engines/bounded/witness.js';
export * from './engines/engine.js';
export * from './engines/sat/solver.js';
export type { Gates } from './model/gates.js';
export { FALSE, type Lit, not, TRUE } from './model/literal.js';
