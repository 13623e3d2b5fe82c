import type { Lit } from '../literal.js';
import type { Cursor } from './cursor.js';

const UNVISITED = 0;
const ON_PATH = -1;

/** ASCII files may number and order their definitions freely. This checks them and renumbers them as in binary. */
export class AsciiDefinitions {
  /** From the file's variable to its position among the definitions, counted from 1. */
  private readonly positions: Int32Array | Record<number, number>;
  private readonly lines: Int32Array;
  private readonly uses: { literal: Lit; line: number }[] = [];
  private defined = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly maxVariable: number,
    private readonly leafCount: number,
    private readonly gateCount: number,
  ) {
    // A tiny file may number its variables in the billions.
    this.positions = maxVariable <= 4 * cursor.remaining ? new Int32Array(maxVariable + 1) : {};
    this.lines = new Int32Array(leafCount + gateCount + 1);
  }

  readInputs(count: number): void {
    for (let input = 0; input < count; input++) {
      this.cursor.readNumbers('an input', 1);
      this.define(this.cursor.numbers[0], 'an input');
    }
  }

  define(literal: Lit, what: string): Lit {
    if (literal < 2 || literal % 2 === 1 || literal > 2 * this.maxVariable) {
      this.cursor.fail(
        `${what} is defined as literal ${literal}; use an even number from 2 to ${2 * this.maxVariable}`,
      );
    }
    const earlier = this.positions[literal >> 1];
    if (earlier)
      this.cursor.fail(`literal ${literal} is defined on line ${this.lines[earlier]} already; use another number`);
    this.positions[literal >> 1] = ++this.defined;
    this.lines[this.defined] = this.cursor.line;
    return literal;
  }

  has(literal: Lit): boolean {
    return literal < 2 || Boolean(this.positions[literal >> 1]);
  }

  /** A literal may be defined further down, so its use is checked once all gates are read. */
  noteUse(literal: Lit): void {
    this.uses.push({ literal, line: this.cursor.line });
  }

  readGates(): { left: Int32Array; right: Int32Array; translate: (literal: Lit) => Lit } {
    const { cursor, gateCount } = this;
    const largest = 2 * this.maxVariable + 1;
    const fields = new Int32Array(3 * gateCount);
    for (let gate = 0; gate < gateCount; gate++) {
      cursor.readNumbers('a gate', 3);
      const [own, a, b] = cursor.numbers;
      fields[3 * gate] = this.define(own, 'a gate');
      if (Math.max(a, b) > largest) {
        cursor.fail(`gate ${own} reads literal ${Math.max(a, b)}, but the header allows at most ${largest}`);
      }
      fields[3 * gate + 1] = a;
      fields[3 * gate + 2] = b;
    }
    for (const { literal, line } of this.uses) this.positionOf(literal, line);
    return this.sortGates(fields);
  }

  private positionOf(literal: Lit, line: number): number {
    if (literal < 2) return 0;
    return (
      this.positions[literal >> 1] ||
      this.cursor.fail(
        `literal ${literal} is used but never defined; add an input, latch or gate ${literal & ~1}`,
        line,
      )
    );
  }

  /** Depth-first with a stack of its own, since chains of gates are deeper than the call stack. */
  private sortGates(fields: Int32Array): ReturnType<AsciiDefinitions['readGates']> {
    const { leafCount, gateCount, lines } = this;
    const renumbered = new Int32Array(lines.length);
    for (let position = 1; position <= leafCount; position++) renumbered[position] = 2 * position;
    const translate = (literal: Lit): Lit => renumbered[this.positionOf(literal, 0)] ^ (literal & 1);
    const left = new Int32Array(gateCount);
    const right = new Int32Array(gateCount);
    let sorted = 0;
    const path: number[] = [];
    for (let root = leafCount + 1; root < lines.length; root++) {
      if (renumbered[root] === UNVISITED) path.push(root);
      while (path.length > 0) {
        const position = path[path.length - 1];
        const at = 3 * (position - leafCount - 1);
        renumbered[position] = ON_PATH;
        const first = this.positionOf(fields[at + 1], lines[position]);
        const second = this.positionOf(fields[at + 2], lines[position]);
        const pending = first > 0 && renumbered[first] <= UNVISITED ? first : second;
        if (renumbered[pending] === ON_PATH) {
          this.cursor.fail(`gate ${fields[at]} depends on itself; break the cycle with a latch`, lines[position]);
        }
        if (pending > 0 && renumbered[pending] === UNVISITED) {
          path.push(pending);
          continue;
        }
        const a = translate(fields[at + 1]);
        const b = translate(fields[at + 2]);
        left[sorted] = Math.max(a, b);
        right[sorted++] = Math.min(a, b);
        renumbered[position] = 2 * (leafCount + sorted);
        path.pop();
      }
    }
    return { left, right, translate };
  }
}
