/** A demonstration as an explicit model of its own, with the values that its states and steps have in the whole. */
import { firstLatch, type Signal } from '../../../model/circuit.js';
import { InputError } from '../../../model/errors.js';
import { parseFormula } from '../../../model/formula/compile.js';
import type { Ctl } from '../../../model/formula/formula.js';
import { writeFormula } from '../../../model/formula/write.js';
import type { Algebra, Element } from '../../../model/multivalued/algebra.js';
import { isBuiltInName } from '../../../model/multivalued/built-in.js';
import type { Kripke } from '../../../model/multivalued/kripke-file.js';
import { describeAlgebra } from '../../../model/multivalued/laws.js';
import { formatValue, namedSignals } from '../../../model/signals.js';
import type { Simulator } from '../../../model/simulator.js';
import { supportOf } from '../../../model/support.js';
import { Demonstration } from './demonstration.js';
import type { Graph } from './graph.js';
import type { Labelling, Values } from './labelling.js';

export interface SubModel {
  readonly kripke: Kripke;
  /** The labels that its formula reads. */
  readonly atoms: readonly string[];
}

/** Past this many variables, a state's name no longer tells their values. */
const MOST_DESCRIBED = 8;

/** A file's fairness is about states. Where the model's is about steps, a state gets a copy for each way into it. */
interface Node {
  readonly state: number;
  readonly meets: string;
}

/** Null if no infinite path starts in an initial state. */
export function subModelOf(labelling: Labelling, formula: Ctl): SubModel | null {
  const { graph, problem } = labelling;
  const { algebra, circuit } = problem;
  const demonstration = new Demonstration(labelling);
  if (demonstration.initial.size === 0) return null;
  const { nodes, steps } = unfold(graph, demonstration);

  const signals = signalsOfStates(graph);
  const labels = new Map(signals.flatMap((signal) => (isLabel(signal, algebra) ? [[signal.name, signal]] : [])));
  const rows = nodes.map(({ state }) => {
    const simulator = graph.simulate(state);
    return [...labels.values()].map((signal) => elementOf(signal, simulator, algebra));
  });
  const columns = new Map([...labels.keys()].map((name, column) => [name, rows.map((row) => row[column])]));
  const atoms = new Map<number, string>();
  const text = writeFormula(formula, (index) => {
    const cuts = problem.atoms[index];
    const values = labelling.of({ op: 'atom', index });
    if (cuts.every((literal) => literal === cuts[0] && literal <= 1)) return cuts[0] ? 'TRUE' : 'FALSE';
    const own = nodes.map(({ state }) => values[state]);
    const isSame = (signal: Signal): boolean =>
      String(columns.get(signal.name)) === String(own) &&
      values.every((value, state) => elementOf(signal, graph.simulate(state), algebra) === value);
    let name = atoms.get(index) ?? [...labels.values()].find(isSame)?.name ?? equationFor(values, graph, signals);
    for (let number = 1; name === undefined; number++) {
      const candidate = `atom${number}`;
      if (!columns.has(candidate) && algebra.elementCalled(candidate) === undefined) name = candidate;
    }
    columns.set(name, own);
    atoms.set(index, name);
    return asWritten(name);
  });

  const names = namesOf(nodes, graph, signals, labels);
  const byState = (values: readonly Element[]): Record<string, string> =>
    Object.fromEntries(
      values.flatMap((value, node) => (value === algebra.bottom ? [] : [[names[node], algebra.names[value]]])),
    );
  const initial = nodes.slice(0, demonstration.initial.size).map(({ state }) => graph.initial.get(state) as Element);
  const fairness = circuit.fairness.map((_, constraint) => names.filter((_, n) => nodes[n].meets[constraint] === '1'));
  return {
    atoms: [...new Set(atoms.values())],
    kripke: {
      algebra: isBuiltInName(algebra.name) ? algebra.name : describeAlgebra(algebra),
      states: names,
      initial: byState(initial),
      transitions: steps.map(([from, to, value]) => [names[from], names[to], algebra.names[value]]),
      labels: Object.fromEntries([...columns].map(([name, values]) => [name, byState(values)])),
      ...(fairness.length > 0 && { fairness }),
      ctl: [text],
    },
  };
}

/** The initial nodes come first. */
function unfold(graph: Graph, { initial, kept }: Demonstration): { nodes: Node[]; steps: [number, number, Element][] } {
  const movesOf = new Map([...kept].map(([s, targets]) => [s, graph.outgoing[s].filter(({ to }) => targets.has(to))]));
  const isByState = [...movesOf.values()].every((moves) => moves.every(({ meets }) => meets === moves[0].meets));
  const nodes: Node[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (state: number, entered: string): number => {
    const meets = isByState ? (movesOf.get(state)?.[0]?.meets ?? '') : entered;
    const key = `${state} ${meets}`;
    if (!numbers.has(key)) numbers.set(key, nodes.push({ state, meets }) - 1);
    return numbers.get(key) as number;
  };
  for (const state of initial) numberOf(state, '0'.repeat(graph.system.circuit.fairness.length));
  const steps: [number, number, Element][] = [];
  for (const [from, { state }] of nodes.entries()) {
    for (const { to, meets, value } of movesOf.get(state) ?? []) steps.push([from, numberOf(to, meets), value]);
  }
  return { nodes, steps };
}

/** Those whose value a state settles. */
function signalsOfStates({ system: { circuit }, variables }: Graph): Signal[] {
  const isChoice = (variable: number): boolean =>
    variable > 0 && variable < firstLatch(circuit) && !variables.includes(variable);
  return namedSignals(circuit).filter(({ bits }) => ![...supportOf(circuit, bits)].some(isChoice));
}

function isLabel({ name, type, role }: Signal, algebra: Algebra): boolean {
  const isElement = (text: string): boolean => algebra.elementCalled(text) !== undefined;
  if (isElement(name) || name === 'TRUE' || name === 'FALSE') return false;
  return (
    type.kind === 'boolean' || (type.kind === 'enum' && role !== 'input' && [...type.names.values()].every(isElement))
  );
}

function textOf(signal: Signal, simulator: Simulator): string {
  return formatValue(
    signal,
    signal.bits.reduceRight((code, bit) => 2n * code + BigInt(simulator.value(bit)), 0n),
  );
}

function elementOf(signal: Signal, simulator: Simulator, algebra: Algebra): Element {
  if (signal.type.kind === 'boolean') return simulator.value(signal.bits[0]) ? algebra.top : algebra.bottom;
  return algebra.elementCalled(textOf(signal, simulator)) ?? algebra.bottom;
}

/** A model whose one variable names its states keeps those names. Others are numbered, and tell what is no label. */
function namesOf(
  nodes: readonly Node[],
  graph: Graph,
  signals: readonly Signal[],
  labels: ReadonlyMap<string, Signal>,
): string[] {
  const variables = signals.filter(({ role }) => role === 'state');
  if (variables.length === 1 && variables[0].type.kind === 'enum') {
    const names = nodes.map(({ state }) => textOf(variables[0], graph.simulate(state)));
    if (new Set(names).size === names.length) return names;
  }
  const described = variables.filter(({ name }) => !labels.has(name));
  return nodes.map(({ state }, number) => {
    const simulator = graph.simulate(state);
    const values = described.map((signal) => `${signal.name}=${textOf(signal, simulator)}`);
    return [`s${number}`, ...(values.length <= MOST_DESCRIBED ? values : [])].join(' ');
  });
}

/** A name such as `floor = 2`, if the values are top just where one variable has one value, and else bottom. */
function equationFor(values: Values, graph: Graph, signals: readonly Signal[]): string | undefined {
  const { top, bottom } = graph.system.algebra;
  const example = values.indexOf(top);
  if (example < 0) return undefined;
  for (const signal of signals.filter(({ role, type }) => role === 'state' && type.kind !== 'boolean')) {
    const wanted = textOf(signal, graph.simulate(example));
    const fits = (value: Element, state: number): boolean =>
      value === (textOf(signal, graph.simulate(state)) === wanted ? top : bottom);
    if (values.every(fits)) return `${signal.name} = ${wanted}`;
  }
  return undefined;
}

function asWritten(name: string): string {
  try {
    if (/^[a-z][\w.]*$/.test(name) && parseFormula(name, 'ctl').kind === 'reference') return name;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return `"${name.replace(/["\\]/g, '\\$&')}"`;
}
