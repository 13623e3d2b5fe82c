/** Verilog-95 with vl2mv's additions, and the headers of Verilog-2001. */
import { InputError } from '../../errors.js';
import type { Token } from './lexer.js';
import {
  type Context,
  parseDeclaration,
  parseHeaderDeclarations,
  parseKind,
  parseParameters,
  seesDeclaration,
} from './parse-declaration.js';
import { parseEvents, parseExpression, parseLiteral, parseTarget } from './parse-expression.js';
import { parseStatement } from './parse-statement.js';
import { TokenCursor } from './token-cursor.js';
import {
  assignment,
  block,
  type Connection,
  type Design,
  declaration,
  type EnumType,
  GATE_PRIMITIVES,
  type Instance,
  type Module,
  type Override,
  type Routine,
  type Scope,
  type Statement,
} from './tree.js';

export function parseDesign(tokens: readonly Token[], file: string): Design {
  return new Parser(new TokenCursor(tokens, file)).parse();
}

class Parser {
  private readonly enums: EnumType[] = [];
  private readonly enumsByName = new Map<string, EnumType>();

  constructor(private readonly cursor: TokenCursor) {}

  parse(): Design {
    const { cursor } = this;
    const modules: Module[] = [];
    while (cursor.peek().kind !== 'end') {
      if (cursor.accept('typedef')) this.typedef();
      else if (cursor.accept('module', 'macromodule')) modules.push(this.module());
      else if (!cursor.accept(';')) cursor.fail('"module"');
    }
    return { modules, enums: this.enums };
  }

  private context(scope: Scope): Context {
    return { cursor: this.cursor, enums: this.enumsByName, scope };
  }

  private typedef(): void {
    const { cursor } = this;
    cursor.expect('enum');
    cursor.expect('{');
    const literals = new Set(cursor.list(() => cursor.name('a value of the enum'), '}'));
    const type = { name: cursor.name("the type's name"), literals: [...literals] };
    cursor.expect(';');
    this.enums.push(type);
    this.enumsByName.set(type.name, type);
  }

  private module(): Module {
    const { cursor } = this;
    const { at } = cursor.peek();
    const name = cursor.name("the module's name");
    const items = { assigns: [], always: [], initials: [], instances: [], routines: [], overrides: [] };
    const module: Module = { name, at, ports: [], parameters: [], declarations: [], ...items };
    if (cursor.accept('#')) {
      cursor.expect('(');
      parseParameters(this.context(module), ')');
    }
    if (cursor.accept('(') && !cursor.accept(')')) this.ports(module);
    cursor.expect(';');
    while (!cursor.accept('endmodule')) this.item(module);
    return module;
  }

  private ports(module: Module): void {
    const { cursor } = this;
    const ports = cursor.sees('input', 'output', 'inout')
      ? parseHeaderDeclarations(this.context(module), (value) => module.initials.push(value))
      : cursor.looseList(() => ({ at: cursor.peek().at, name: this.portName() }), ')');
    const seen = new Set<string>();
    for (const { name, at } of ports) {
      if (seen.has(name)) throw new InputError(`the port "${name}" is listed twice; remove one of the two`, at);
      seen.add(name);
      module.ports.push(name);
    }
  }

  /** `p`, or `.p(p)`. */
  private portName(): string {
    const { cursor } = this;
    const dotted = cursor.accept('.');
    const name = cursor.name("a port's name");
    if (dotted) for (const text of ['(', name, ')']) cursor.expect(text);
    return name;
  }

  private item(module: Module): void {
    const { cursor } = this;
    const { text, at } = cursor.peek();
    const context = this.context(module);
    if (seesDeclaration(context)) {
      parseDeclaration(context, (value, { storage }) =>
        (storage === 'wire' ? module.assigns : module.initials).push(value),
      );
    } else if (cursor.accept('assign')) {
      cursor.list(() => {
        const target = parseTarget(cursor);
        cursor.expect('=');
        module.assigns.push(assignment(target, parseExpression(cursor)));
      }, ';');
    } else if (cursor.accept('always')) {
      const levelSensitive = cursor.accept('@') && !parseEvents(cursor);
      module.always.push({ at, levelSensitive, body: parseStatement(context) });
    } else if (cursor.accept('initial')) {
      module.initials.push(parseStatement(context));
    } else if (cursor.accept('task', 'function')) {
      module.routines.push(this.routine(text));
    } else if (cursor.accept('defparam')) {
      module.overrides.push(...cursor.list(() => this.override(), ';'));
    } else if (cursor.accept('typedef')) {
      this.typedef();
    } else if (!cursor.accept(';')) {
      module.instances.push(...this.instances());
    }
  }

  private routine(keyword: string): Routine {
    const { cursor } = this;
    const scope: Scope = { parameters: [], declarations: [] };
    const context = this.context(scope);
    const kind = keyword === 'function' ? parseKind(context) : null;
    const { at } = cursor.peek();
    const name = cursor.name(`the ${keyword}'s name`);
    if (cursor.accept('(') && !cursor.accept(')')) parseHeaderDeclarations(context);
    cursor.expect(';');
    while (seesDeclaration(context)) parseDeclaration(context);
    const body: Statement[] = [];
    while (!cursor.accept(`end${keyword}`)) body.push(parseStatement(context));
    return { name, at, ...scope, result: kind && declaration(name, at, kind), body: block(body, at) };
  }

  private override(): Override {
    const { cursor } = this;
    const { at } = cursor.peek();
    const instance = cursor.name("an instance's name");
    cursor.expect('.');
    const parameter = cursor.name("a parameter's name");
    cursor.expect('=');
    return { at, instance, parameter, value: parseExpression(cursor) };
  }

  private instances(): Instance[] {
    const { cursor } = this;
    cursor.checkRefused();
    const isGate = GATE_PRIMITIVES.has(cursor.peek().text);
    const type = isGate ? cursor.take().text : cursor.name('a declaration, a block, an instance or "endmodule"');
    const parameters = !isGate && cursor.accept('#') ? this.parameterValues() : [];
    return cursor.list(() => {
      const { at } = cursor.peek();
      const name = isGate && cursor.sees('(') ? null : cursor.name(`a name for this instance of "${type}"`);
      return { type, name, at, parameters: parameters.map((each) => ({ ...each })), connections: this.connections() };
    }, ';');
  }

  private parameterValues(): Connection[] {
    return this.cursor.peek().kind === 'decimal'
      ? [{ name: null, value: parseLiteral(this.cursor) }]
      : this.connections();
  }

  private connections(): Connection[] {
    const { cursor } = this;
    const value = (): Connection['value'] => (cursor.sees(',', ')') ? null : parseExpression(cursor));
    cursor.expect('(');
    if (cursor.accept(')')) return [];
    return cursor.list(() => {
      if (!cursor.accept('.')) return { name: null, value: value() };
      const name = cursor.name("a port's name");
      cursor.expect('(');
      const connection = { name, value: value() };
      cursor.expect(')');
      return connection;
    }, ')');
  }
}
