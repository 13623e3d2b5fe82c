import type { Lit } from '../../model/literal.js';
import { CELL_INPUTS } from '../sat/cells.js';
import type { Definitions } from './definitions.js';
import type { Trail } from './trail.js';

/**
 * The cone that the current queries are about, an idea from rIC3. Gates outside it are hidden, so that
 * propagation passes their clauses by; they are functions of the rest and can always take some value.
 */
export class Domain {
  readonly variables: Int32Array;
  private readonly contains: Uint8Array;
  private readonly values: Int8Array;
  size = 0;
  /** So many variables at the front belong to every domain. */
  private readonly permanent: number;
  /** By variable: whether it is a gate that the constraints have left open. */
  private readonly canHide: Uint8Array;

  constructor(
    private readonly definitions: Definitions,
    { values, inFocus }: Trail,
    always: readonly Lit[],
  ) {
    const { leafCounts } = definitions;
    this.variables = new Int32Array(leafCounts.length);
    this.contains = inFocus.fill(0);
    this.values = values;
    this.canHide = new Uint8Array(leafCounts.length);
    for (let variable = 0; variable < leafCounts.length; variable++) {
      if (leafCounts[variable] > 0 && values[2 * variable] === 0) this.canHide[variable] = 1;
      this.setHidden(variable, 1);
    }
    this.include(Int32Array.from(always), always.length);
    this.permanent = this.size;
  }

  /** Nothing may be decided. */
  moveTo(roots: Int32Array, count: number): void {
    while (this.size > this.permanent) {
      const variable = this.variables[--this.size];
      this.contains[variable] = 0;
      this.setHidden(variable, 1);
    }
    this.include(roots, count);
  }

  private include(roots: Int32Array, count: number): void {
    const { leafCounts, leaves } = this.definitions;
    let visited = this.size;
    for (let i = 0; i < count; i++) this.reach(roots[i] >> 1);
    for (; visited < this.size; visited++) {
      const variable = this.variables[visited];
      for (let i = 0; i < leafCounts[variable]; i++) this.reach(leaves[CELL_INPUTS * variable + i]);
    }
  }

  private reach(variable: number): void {
    if (this.contains[variable]) return;
    this.contains[variable] = 1;
    this.variables[this.size++] = variable;
    this.setHidden(variable, 0);
  }

  private setHidden(variable: number, hidden: 0 | 1): void {
    if (this.canHide[variable]) this.values[2 * variable] = this.values[2 * variable + 1] = hidden;
  }
}
