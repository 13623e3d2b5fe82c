import type { Child } from '../../process/child.js';
import type { Slot } from '../slot.js';

/**
 * The CPU time of a property's whole report, against its limit. Thousands of tiny challenges cost mostly what lies
 * between them, which only the slot's processes' own clocks show. Those in turn miss a process that ends between two
 * looks, so what each step says of itself is added up too, and the larger sum counts.
 */
export class Allowance {
  private told = 0;
  private readonly atStart: ReadonlyMap<Child, number>;
  private readonly latest = new Map<Child, number>();

  /** `limit` is what the job itself has left. Null is no limit. */
  constructor(
    private readonly slot: Slot,
    private readonly limit: number | null,
  ) {
    this.atStart = slot.cpuSecondsByProcess();
  }

  charge(seconds: number): void {
    this.told += seconds;
  }

  /** A step that ran into the limit has used it up, whatever the clocks say. */
  exhaust(): void {
    this.told = Math.max(this.told, this.limit ?? 0);
  }

  get spentSeconds(): number {
    for (const [child, seconds] of this.slot.cpuSecondsByProcess()) this.latest.set(child, seconds);
    const seen = [...this.latest].reduce((sum, [child, seconds]) => sum + seconds - (this.atStart.get(child) ?? 0), 0);
    return Math.max(this.told, seen);
  }

  get secondsLeft(): number | null {
    return this.limit === null ? null : Math.max(0, this.limit - this.spentSeconds);
  }
}
