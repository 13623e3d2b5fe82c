/** The library's entry point: what a plug-in engine or a script needs. */
export * from './engines/engine.js';
export * from './engines/sat/solver.js';
