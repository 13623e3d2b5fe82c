import type { ComputedTable } from './computed-table.js';
import type { Inspector } from './inspector.js';
import type { NodeTable } from './node-table.js';
import type { Roots } from './roots.js';
import { type Block, Sifting } from './sifting.js';

export interface HousekeepingSettings {
  /** Whether to sift as the BDDs grow. */
  readonly reorder: boolean;
}

/** Sifting starts at this many live nodes, as in CUDD, and again whenever their number has grown by the factor. */
const FIRST_SIFTING_NODES = 4000;
const SIFTING_GROWTH = 2;
/** An operation is abandoned for sifting once it has made this many times the nodes that would set sifting off. */
const INTERRUPTION_FACTOR = 4;
/**
 * Sifting can easily take all the time, so it is rationed, in nodes visited. Over a whole run it gets a fixed amount
 * and a multiple of the operations' work. One pass gets at least some work for each node, and more for each that it saves.
 */
const FREE_SIFTING_WORK = 2e7;
const SIFTING_SHARE = 5;
const WORK_PER_NODE = 500;
const WORK_PER_SAVED_NODE = 1000;
/** Below this capacity a collection also grows the table: dead nodes often come back to life. */
const SMALL_TABLE_NODES = 2 ** 17;
/** The part of the table that is in use when garbage is collected. */
const FULL = 0.75;
/** Counting so few live nodes costs nothing worth saving. */
const FEW_NODES = 1000;

/** Decides when to collect garbage, to sift and to grow the tables, and does it. */
export class Housekeeping {
  siftings = 0;
  private siftingWork = 0;
  private readonly blocks: Block[] = [];
  private siftAtLive = FIRST_SIFTING_NODES;
  private reviewAtSize = 0;
  private interruptAtSize = 0;
  private operationStart = 0;
  private census = { live: 0, work: 0 };

  constructor(
    private readonly table: NodeTable,
    private readonly computed: ComputedTable,
    private readonly roots: Roots,
    private readonly inspector: Inspector,
    private readonly settings: HousekeepingSettings,
  ) {}

  /** Adds variables just below the block that holds `level`. */
  addBlock(size: number, level: number): number[] {
    const { table, blocks } = this;
    const position = blocks.findLastIndex((block) => table.levels[block[0]] <= level) + 1;
    const first = position < blocks.length ? table.levels[blocks[position][0]] : table.order.length;
    const block = Array.from({ length: size }, (_, i) => table.addVariable(first + i));
    blocks.splice(position, 0, block);
    return block;
  }

  /** Nodes that some root needs. A large number is counted again only once other work outweighs the counting. */
  liveNodes(work: number): number {
    if (this.census.live <= FEW_NODES + work - this.census.work) this.countLive(work);
    return this.census.live;
  }

  beforeOperation(work: number): void {
    const { table } = this;
    if (table.size >= this.reviewAtSize) {
      const live = this.countLive(work);
      if (this.settings.reorder && live >= this.siftAtLive) this.sift(work);
      else if (table.size >= FULL * table.capacity) this.collect();
      this.planReview();
    }
    this.startOperation(work);
  }

  /** Called now and then during an operation. False if that should be abandoned in favour of `makeRoom`. */
  mayContinue(work: number): boolean {
    // A table that is too small for one operation makes it solve the same subproblems over and over.
    if (work - this.operationStart > this.computed.entries) this.computed.grow();
    return this.table.size < this.interruptAtSize;
  }

  /** Each call doubles what an operation may make, so that starting again cannot go on for ever. */
  makeRoom(work: number): void {
    const threshold = this.siftAtLive;
    this.sift(work);
    this.siftAtLive = Math.max(this.siftAtLive, 2 * threshold);
    this.planReview();
    this.startOperation(work);
  }

  collect(): void {
    const { table, computed } = this;
    const live = this.inspector.walk(this.roots.all());
    computed.retain(live, table.capacity);
    table.sweep(live);
    if (table.canGrow && (table.capacity < SMALL_TABLE_NODES || 4 * table.size > table.capacity)) table.grow();
    if (computed.entries < table.capacity / 2) computed.grow();
    table.rehash();
  }

  sift(work: number): void {
    const { table, inspector } = this;
    const roots = this.roots.all();
    table.sweep(inspector.walk(roots));
    const before = table.size;
    const allowance = FREE_SIFTING_WORK + SIFTING_SHARE * work - this.siftingWork;
    this.siftingWork += new Sifting(table, this.blocks, roots, inspector).run(
      (spent) => spent < Math.max(allowance, WORK_PER_NODE * before) + WORK_PER_SAVED_NODE * (before - table.size),
    );
    table.rehash();
    this.computed.clear();
    this.siftings++;
    this.siftAtLive = Math.max(SIFTING_GROWTH * table.size, this.siftAtLive);
    this.census = { live: table.size - 1, work };
  }

  private countLive(work: number): number {
    this.census = { live: this.inspector.walk(this.roots.all()).length, work };
    return this.census.live;
  }

  /** Counting the live nodes takes a walk over them, so the next review waits until that is paid for. */
  private planReview(): void {
    const { size, capacity } = this.table;
    const nearlyFull = Math.max(FULL * capacity, size + capacity / 16);
    this.reviewAtSize = this.settings.reorder ? Math.min(nearlyFull, size + 2 * this.siftAtLive) : nearlyFull;
  }

  private startOperation(work: number): void {
    this.operationStart = work;
    this.interruptAtSize = this.settings.reorder
      ? this.table.size + INTERRUPTION_FACTOR * this.siftAtLive
      : Number.POSITIVE_INFINITY;
  }
}
