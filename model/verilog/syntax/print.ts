/** Prints rewritten modules as Verilog-2005 for Yosys, one statement a line, and remembers where each line came from. */
import type { Place } from '../../errors.js';
import {
  type Assignment,
  type Connection,
  type Declaration,
  type Expression,
  GATE_PRIMITIVES,
  type Module,
  type Range,
  type Routine,
  type Scope,
  type Shape,
  type Statement,
} from './tree.js';

interface Printed {
  readonly text: string;
  /** By line, counted from 0. */
  readonly places: readonly Place[];
}

/**
 * For the `step`, each always block fires on the one global clock and there is no `initial`. For the `start`, there is
 * no always block, and a module's `initial` blocks are one piece of logic that computes the first state.
 */
export type Phase = 'step' | 'start';

export function printModules(modules: readonly Module[], phase: Phase): Printed {
  const printer = new Printer();
  for (const module of modules) printer.module(module, phase);
  return { text: `${printer.lines.join('\n')}\n`, places: printer.places };
}

class Printer {
  readonly lines: string[] = [];
  readonly places: Place[] = [];

  module(module: Module, phase: Phase): void {
    const { at } = module;
    this.line(`module ${escaped(module.name)}(${module.ports.map(escaped).join(', ')});`, at);
    this.scope(module);
    for (const routine of module.routines) this.routine(routine);
    for (const each of module.assigns) this.line(`assign ${printAssignment(each)};`, each.at);
    for (const { type, name, parameters, connections, at } of module.instances) {
      const values = parameters.length > 0 ? `#${printConnections(parameters)}` : '';
      const head = `${GATE_PRIMITIVES.has(type) ? type : escaped(type)} ${values} ${name === null ? '' : escaped(name)}`;
      this.line(`${head}${printConnections(connections)};`, at);
    }
    if (phase === 'step') for (const { at, body } of module.always) this.wrapped('always @($global_clock)', [body], at);
    else if (module.initials.length > 0) this.wrapped('always @*', module.initials, module.initials[0].at);
    this.line('endmodule', at);
  }

  private scope({ parameters, declarations }: Scope): void {
    for (const { local, name, value, at, ...shape } of parameters) {
      this.line(`${local ? 'localparam' : 'parameter'} ${printShape(shape)}${escaped(name)}= ${print(value)};`, at);
    }
    for (const each of declarations) {
      const attributes = [...each.attributes].map(([name, value]) => `(* ${name} = ${print(value)} *) `).join('');
      const storage = each.storage === 'integer' ? 'reg' : (each.storage ?? '');
      const rest = `${printType(each)}${escaped(each.name)}${printRange(each.words)}`;
      this.line(`${attributes}${each.direction ?? ''} ${storage} ${rest};`, each.at);
    }
  }

  private routine(routine: Routine): void {
    const { name, result, at } = routine;
    this.line(result ? `function ${printType(result)}${escaped(name)};` : `task ${escaped(name)};`, at);
    this.scope(routine);
    this.statement(routine.body);
    this.line(result ? 'endfunction' : 'endtask', at);
  }

  private statement(statement: Statement): void {
    const { at } = statement;
    switch (statement.kind) {
      case 'assignment':
        this.line(`${printAssignment(statement)};`, at);
        break;
      case 'task': {
        const operands = statement.operands.length > 0 ? `(${printList(statement.operands)})` : '';
        this.line(`${escaped(statement.name)}${operands};`, at);
        break;
      }
      case 'block':
        this.wrapped('', statement.body, at);
        break;
      case 'if':
        this.wrapped(`if (${print(statement.condition)})`, [statement.whenTrue], at);
        if (statement.whenFalse) this.wrapped('else', [statement.whenFalse], at);
        break;
      case 'for': {
        const { start, condition, step, body } = statement;
        this.wrapped(`for (${printAssignment(start)}; ${print(condition)}; ${printAssignment(step)})`, [body], at);
        break;
      }
      case 'case':
        this.line(`${statement.keyword} (${print(statement.subject)})`, at);
        for (const { labels, body } of statement.arms) {
          this.wrapped(`${printList(labels) || 'default'}:`, [body], labels[0]?.at ?? at);
        }
        this.line('endcase', at);
    }
  }

  private wrapped(head: string, body: readonly Statement[], at: Place): void {
    this.line(`${head} begin`, at);
    for (const statement of body) {
      for (const inner of statement.kind === 'block' ? statement.body : [statement]) this.statement(inner);
    }
    this.line('end', at);
  }

  private line(text: string, at: Place): void {
    this.lines.push(text);
    this.places.push(at);
  }
}

/** Every name is escaped, since old designs use later keywords as names. */
function escaped(name: string): string {
  return `\\${name} `;
}

function printType(declared: Declaration): string {
  return declared.storage === 'integer' ? 'signed [31:0] ' : printShape(declared);
}

function printShape({ signed, range }: Shape): string {
  return `${signed ? 'signed ' : ''}${printRange(range)}`;
}

function printRange(range: Range | null): string {
  return range ? `[${print(range[0])}:${print(range[1])}] ` : '';
}

function printAssignment({ target, blocking, value }: Assignment): string {
  return `${print(target)} ${blocking ? '=' : '<='} ${print(value)}`;
}

function printConnections(connections: readonly Connection[]): string {
  const items = connections.map(({ name, value }) => {
    const text = value ? print(value) : '';
    return name === null ? text : `.${escaped(name)}(${text})`;
  });
  return `(${items.join(', ')})`;
}

function printList(expressions: readonly Expression[]): string {
  return expressions.map(print).join(', ');
}

function print(expression: Expression): string {
  if (expression.kind === 'name') return escaped(expression.name);
  if (expression.kind === 'literal') {
    const { digits, signed } = expression;
    return `${digits.length}'${signed ? 's' : ''}b${digits.replace(/^0+(?=[01])/, '')} `;
  }
  const { kind, operator } = expression;
  const operands = expression.operands.map(print);
  const [first, second, third] = operands;
  switch (kind) {
    case 'unary':
      return `(${operator}${first})`;
    case 'binary':
      return `(${first} ${operator} ${second})`;
    case 'conditional':
      return `(${first} ? ${second} : ${third})`;
    case 'select':
      return `${first}[${operands.slice(1).join(operator)}]`;
    case 'concat':
      return `{${operands.join(', ')}}`;
    case 'repeat':
      return `{${first}${second}}`;
    case 'call':
      return `${operator.startsWith('$') ? operator : escaped(operator)}${first ? `(${operands.join(', ')})` : ''}`;
  }
}
