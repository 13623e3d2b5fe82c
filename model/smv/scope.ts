import type { Context } from '../expression/context.js';
import type { Path, Scope } from '../expression/evaluate.js';
import { fail, type Position } from '../expression/source.js';
import { booleanValue, symbolValue, type Value } from '../expression/value.js';
import { decode } from './domain.js';
import type { Machine, Time } from './machine.js';
import type { Entity, Group, Instance, Variable } from './names.js';

const WHERE: Readonly<Record<Exclude<Time, 'current'>, string>> = {
  declaring: 'in a type or in a declared name, which must be constant',
  initial: 'in an initial value',
  next: 'inside next() or in a plain assignment',
};

/** The names as one module instance sees them, at one time. */
export class InstanceScope implements Scope {
  readonly context: Context;

  constructor(
    private readonly machine: Machine,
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
    if (text !== 'running' && path.at(-1) !== '.running') return undefined;
    const owner = names.entities.get(name.replace(/\.?running$/, ''));
    if (owner?.kind !== 'instance') return undefined;
    this.useTransition(at, '"running"');
    return booleanValue(running[owner.process]);
  }

  reportUnknown(path: Path, at: Position): never {
    return this.machine.names.reportUnknown(this.instance, path, at, this.machine.constants);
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
    return decode(domain, input ?? machine.bitsOf(variable, time));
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
