/**
 * The bits of every variable: in the current state, in the next, and in the initial one. A state variable is a row of
 * latches, except that one with a plain assignment of a single value is just that value.
 */
import type { CircuitBuilder } from '../builder.js';
import { isSubset } from '../expression/comparisons.js';
import type { Context } from '../expression/context.js';
import { evaluate, type Scope } from '../expression/evaluate.js';
import { fail } from '../expression/source.js';
import { describe, type Scalar, type Value } from '../expression/value.js';
import { type Lit, TRUE } from '../literal.js';
import { equal, equalsConstant, select, type Word } from '../words.js';
import { type Assignment, Assignments } from './assignments.js';
import { Cell, type Cells } from './cells.js';
import { Chooser } from './choices.js';
import { clamp, type Domain, decode, encode, enumDomain, isInUse, riskMembersOutside } from './domain.js';
import { type Definition, type Instance, Names, type Variable } from './names.js';
import type { Prover } from './prover.js';
import type { MachineView, Time } from './scope.js';
import { InstanceScope } from './scope.js';

export const SCHEDULER = '_process_selector_';

export class Machine implements MachineView {
  readonly names: Names;
  readonly assignments: Assignments;
  readonly latches = new Map<Variable, Word>();
  readonly inputs = new Map<Variable, Word>();
  /** The process that moves in this step, if the model has processes. */
  scheduler: Scalar | undefined;
  /** By process: whether it moves in this step. */
  running: readonly Lit[] = [TRUE];
  private isAllocated = false;
  private readonly choosers = new Map<Variable, Chooser>();
  private readonly definitionCells = new CellTable<Definition, Value>();
  private readonly variableCells = new CellTable<Variable, Word>();

  constructor(
    private readonly builder: CircuitBuilder,
    readonly context: Context,
    readonly cells: Cells,
    private readonly prover: Prover,
    readonly constants: ReadonlySet<string>,
  ) {
    this.names = new Names(cells, (instance) => this.scope(instance, this.isAllocated ? 'current' : 'declaring'));
    this.assignments = new Assignments(this.names);
  }

  /** Makes the inputs and latches in the order of the text, which keeps related bits together. */
  allocate(variables: readonly Variable[], processes: readonly string[]): void {
    if (processes.length > 1) {
      // The top module comes first, and an instance may have its name.
      const domain = enumDomain(
        processes.map((name, i) => (i === 0 && processes.includes(name, 1) ? `${name} (top)` : name)),
      );
      const bits = this.newInputs(SCHEDULER, domain);
      this.scheduler = decode(this.builder, domain, bits);
      this.running = processes.map((_, process) => equalsConstant(this.builder, bits, process));
    }
    for (const variable of variables) {
      if (variable.section === 'IVAR') this.inputs.set(variable, this.newInputs(variable.name, variable.domain));
      else if (!this.assignments.always.has(variable)) this.latchesOf(variable);
    }
    this.isAllocated = true;
  }

  scope(instance: Instance, time: Time): Scope {
    return new InstanceScope(this, instance, time);
  }

  valueOf(definition: Definition, time: Time): Value {
    const compute = (): Value => evaluate(definition.expression, this.scope(definition.home, time));
    return this.cells.read(this.definitionCells.get(definition, time, definition.name, compute));
  }

  /** For a variable that is not an input. */
  bitsOf(variable: Variable, time: Exclude<Time, 'declaring'>): Word {
    const { name } = variable;
    const { always, init, next } = this.assignments;
    if (time === 'current' && !always.has(variable)) return this.latchesOf(variable);
    const label = { current: name, next: `next(${name})`, initial: `init(${name})` }[time];
    const [assignment] = time === 'next' ? (next.get(variable)?.values() ?? []) : [init.get(variable)];
    const { at } = always.get(variable) ?? assignment ?? variable;
    const compute = (): Word =>
      time === 'next' ? this.nextBits(variable) : this.stateBits(variable, always.get(variable) ?? assignment, time);
    return this.cells.read(this.variableCells.get(variable, time, label, compute, at));
  }

  /** What the latches of a variable must satisfy in step 0. */
  initialCondition(variable: Variable): Lit {
    const { builder, context } = this;
    const { name, domain } = variable;
    const latches = this.latchesOf(variable);
    const bits = this.bitsOf(variable, 'initial');
    if (bits !== latches) return equal(builder, latches, bits);
    const assignment = this.assignments.always.get(variable) ?? this.assignments.init.get(variable);
    if (!assignment) return isInUse(builder, domain, latches);
    const { at } = assignment.source.expression;
    const allowed = this.assignedValue(assignment, 'initial');
    riskMembersOutside(context, at, name, domain, allowed);
    return builder.and(
      isInUse(builder, domain, latches),
      isSubset(context, at, decode(builder, domain, latches), allowed),
    );
  }

  private stateBits(variable: Variable, assignment: Assignment | undefined, time: Time): Word {
    if (!assignment) return this.latchesOf(variable);
    const value = this.assignedValue(assignment, time);
    if (value.kind === 'set') return this.latchesOf(variable);
    return encode(this.context, assignment.source.expression.at, variable.name, variable.domain, value);
  }

  /** A variable that some process assigns keeps its value while the others run. One that none assigns is free. */
  private nextBits(variable: Variable): Word {
    if (variable.section === 'FROZENVAR') return this.latchesOf(variable);
    const always = this.assignments.always.get(variable);
    if (always) return this.chosenBits(variable, always, 'next');
    const moves = this.assignments.next.get(variable);
    if (!moves) return this.chooserOf(variable).any();
    let bits = this.latchesOf(variable);
    for (const [process, assignment] of moves) {
      const known = this.context.hazards.length;
      bits = select(this.builder, this.running[process], this.chosenBits(variable, assignment, 'current'), bits);
      this.context.guardHazards(known, this.running[process]);
    }
    return bits;
  }

  private chosenBits(variable: Variable, assignment: Assignment, time: Time): Word {
    const { expression, home } = assignment.source;
    const chooser = this.chooserOf(variable);
    if (assignment.within.length === 0) return chooser.fromExpression(expression, this.scope(home, time));
    return chooser.fromValue(expression.at, this.assignedValue(assignment, time));
  }

  private assignedValue({ at, source, within }: Assignment, time: Time): Value {
    return within.reduce(
      (value, { position, length }) =>
        value.kind === 'array' && value.length === length
          ? value.element(position)
          : fail(at, `type clash: an array of ${length} elements is assigned ${describe(value)}`),
      this.valueOf(source, time),
    );
  }

  private chooserOf(variable: Variable): Chooser {
    const chooser = this.choosers.get(variable) ?? new Chooser(this.builder, this.context, variable);
    this.choosers.set(variable, chooser);
    return chooser;
  }

  private latchesOf(variable: Variable): Word {
    const known = this.latches.get(variable);
    if (known) return known;
    const { name, domain } = variable;
    const bits =
      domain.kind === 'boolean'
        ? [this.builder.latch('free', name)]
        : this.builder.latchWord(domain.width, 'free', name);
    this.prover.assume(bits, isInUse(this.builder, domain, bits));
    this.latches.set(variable, bits);
    return bits;
  }

  private newInputs(name: string, domain: Domain): Word {
    const { builder } = this;
    return domain.kind === 'boolean'
      ? [builder.input(name)]
      : clamp(builder, domain, builder.inputWord(domain.width, name));
  }
}

/** One cell for each entity and time. */
class CellTable<Key extends Definition | Variable, T> {
  private readonly cells = new Map<Key, Partial<Record<Time, Cell<T>>>>();

  get(key: Key, time: Time, label: string, compute: () => T, at = key.at): Cell<T> {
    const byTime = this.cells.get(key) ?? {};
    this.cells.set(key, byTime);
    byTime[time] ??= new Cell(label, at, compute);
    return byTime[time];
  }
}
