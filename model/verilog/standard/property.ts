/**
 * How a check reaches the circuit. Yosys cannot build temporal properties, and forgets where a check stood. So each
 * becomes `assert (^{scope, round, number, conditions..., numbers...})`: Yosys works out when it runs and what each
 * expression is in each instance, and the inputs of that one gate carry it all into the netlist.
 */

import type { Place } from '../../errors.js';
import type { Dissection } from './dissection.js';

/** Of a check's own number, and of each delay or count. */
export const NUMBER_BITS = 32;

/** An assert, assume or cover in the text. */
export interface Check {
  readonly statement: 'assert' | 'assume' | 'cover';
  readonly label: string | null;
  readonly at: Place;
  /** In a function, which may have to be constant, a check is left plain and is found again by its line. */
  readonly isPlain: boolean;
  /** Whether it is a concurrent assertion. */
  readonly isConcurrent: boolean;
  /** Whether it starts at the first edge of its clock only, as in an initial block. */
  readonly startsOnce: boolean;
  /** A bare `s_eventually`, Yosys's own form of liveness. Stored results count the other assertions without it. */
  readonly isNumberedLast: boolean;
  /** Or the message of what is unsupported in it. */
  readonly tree: PropertyTree | string;
  /** The condition of `disable iff`. */
  readonly disable: number | null;
  readonly conditionCount: number;
  readonly numberCount: number;
  /** If present, what is carried are atoms, and the conditions are put together from those. */
  readonly dissection?: Dissection;
}

export type PropertyTree =
  | { readonly op: 'matches' | 'never'; readonly sequence: SequenceTree }
  | {
      readonly op: 'implies';
      readonly trigger: SequenceTree;
      readonly next: boolean;
      readonly consequence: PropertyTree;
    }
  | { readonly op: 'both'; readonly left: PropertyTree; readonly right: PropertyTree };

export type SequenceTree =
  | { readonly op: 'any' }
  | { readonly op: 'condition'; readonly condition: number; readonly negated: boolean }
  | { readonly op: 'delay'; readonly left: SequenceTree; readonly bounds: Bounds; readonly right: SequenceTree }
  /** `[*n]`, `[->n]` and `[=n]`. */
  | { readonly op: 'repeat' | 'goto' | 'count'; readonly sequence: SequenceTree; readonly bounds: Bounds }
  | {
      readonly op: 'or' | 'and' | 'intersect' | 'within' | 'throughout';
      readonly left: SequenceTree;
      readonly right: SequenceTree;
    };

/** A value, or which of the check's numbers has it. */
export type Bound = number | { readonly number: number };

export interface Bounds {
  readonly least: Bound;
  readonly most: Bound;
}

/** Its message completes "bmcbench cannot check a property with ...". */
export class Unsupported extends Error {}

export function cannotCheck(what: string): string {
  return `bmcbench cannot check a property with ${what}${what.includes(';') ? '' : '; write it with |->, ## and $past'}`;
}
