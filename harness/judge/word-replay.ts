/**
 * Replays a BTOR2 witness on the words of the file itself, so arrays may have any size. What the witness leaves out is 0,
 * and what it says of a state that `init` or `next` decides must agree with them.
 */
import { isArray, type Node, type Operand, type Program, type Statement } from '../../model/btor2/syntax.js';
import type { Assignment, WitnessBlock } from '../../model/btor2/witness-blocks.js';
import { WORD_OPERATORS } from './word-operators.js';

/** The cells that are not listed hold `fill`. */
interface Memory {
  readonly fill: bigint;
  readonly cells: ReadonlyMap<bigint, bigint>;
}

type Value = bigint | Memory;
type State = ReadonlyMap<Node, Value>;

/** The bound at which the witness shows the property with this label to fail, or what is wrong with it. */
export function replayWords(program: Program, { steps }: WitnessBlock, label: string): number | string {
  const isSafety = label[0] === 'b';
  const property = (isSafety ? program.bad : program.justice)[Number(label.slice(1))];
  if (!property) return `the model has no property ${label}`;
  const recurring = isSafety ? [] : [...property.operands, ...program.fair.map(({ operands }) => operands[0])];
  const lastTrue = recurring.map(() => -1);
  const states: State[] = [];
  let state: State | null = null;
  for (const [number, assignments] of steps.entries()) {
    const step: Step = new Step(program, assignments, state);
    const isTrue = ({ operands }: Statement): boolean => step.value(operands[0]) === 1n;
    const contradicted = step.contradiction();
    if (contradicted) {
      const { symbol = `of line ${contradicted.line}` } = contradicted;
      return `the state ${symbol} does not have the value of its ${state ? 'next' : 'init'} in step ${number}`;
    }
    const broken = program.constraint.findIndex((constraint) => !isTrue(constraint));
    if (broken >= 0) return `constraint ${broken} is false in step ${number}`;
    if (isSafety && isTrue(property)) return number;
    for (const [index, operand] of recurring.entries()) if (step.value(operand) === 1n) lastTrue[index] = number;
    if (!isSafety) states.push(step.stateBy((node) => ({ node, negated: false })));
    state = step.stateBy((_, next) => next.operands[0]);
  }
  const last = steps.length - 1;
  if (isSafety) return `no step up to step ${last} is a bad state`;
  const final = [...(state as State)];
  const loop = states.findIndex((earlier) =>
    final.every(([node, value]) => isSame(node, value, earlier.get(node) as Value)),
  );
  if (loop < 0) return `step ${last} does not lead back to an earlier step`;
  const unmet = lastTrue.findIndex((step) => step < loop);
  return unmet < 0 ? last : `justice or fairness condition ${unmet} is never true inside the loop from step ${loop}`;
}

class Step {
  private readonly values: Map<Node, Value>;
  private readonly given = new Map<Node, Value>();
  private readonly started = new Set<Node>();

  /** `state` has the states with a `next`, and is null in step 0. */
  constructor(
    private readonly program: Program,
    private readonly assignments: readonly Assignment[],
    private readonly state: State | null,
  ) {
    this.values = new Map(state ?? []);
    const cells = new Map<Node, Map<bigint, bigint>>();
    for (const { node, address, value } of assignments) {
      if (address === null || !cells.has(node)) {
        cells.set(node, new Map());
        const fill = address === null ? value : 0n;
        this.given.set(node, isArray(node.sort) ? { fill, cells: cells.get(node) as Memory['cells'] } : value);
      }
      if (address !== null) cells.get(node)?.set(address, value);
    }
  }

  /** With a stack of its own, since a design may be nested very deep. */
  value(operand: Operand): Value {
    const { values, started } = this;
    for (const pending = [operand.node]; pending.length > 0; ) {
      const node = pending[pending.length - 1];
      if (values.has(node)) pending.pop();
      else if (started.has(node)) values.set(node, this.compute(node));
      else {
        started.add(node);
        for (const read of this.initOf(node)?.operands ?? node.operands) pending.push(read.node);
      }
    }
    return this.known(operand);
  }

  /** The states that have a `next`, each with the value of the chosen operand. */
  stateBy(choose: (state: Node, next: Statement) => Operand): State {
    return new Map(Array.from(this.program.next, ([node, next]) => [node, this.value(choose(node, next))]));
  }

  /** A state whose value is not what the witness or its `init` says. */
  contradiction(): Node | undefined {
    const current = (node: Node): Value => this.value({ node, negated: false });
    const misstated = this.assignments.find(({ node, address, value }) => {
      const held = current(node);
      return typeof held === 'bigint' ? held !== value : address !== null && wordAt(held, address) !== value;
    });
    const initial = this.state ? [] : [...this.program.init];
    const unmet = initial.find(
      ([node, init]) => !isSame(node, current(node), filled(node, this.value(init.operands[0]))),
    );
    return misstated?.node ?? unmet?.[0];
  }

  private initOf(node: Node): Statement | undefined {
    return this.state ? undefined : this.program.init.get(node);
  }

  /** An operand is missing only if `init` lines read each other in a circle. `contradiction` then has the last word. */
  private known({ node, negated }: Operand): Value {
    const value = this.values.get(node) ?? this.stated(node);
    return negated ? BigInt.asUintN(node.sort.width, ~(value as bigint)) : value;
  }

  private stated(node: Node): Value {
    return this.given.get(node) ?? filled(node, 0n);
  }

  private compute(node: Node): Value {
    const init = this.initOf(node)?.operands[0];
    if (init) return this.values.has(init.node) ? filled(node, this.known(init)) : this.stated(node);
    if (node.op === 'input' || node.op === 'state') return this.stated(node);
    const result = apply(
      node,
      node.operands.map((operand) => this.known(operand)),
    );
    return typeof result === 'object' ? result : BigInt.asUintN(node.sort.width, BigInt(result));
  }
}

function apply({ op, operands, numbers, value }: Node, values: readonly Value[]): Value | boolean {
  const [a, b, c] = values as bigint[];
  const [first] = values;
  if (op === 'const') return value;
  if (op === 'ite') return values[a === 1n ? 1 : 2];
  if (op === 'slice') return a >> BigInt(numbers[1]);
  if (op === 'concat') return (a << BigInt(operands[1].node.sort.width)) | b;
  if (typeof first === 'bigint') return WORD_OPERATORS[op](a, b, operands[0].node.sort.width);
  if (op === 'read') return wordAt(first, b);
  if (op === 'write') return { fill: first.fill, cells: new Map(first.cells).set(b, c) };
  return isSame(operands[0].node, first, values[1]) === (op === 'eq');
}

function filled(node: Node, value: Value): Value {
  return isArray(node.sort) && typeof value === 'bigint' ? { fill: value, cells: new Map() } : value;
}

function wordAt({ fill, cells }: Memory, address: bigint): bigint {
  return cells.get(address) ?? fill;
}

function isSame({ sort }: Node, a: Value, b: Value): boolean {
  if (typeof a === 'bigint' || typeof b === 'bigint') return a === b;
  const addresses = [...new Set([...a.cells.keys(), ...b.cells.keys()])];
  const restAgrees = a.fill === b.fill || addresses.length === 2 ** sort.indexWidth;
  return restAgrees && addresses.every((address) => wordAt(a, address) === wordAt(b, address));
}
