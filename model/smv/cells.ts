/**
 * Values that are computed once, on demand, and in any order. Definitions may form chains far longer than the call
 * stack: when it gets deep, the work in progress is dropped and taken up again from the innermost cell outwards.
 */
import type { Context, Hazard } from '../expression/context.js';
import { fail, type Position } from '../expression/source.js';

export class Cell<T> {
  result: Result<T> | undefined;
  isOpen = false;

  /** The name is empty if the cell stands for nothing that the model names. */
  constructor(
    readonly name: string,
    readonly at: Position,
    readonly compute: () => T,
  ) {}
}

export interface Result<T> {
  readonly value: T;
  /** Those that can really occur, unless whoever reads the value guards against them. */
  readonly hazards: readonly Hazard[];
  /** The first use of something that belongs to a transition rather than to a state. */
  readonly transitionUse: TransitionUse | undefined;
}

interface TransitionUse {
  readonly at: Position;
  readonly what: string;
}

const DEEPEST_START = 150;
const START_OVER = Symbol('the stack is deep');

export class Cells {
  /** The cells being computed, each waiting for the next. */
  private readonly chain: Cell<unknown>[] = [];
  private transitionUse: TransitionUse | undefined;

  constructor(
    private readonly context: Context,
    private readonly canOccur: (hazard: Hazard) => boolean,
  ) {}

  /** Runs a computation that reads cells. It may be started several times, so it must change nothing else. */
  settle<T>(at: Position, compute: () => T): Result<T> {
    const root = new Cell('', at, compute);
    // An earlier computation may have ended in an error.
    for (const cell of this.chain.splice(0)) cell.isOpen = false;
    this.chain.push(root);
    while (!root.result) {
      this.context.depth = 0;
      try {
        this.finish(this.chain[this.chain.length - 1]);
      } catch (thrown) {
        if (thrown !== START_OVER) throw thrown;
      }
    }
    return root.result;
  }

  read<T>(cell: Cell<T>): T {
    const { value, hazards, transitionUse } = cell.result ?? this.start(cell);
    for (const hazard of hazards) this.context.hazards.push(hazard);
    this.transitionUse ??= transitionUse;
    return value;
  }

  noteTransitionUse(at: Position, what: string): void {
    this.transitionUse ??= { at, what };
  }

  private start<T>(cell: Cell<T>): Result<T> {
    if (cell.isOpen) this.reportCycle(cell);
    cell.isOpen = true;
    this.chain.push(cell);
    if (this.context.depth > DEEPEST_START) throw START_OVER;
    return this.finish(cell);
  }

  private finish<T>(cell: Cell<T>): Result<T> {
    const { context } = this;
    const outer = { hazards: context.hazards, transitionUse: this.transitionUse };
    context.hazards = [];
    this.transitionUse = undefined;
    context.depth += 2;
    const value = cell.compute();
    context.depth -= 2;
    cell.result = { value, hazards: this.realHazards(), transitionUse: this.transitionUse };
    context.hazards = outer.hazards;
    this.transitionUse = outer.transitionUse;
    this.chain.pop();
    return cell.result;
  }

  /** One hazard for each place and problem, however many ways lead to it. */
  private realHazards(): readonly Hazard[] {
    const { hazards, gates } = this.context;
    if (hazards.length === 0) return hazards;
    const merged = new Map<string, Hazard>();
    for (const hazard of hazards) {
      const key = `${hazard.at.offset} ${hazard.problem}`;
      merged.set(key, { ...hazard, when: gates.or(hazard.when, merged.get(key)?.when ?? hazard.when) });
    }
    return [...merged.values()].filter(this.canOccur);
  }

  private reportCycle(cell: Cell<unknown>): never {
    const names = [...this.chain.slice(this.chain.indexOf(cell)), cell].map(({ name }) => name).filter(Boolean);
    const shown = names.length > 8 ? [...names.slice(0, 6), '...', ...names.slice(-1)] : names;
    return fail(cell.at, `circular definition: ${shown.join(' -> ')}; break the cycle with a variable and next()`);
  }
}
