/**
 * The linear encoding made incremental (Heljanko, Junttila, Latvala 2005). What is said about a position is true at
 * every later bound too, since it speaks of the loop's start and the path's end only through proxy variables. Each
 * bound adds one position, and a part of constant size that ties the proxies to its end.
 */
import { FALSE, type Lit, not, TRUE } from '../../model/literal.js';
import { listOf } from '../bounded/list-of.js';
import type { UnrolledPath } from '../bounded/path.js';
import { type Compound, carried, seed, unfold } from '../bounded/unfold.js';
import { looksBack, recurring, type WitnessFormula } from '../bounded/witness.js';

/** One temporal operator in one lap of the loop. */
interface Link {
  readonly node: Compound;
  readonly lap: number;
  /** Implies the value that it reads across the loop's back edge; for G F f, that f is true inside the loop. */
  readonly proxy: Lit;
  /** Implies the value that a future operator reads one step after the newest position. */
  promise: Lit;
  /** That its eventuality is met in the loop, up to the newest position. */
  met: Lit;
}

/** By node, then by lap. */
type Values = Map<WitnessFormula, Lit[]>;

export class IncrementalWitness {
  private readonly nodes: WitnessFormula[];
  private readonly links = new Map<WitnessFormula, Link[]>();
  private position = -1;
  /** At the newest position. */
  private values: Values = new Map();
  private inLoop = FALSE;
  private loopState?: readonly Lit[];

  constructor(private readonly witness: WitnessFormula) {
    this.nodes = operandsFirst(witness);
  }

  extendTo(path: UnrolledPath): void {
    while (this.position < path.bound) this.addPosition(path);
    const { gates } = path;
    if (this.loopState) path.assert(gates.implies(this.inLoop, path.leadsTo(this.loopState)));
    for (const link of [...this.links.values()].flat()) path.assert(this.endCondition(path, link));
  }

  private addPosition(path: UnrolledPath): void {
    const { gates } = path;
    const position = ++this.position;
    const selector = path.loopStarts.length > 0 ? this.addSelector(path) : FALSE;
    const previous = this.values;
    this.values = new Map();
    for (const node of this.nodes) {
      const laps: Lit[] = [];
      this.values.set(node, laps);
      for (let lap = 0; lap <= node.pastDepth; lap++) {
        const here = (operand: WitnessFormula): Lit => valueIn(this.values, operand, lap);
        if (node.op === 'atom') laps.push(path.at(node.literal, position));
        else if (node.op === 'and' || node.op === 'or') laps.push(unfold(gates, node, here, FALSE));
        else if (recurring(node)) laps.push(this.link(path, node, node.pastDepth).proxy);
        else if (looksBack(node)) {
          const before = position > 0 ? valueIn(previous, carried(node), lap) : seed(node);
          const earlier = lap > 0 ? gates.ite(selector, this.link(path, node, lap).proxy, before) : before;
          laps.push(unfold(gates, node, here, earlier));
        } else {
          const link = this.link(path, node, lap);
          const promised = link.promise;
          link.promise = path.variable();
          laps.push(unfold(gates, node, here, link.promise));
          gates.assert(here(carried(node)), promised);
        }
      }
    }
    if (position === 0) gates.assert(valueIn(this.values, this.witness, 0));
    for (const link of [...this.links.values()].flat()) this.watchLoop(path, link, selector);
  }

  /** A variable that says that the loop starts at the newest position. */
  private addSelector(path: UnrolledPath): Lit {
    const { gates } = path;
    const state = path.state(this.position);
    this.loopState ??= state.map(() => path.variable());
    const selector = path.variable();
    for (const [latch, bit] of this.loopState.entries()) gates.assert(gates.iff(bit, state[latch]), selector);
    gates.assert(not(this.inLoop), selector);
    this.inLoop = gates.name(gates.or(this.inLoop, selector));
    return selector;
  }

  private watchLoop({ gates }: UnrolledPath, link: Link, selector: Lit): void {
    const { node, lap } = link;
    const goal = lap === node.pastDepth ? eventuality(node) : null;
    link.met = goal ? gates.or(link.met, gates.and(this.inLoop, valueIn(this.values, goal, lap))) : TRUE;
    if (looksBack(node) || recurring(node)) return;
    gates.assert(gates.implies(link.proxy, valueIn(this.values, carried(node), lap + 1)), selector);
  }

  /** What must be true if the newest position is the last. */
  private endCondition({ gates }: UnrolledPath, { node, lap, proxy, promise, met }: Link): Lit {
    if (recurring(node)) return gates.implies(proxy, met);
    if (looksBack(node)) return gates.implies(proxy, valueIn(this.values, carried(node), lap - 1));
    return gates.implies(promise, gates.all([this.inLoop, proxy, met]));
  }

  private link(path: UnrolledPath, node: Compound, lap: number): Link {
    const laps = listOf(this.links, node);
    laps[lap] ??= { node, lap, proxy: path.variable(), promise: FALSE, met: FALSE };
    return laps[lap];
  }
}

function valueIn(values: Values, node: WitnessFormula, lap: number): Lit {
  return (values.get(node) as Lit[])[Math.min(lap, node.pastDepth)];
}

/** What has to come true inside the loop, if the node is to rely on the loop. */
function eventuality(node: WitnessFormula): WitnessFormula | null {
  if (node.op === 'finally') return node.operand;
  return node.op === 'until' ? node.right : recurring(node);
}

/** The nodes that need values. The F of G F f needs none. */
function operandsFirst(witness: WitnessFormula): WitnessFormula[] {
  const ordered = new Set<WitnessFormula>();
  const visit = (node: WitnessFormula): void => {
    if (ordered.has(node)) return;
    if ('operand' in node) visit(recurring(node) ?? node.operand);
    else if ('left' in node) for (const operand of [node.left, node.right]) visit(operand);
    ordered.add(node);
  };
  visit(witness);
  return [...ordered];
}
