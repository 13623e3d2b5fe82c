import type { MvModel, MvSettings } from '../../model/multivalued/problem.js';
import type { Expectation } from '../suite.js';
import type { Family } from './family.js';

/** A family of multi-valued models. Its claims are about its own algebra, on infinite paths. */
export interface MvFamily extends Omit<Family, 'build'> {
  /** Taken unless the user names another. */
  readonly algebra: string;
  build(size: number, variant?: string, settings?: MvSettings): MvModel | Promise<MvModel>;
}

interface Definition extends Omit<MvFamily, 'build'> {
  build(
    size: number,
    variant: string | undefined,
    settings: MvSettings & { algebra: string },
  ): MvModel | Promise<MvModel>;
}

export function defineMvFamily(family: Definition): MvFamily {
  return {
    ...family,
    build: (size, variant, { algebra = family.algebra, paths } = {}) => family.build(size, variant, { algebra, paths }),
  };
}

/** `top` is the name of the algebra's top. */
export function hasValue(value: string, top = 'T', bound: number | null = null): Expectation {
  return { verdict: value === top ? 'holds' : 'fails', bound, value };
}
