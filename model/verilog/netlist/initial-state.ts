import { FALSE, type Lit, TRUE } from '../../literal.js';
import type { Graph } from './graph.js';
import type { Latch, Machine } from './machine.js';

/** Quantifying a free bit can double a condition. Past this many new gates, keeping the bits is the lesser burden. */
const MAX_NEW_GATES = 50_000;

interface Group {
  /** Each says that a latch equals its initial value. */
  readonly equations: Lit[];
  /** The free bits that they share. */
  readonly choices: Lit[];
}

/**
 * Makes the machine start in just the states that these functions of free bits can give. A constant is a reset value,
 * and a bit by itself an uninitialised latch. The rest become initial constraints with the free bits quantified away,
 * so that state counts and lassos are those of the design. Returns how many bits had to stay, as latches of their own.
 */
export function setInitialState(machine: Machine, values: ReadonlyMap<Latch, Lit>): number {
  const { graph } = machine;
  const claimed = new Map<Lit, Lit>();
  const computed: [Latch, Lit][] = [];
  for (const [latch, value] of values) {
    const positive = value & ~1;
    if (positive === FALSE) latch.reset = value === TRUE;
    else if (graph.isLeaf(positive) && !claimed.has(positive)) claimed.set(positive, latch.leaf ^ (value & 1));
    else computed.push([latch, value]);
  }
  const overLatches = graph.copier(graph, (leaf) => claimed.get(leaf) ?? leaf);
  const equations = computed.map(([latch, value]) => graph.iff(latch.leaf, overLatches(value)));

  let kept = 0;
  for (const group of groupByChoices(machine, equations)) {
    const condition = graph.all(group.equations);
    const quantified = quantify(graph, condition, group.choices);
    if (quantified === null) for (const choice of group.choices) machine.latch(`initial$${kept++}`, 'free', choice);
    if (quantified !== TRUE) machine.initialConstraints.push(quantified ?? condition);
  }
  return kept;
}

/** Equations that share no free bit can be quantified apart. */
function groupByChoices({ graph, latches }: Machine, equations: readonly Lit[]): Set<Group> {
  const groups = new Set<Group>();
  const homes = new Map<Lit, Group>();
  for (const equation of equations) {
    const choices = graph.leavesOf([equation]).filter((leaf) => !latches.has(leaf));
    const joined = [...new Set(choices.flatMap((choice) => homes.get(choice) ?? []))];
    const group: Group = {
      equations: [...joined.flatMap((each) => each.equations), equation],
      choices: [...new Set([...joined.flatMap((each) => each.choices), ...choices])],
    };
    for (const each of joined) groups.delete(each);
    for (const choice of group.choices) homes.set(choice, group);
    groups.add(group);
  }
  return groups;
}

/** Whether some values of the choices meet the condition, by Shannon expansion. Null if that grows too large. */
function quantify(graph: Graph, condition: Lit, choices: readonly Lit[]): Lit | null {
  const limit = graph.size + MAX_NEW_GATES;
  let result = condition;
  for (const choice of choices) {
    const cofactor = (value: Lit): Lit => graph.copier(graph, (leaf) => (leaf === choice ? value : leaf))(result);
    result = graph.or(cofactor(FALSE), cofactor(TRUE));
    if (graph.size > limit) return null;
  }
  return result;
}
