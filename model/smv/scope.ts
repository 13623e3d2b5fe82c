import type { Context } from '../expression/context.js';
import type { Path, Scope } from '../expression/evaluate.js';
import { elementValue } from '../expression/logic.js';
import { fail, type Position } from '../expression/source.js';
import type { Scalar } from '../expression/value.js';
import { booleanValue, symbolValue, type Value } from '../expression/value.js';
import type { Lit } from '../literal.js';
import type { Word } from '../words.js';
import type { Cells } from './cells.js';
import { decode } from './domain.js';
import type { Definition, Entity, Group, Instance, Names, Variable } from './names.js';

/** `declaring` is the time of types and array bounds, when no variable has a value yet. */
export type Time = 'declaring' | 'initial' | 'current' | 'next';

/** What a scope reads of the machine that is being built. */
export interface MachineView {
  readonly context: Context;
  readonly names: Names;
  readonly cells: Cells;
  readonly constants: ReadonlySet<string>;
  readonly inputs: ReadonlyMap<Variable, Word>;
  readonly running: readonly Lit[];
  readonly scheduler: Scalar | undefined;
  valueOf(definition: Definition, time: Time): Value;
  bitsOf(variable: Variable, time: Exclude<Time, 'declaring'>): Word;
}

const WHERE: Readonly<Record<Exclude<Time, 'current'>, string>> = {
  declaring: 'in a type or in a declared name, which must be constant',
  initial: 'in an initial value',
  next: 'inside next() or in a plain assignment',
};

/** The names as one module instance sees them, at one time. */
export class InstanceScope implements Scope {
  readonly context: Context;

  constructor(
    private readonly machine: MachineView,
    private readonly instance: Instance,
    private readonly time: Time,
  ) {
    this.context = machine.context;
  }

  find(path: Path, at: Position): Value | undefined {
    const { names, constants, running } = this.machine;
    const name = names.resolve(this.instance, path);
    const entity = names.entities.get(name);
    if (entity) return this.valueOfEntity(entity, at);
    const text = path.join('');
    if (constants.has(text)) return symbolValue(text);
    const element = elementValue(this.context.algebra, text);
    if (element) return element;
    if (text !== 'running' && path.at(-1) !== '.running') return undefined;
    const owner = names.entities.get(name.replace(/\.?running$/, ''));
    if (owner?.kind !== 'instance') return undefined;
    this.useTransition(at, '"running"');
    return booleanValue(running[owner.process]);
  }

  reportUnknown(path: Path, at: Position): never {
    const constants = [...this.machine.constants, ...(this.context.algebra?.names ?? [])];
    return this.machine.names.reportUnknown(this.instance, path, at, constants);
  }

  later(at: Position): Scope {
    this.useTransition(at, 'next()');
    return new InstanceScope(this.machine, this.instance, 'next');
  }

  private valueOfEntity(entity: Entity, at: Position): Value {
    switch (entity.kind) {
      case 'variable':
        return this.valueOfVariable(entity, at);
      case 'define':
      case 'parameter':
        return this.machine.valueOf(entity, this.time);
      case 'group':
        return this.valueOfArray(entity, at);
      case 'instance':
        return fail(at, `"${entity.name || 'self'}" is a module instance, which has no value; name a variable in it`);
    }
  }

  private valueOfVariable(variable: Variable, at: Position): Value {
    const { machine, time } = this;
    const { name, domain } = variable;
    if (time === 'declaring') return fail(at, `the variable "${name}" cannot stand ${WHERE[time]}`);
    const input = machine.inputs.get(variable);
    if (input) this.useTransition(at, `the input "${name}"`);
    return decode(this.context.gates, domain, input ?? machine.bitsOf(variable, time));
  }

  private valueOfArray({ name, count, low, high }: Group, at: Position): Value {
    if (count !== high - low + 1) fail(at, `"${name}" is only the start of other names; write one of them in full`);
    const element = (position: number): Value =>
      this.valueOfEntity(this.machine.names.entities.get(`${name}[${low + position}]`) as Entity, at);
    return { kind: 'array', low, length: count, element };
  }

  private useTransition(at: Position, what: string): void {
    if (this.time !== 'current') fail(at, `${what} belongs to a transition, so it cannot stand ${WHERE[this.time]}`);
    this.machine.cells.noteTransitionUse(at, what);
  }
}
