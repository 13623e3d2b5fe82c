/** Rudell's sifting (1993): each block of variables in turn is tried at other positions and left at the best. */
import type { Inspector } from './inspector.js';
import { LevelSwapper } from './level-swapper.js';
import { type Bdd, VARIABLE } from './node.js';
import type { NodeTable } from './node-table.js';

/** A block stops moving in one direction once the table is this much larger than the best seen. */
const MOST_GROWTH = 1.15;

/** Neighbouring variables that stay together, from top to bottom. */
export type Block = readonly number[];

const UP = -1;
const DOWN = 1;
type Direction = typeof UP | typeof DOWN;

export class Sifting {
  private readonly swapper: LevelSwapper;
  /** By variable, as a bit set: the variables that some root reads together with it. */
  private readonly partners: Int32Array[];

  /** The table must hold no dead nodes. `blocks` is in the order of the levels, and is kept so. */
  constructor(
    private readonly table: NodeTable,
    private readonly blocks: Block[],
    roots: readonly Bdd[],
    inspector: Inspector,
  ) {
    this.partners = findPartners(table, roots, inspector);
    this.swapper = new LevelSwapper(table, inspector.walk(roots), roots);
  }

  /** Sifts the largest blocks first, while `isWorthGoingOn` says so. Returns the work done, in nodes visited. */
  run(isWorthGoingOn: (work: number) => boolean): number {
    const largestFirst = this.blocks
      .filter((block) => this.sizeOf(block) > 0)
      .sort((a, b) => this.sizeOf(b) - this.sizeOf(a));
    for (const block of largestFirst) {
      if (!isWorthGoingOn(this.swapper.work)) break;
      this.sift(block);
    }
    return this.swapper.work;
  }

  private sift(block: Block): void {
    const { blocks, table } = this;
    let position = blocks.indexOf(block);
    let best = { position, size: table.size };
    const moveTo = (target: number): void => {
      while (position < target) this.exchange(position++);
      while (position > target) this.exchange(--position);
    };
    const start = position;
    const directions: Direction[] = 2 * start < blocks.length ? [UP, DOWN] : [DOWN, UP];
    for (const direction of directions) {
      moveTo(start);
      // Only the block and its partners ahead can lose nodes, which bounds the gain (Drechsler and Günther 1999).
      let ahead = 0;
      for (let at = position + direction; at >= 0 && at < blocks.length; at += direction) {
        if (this.interact(block, blocks[at])) ahead += this.sizeOf(blocks[at]);
      }
      let smallest = table.size;
      while (ahead > 0 && table.size - ahead - this.sizeOf(block) < best.size && table.size <= smallest * MOST_GROWTH) {
        const neighbour = blocks[position + direction];
        if (this.interact(block, neighbour)) ahead -= this.sizeOf(neighbour);
        moveTo(position + direction);
        smallest = Math.min(smallest, table.size);
        if (table.size < best.size) best = { position, size: table.size };
      }
    }
    moveTo(best.position);
  }

  /** Exchanges the blocks at `position` and `position + 1`. */
  private exchange(position: number): void {
    const upper = this.blocks[position];
    const lower = this.blocks[position + 1];
    for (let i = upper.length - 1; i >= 0; i--) {
      for (let j = 0; j < lower.length; j++) {
        this.swapper.swap(this.table.levels[upper[i]], this.arePartners(upper[i], lower[j]));
      }
    }
    this.blocks[position] = lower;
    this.blocks[position + 1] = upper;
  }

  private interact(a: Block, b: Block): boolean {
    for (const x of a) for (const y of b) if (this.arePartners(x, y)) return true;
    return false;
  }

  private arePartners(x: number, y: number): boolean {
    return (this.partners[x][y >> 5] & (1 << (y & 31))) !== 0;
  }

  private sizeOf(block: Block): number {
    let size = 0;
    for (const variable of block) size += this.swapper.counts[variable];
    return size;
  }
}

function findPartners(table: NodeTable, roots: readonly Bdd[], inspector: Inspector): Int32Array[] {
  const words = (table.order.length >> 5) + 1;
  const partners = Array.from({ length: table.order.length + 1 }, () => new Int32Array(words));
  const covered = new Uint8Array(table.capacity);
  for (const root of roots) {
    if (covered[root >> 1] === 1) continue;
    const members = new Int32Array(words);
    const support: number[] = [];
    for (const node of inspector.walk([root])) {
      covered[node] = 1;
      const variable = table.nodes[4 * node + VARIABLE];
      if ((members[variable >> 5] & (1 << (variable & 31))) === 0) support.push(variable);
      members[variable >> 5] |= 1 << (variable & 31);
    }
    for (const variable of support) for (let word = 0; word < words; word++) partners[variable][word] |= members[word];
  }
  return partners;
}
