import { MARKER } from '../../marks.js';
import type { Scope } from './scopes.js';
import type { Edits } from './tokens.js';

/** `$anyseq` is as wide as its context wants. A context that reads the last of these bits is refused. */
export const FREE_BITS = 1025;

/** Declares the wires that the rewrites use, once in each module or generate loop. */
export class Markers {
  private readonly declared = new Set<string>();
  private freeValues = 0;

  constructor(private readonly edits: Edits) {}

  /** Null in a package, or outside any module. */
  inModule({ unit }: Scope, name: string): string | null {
    return unit && unit.kind !== 'package' ? this.declare(unit.body, name) : null;
  }

  /** Null outside a generate loop. */
  inRound({ round }: Scope): string | null {
    return typeof round === 'number' ? this.declare(round, MARKER.round) : null;
  }

  /** A new wire for each instance and round. Null where none can be declared. */
  freeValue({ unit, round }: Scope, kind: 'anyconst' | 'anyseq'): string | null {
    if (!unit || unit.kind === 'package' || round === null) return null;
    return this.declare(round ?? unit.body, `${MARKER[kind]}${this.freeValues++}`, `[${FREE_BITS - 1}:0]`);
  }

  private declare(position: number, name: string, range = ''): string {
    if (!this.declared.has(`${position} ${name}`)) this.edits.insert(position, `wire ${range} ${name};`);
    this.declared.add(`${position} ${name}`);
    return name;
  }
}
