/**
 * How a relation grows as its values turn from two into many. A disagreement draws one of the diagram's paths that end
 * in top or bottom, each as likely as any other, and gives it another value. Paths take top and bottom branches only.
 */
import { FALSE, TRUE } from '../../model/literal.js';
import type { Algebra, Element } from '../../model/multivalued/algebra.js';
import type { Random } from '../../model/random.js';
import type { ManyWayManager } from '../mv/package/manager.js';
import type { Diagram } from '../mv/package/node.js';

export interface Sizes {
  readonly mdd: number;
  readonly mbtdd: number;
}

/** By variable, from the top down: the element that the path takes. */
type Path = readonly (readonly [variable: number, element: Element])[];

export class Sampler {
  /**
   * By node: the logarithm of the number of paths from it that end in top or bottom, which may itself be too large for
   * a number. A sample's own nodes are forgotten after it.
   */
  private readonly lasting = new Map<Diagram, number>();
  private readonly passing = new Map<Diagram, number>();
  private readonly mdd: Census;
  private readonly mbtdd: Census;

  /** `relation` is two-valued, and held by the caller. */
  constructor(
    private readonly manager: ManyWayManager,
    private readonly algebra: Algebra,
    private readonly relation: Diagram,
  ) {
    this.logPaths(relation, this.lasting);
    this.mdd = new Census(manager, [relation]);
    this.mbtdd = new Census(manager, [relation]);
  }

  /** The sizes after 0, 1, ... `count` disagreements. They stay once no such path is left. `inspect` sees each diagram. */
  sample(count: number, values: readonly Element[], random: Random, inspect?: (whole: Diagram) => void): Sizes[] {
    const { manager, algebra, mdd, mbtdd } = this;
    const scope = manager.roots.open();
    let whole = this.relation;
    let cuts = algebra.irreducibles.map(() => whole);
    const sizes = [{ mdd: mdd.size, mbtdd: mbtdd.size }];
    while (sizes.length <= count) {
      if (this.logPaths(whole, this.passing) > -Infinity) {
        const [path, value] = [this.drawPath(whole, random), random.pick(values)];
        whole = this.assign(whole, path, manager.leaves.of(value));
        cuts = cuts.map((f, cut) => this.assign(f, path, algebra.hasCut(value, cut) ? TRUE : FALSE));
      }
      inspect?.(whole);
      sizes.push({ mdd: mdd.moveTo([whole]), mbtdd: mbtdd.moveTo(cuts) });
    }
    for (const census of [mdd, mbtdd]) census.moveTo([this.relation]);
    this.passing.clear();
    scope.keepOnly();
    return sizes;
  }

  private logPaths(f: Diagram, known: Map<Diagram, number>): number {
    const count = this.lasting.get(f) ?? known.get(f);
    if (count !== undefined) return count;
    const { bottom, top } = this.algebra;
    const children = this.manager.inspect.branches(f)?.children;
    if (!children) return f <= TRUE ? 0 : -Infinity;
    const [a, b] = [this.logPaths(children[bottom], known), this.logPaths(children[top], known)];
    known.set(f, a === b ? a + Math.LN2 : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b))));
    return known.get(f) as number;
  }

  private drawPath(root: Diagram, random: Random): Path {
    const { bottom, top } = this.algebra;
    const path: [number, Element][] = [];
    for (let f = root, node = this.manager.inspect.branches(f); node; node = this.manager.inspect.branches(f)) {
      const share = Math.exp(this.logPaths(node.children[top], this.passing) - this.logPaths(f, this.passing));
      const element = random.chance(share) ? top : bottom;
      path.push([node.variable, element]);
      f = node.children[element];
    }
    return path;
  }

  /** `f` with the leaf wherever the variables are as on the path. It reads no others on the way there. */
  private assign(f: Diagram, path: Path, leaf: Diagram, depth = 0): Diagram {
    if (depth === path.length) return leaf;
    const [variable, element] = path[depth];
    const node = this.manager.inspect.branches(f);
    const children = node?.variable === variable ? node.children.slice() : new Int32Array(this.algebra.size).fill(f);
    const changed = this.assign(children[element], path, leaf, depth + 1);
    if (changed === children[element]) return f;
    children[element] = changed;
    return this.manager.node(variable, children);
  }
}

/** The size of diagrams that change a little at a time, by counting references, so that no walk is needed. */
class Census {
  private readonly references = new Map<Diagram, number>();
  private roots: readonly Diagram[] = [];

  constructor(
    private readonly manager: ManyWayManager,
    roots: readonly Diagram[],
  ) {
    this.moveTo(roots);
  }

  get size(): number {
    return this.references.size;
  }

  moveTo(roots: readonly Diagram[]): number {
    for (const root of roots) this.count(root, 1);
    for (const root of this.roots) this.count(root, -1);
    this.roots = roots;
    return this.size;
  }

  private count(f: Diagram, change: number): void {
    const before = this.references.get(f) ?? 0;
    if (before + change === 0) this.references.delete(f);
    else this.references.set(f, before + change);
    if (before > 0 && before + change > 0) return;
    for (const child of this.manager.inspect.branches(f)?.children ?? []) this.count(child, change);
  }
}
