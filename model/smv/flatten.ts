/** Expands the top module's instances, declares all names, and lists each statement with the instance that it is in. */

import { didYouMean } from '../errors.js';
import type { Scope } from '../expression/evaluate.js';
import type { Token } from '../expression/lexer.js';
import { fail, type Position } from '../expression/source.js';
import type { Reference } from '../expression/syntax.js';
import { LIMITS } from '../limits.js';
import { type Domain, domainOf } from './domain.js';
import { type Instance, type Names, qualify, tooManyNames, type Variable } from './names.js';
import { refuseInfiniteType } from './parser.js';
import type { ArrayTypeSyntax, Declaration, Define, InstanceSyntax, Module, Program, Statement } from './syntax.js';

export interface Placed<S extends Statement = Statement> {
  readonly statement: S;
  readonly instance: Instance;
}

export interface FlatModel {
  readonly top: Instance;
  /** Both in the order of the text, with each instance expanded where it is declared. */
  readonly statements: readonly Placed[];
  readonly variables: readonly Variable[];
  /** Their names by number, starting with the top module's. */
  readonly processes: readonly string[];
}

/** Evaluates something that must be known before there is any state, such as the bounds of a range. */
type Constants = <T>(instance: Instance, at: Position, compute: (scope: Scope) => T) => T;

export function flatten(program: Program, top: Module, names: Names, constants: Constants): FlatModel {
  return new Flattener(program, names, constants).flatten(top);
}

class Flattener {
  private readonly statements: Placed[] = [];
  private readonly variables: Variable[] = [];
  private readonly processes: string[] = [];
  /** The modules that are being expanded, outermost first. */
  private readonly open: Module[] = [];
  private expansions = 0;

  constructor(
    private readonly program: Program,
    private readonly names: Names,
    private readonly constants: Constants,
  ) {}

  flatten(module: Module): FlatModel {
    if (module.parameters.length > 0) fail(module.name, `the top module ${module.name.text} cannot have parameters`);
    const top: Instance = { kind: 'instance', name: '', at: module.name, process: 0 };
    this.processes.push(module.name.text);
    this.names.declare(top);
    this.expand(module, top, module.name);
    // `left.ack := ...` can reach into any instance, and a type can use any definition, hence this order.
    for (const { statement, instance } of this.statements) {
      if (statement.kind === 'define' && statement.target.steps.length > 0) this.define(statement, instance);
    }
    for (const { statement, instance } of this.statements) {
      if (statement.kind === 'declaration') this.declare(statement, instance);
    }
    return { top, statements: this.statements, variables: this.variables, processes: this.processes };
  }

  private expand(module: Module, instance: Instance, at: Position): void {
    if (this.open.includes(module)) {
      const cycle = [...this.open.slice(this.open.indexOf(module)), module].map(({ name }) => name.text);
      fail(at, `module ${module.name.text} is recursive: ${cycle.join(' -> ')}; a module cannot contain itself`);
    }
    if (this.open.push(module) > LIMITS.smvNesting)
      fail(at, `modules nest deeper than ${LIMITS.smvNesting} levels; flatten some`);
    this.expansions += 1 + module.statements.length;
    if (this.expansions > LIMITS.smvNames) tooManyNames(at);
    for (const statement of module.statements) {
      if (statement.kind === 'define' && statement.target.steps.length === 0) this.define(statement, instance);
    }
    for (const statement of module.statements) {
      if (statement.kind === 'inclusion')
        this.expand(this.moduleCalled(statement.module, 0), instance, statement.module);
      else if (statement.kind === 'declaration' && declaresInstances(statement)) this.declare(statement, instance);
      else this.statements.push({ statement, instance });
    }
    this.open.pop();
  }

  private define({ target, expression }: Define, home: Instance): void {
    this.names.declare({ kind: 'define', name: this.nameOf(target, home), at: target.at, expression, home });
  }

  private declare({ section, target, type: declared }: Declaration, instance: Instance): void {
    const { at } = target;
    let elements = [this.nameOf(target, instance)];
    let type = declared;
    for (; type.kind === 'array'; type = type.element) {
      const indices = this.indicesOf(type, instance, at, elements.length);
      elements = elements.flatMap((name) => indices.map((index) => `${name}[${index}]`));
    }
    if (type.kind === 'instance') {
      for (const name of elements) this.instantiate(type, name, instance, at);
      return;
    }
    const scalar = type;
    const domain = this.constants(instance, at, (scope) => domainOf(scalar, scope));
    this.expansions += elements.length * Math.max(1, domain.width);
    if (this.expansions > LIMITS.smvNames) tooManyNames(at);
    for (const name of elements) {
      const variable: Variable = { kind: 'variable', name, at, section, domain };
      this.names.declare(variable);
      this.variables.push(variable);
    }
  }

  private indicesOf({ indices }: ArrayTypeSyntax, instance: Instance, at: Position, copies: number): bigint[] {
    const domain: Domain = this.constants(instance, at, (scope) => domainOf(indices, scope));
    if (domain.size * BigInt(copies) > LIMITS.smvNames) tooManyNames(at);
    const low = domain.kind === 'range' ? domain.low : 0n;
    return Array.from({ length: Number(domain.size) }, (_, position) => low + BigInt(position));
  }

  private instantiate(type: InstanceSyntax, name: string, parent: Instance, at: Position): void {
    const module = this.moduleCalled(type.module, type.actuals.length);
    const process = type.isProcess ? this.processes.push(name) - 1 : parent.process;
    const instance: Instance = { kind: 'instance', name, at, process };
    this.names.declare(instance);
    for (const [position, formal] of module.parameters.entries()) {
      const expression = type.actuals[position];
      this.names.declare({ kind: 'parameter', name: qualify(name, formal.text), at: formal, expression, home: parent });
    }
    this.expand(module, instance, type.module);
  }

  private moduleCalled(name: Token, argumentCount: number): Module {
    const { modules } = this.program;
    if (!modules.has(name.text)) refuseInfiniteType(name);
    const module =
      modules.get(name.text) ??
      fail(name, `undefined module or type "${name.text}"${didYouMean(name.text, [...modules.keys(), 'boolean'])}`);
    const { length } = module.parameters;
    if (length !== argumentCount) {
      fail(
        name,
        `module ${name.text} has ${length} parameter${length === 1 ? '' : 's'}, but is given ${argumentCount}`,
      );
    }
    return module;
  }

  private nameOf(target: Reference, instance: Instance): string {
    const { names } = this;
    return this.constants(instance, target.at, () => names.resolve(instance, names.targetPath(instance, target)));
  }
}

function declaresInstances(declaration: Declaration): boolean {
  let { type } = declaration;
  while (type.kind === 'array') type = type.element;
  return type.kind === 'instance';
}
