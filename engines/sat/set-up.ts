/** What the WebAssembly solver and the native ones do alike. */
import type { Lit } from '../../model/literal.js';
import type { SolverSettings } from './solver.js';

/** `factor` would take variable numbers for itself. The seed acts only through shuffling, which seed 0 leaves off. */
export function cadicalOptions({ options }: SolverSettings, seed: number): Record<string, number | boolean> {
  return { factor: false, profile: 0, ...(seed !== 0 && { seed, shuffle: true, shufflerandom: true }), ...options };
}

/** A stray number would silently become some other literal, and the verdict would be about another formula. */
export function requireKnown(literal: Lit, variables: number): void {
  if (literal >>> 0 !== literal || literal >> 1 > variables)
    throw new Error(`literal ${literal} is not one of this solver's ${variables} variables`);
}
