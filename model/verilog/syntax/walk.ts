/** Ways to visit and rewrite every part of a module, and what follows from the visits alone. */
import type { Expression, Module, Name, Range, Routine, Scope, Statement } from './tree.js';

export type Rewrite = (expression: Expression) => Expression;

/** Operands first. */
export function mapExpression(expression: Expression, rewrite: Rewrite): Expression {
  if (!('operands' in expression)) return rewrite(expression);
  return rewrite({ ...expression, operands: expression.operands.map((operand) => mapExpression(operand, rewrite)) });
}

export function someExpression(expression: Expression, test: (expression: Expression) => boolean): boolean {
  return test(expression) || ('operands' in expression && expression.operands.some((e) => someExpression(e, test)));
}

/** Inner statements first. What `replace` returns is not visited again. */
export function mapStatement(statement: Statement, replace: (statement: Statement) => Statement): Statement {
  const inner = (child: Statement): Statement => mapStatement(child, replace);
  if (statement.kind === 'block') statement.body = statement.body.map(inner);
  if (statement.kind === 'for') statement.body = inner(statement.body);
  if (statement.kind === 'case') for (const arm of statement.arms) arm.body = inner(arm.body);
  if (statement.kind === 'if') {
    statement.whenTrue = inner(statement.whenTrue);
    statement.whenFalse &&= inner(statement.whenFalse);
  }
  return replace(statement);
}

/** The statements themselves and all inside them, apart from the heads of `for` loops. */
export function statementsIn(roots: readonly Statement[]): Statement[] {
  const found: Statement[] = [];
  for (const root of roots) {
    mapStatement(root, (statement) => {
      found.push(statement);
      return statement;
    });
  }
  return found;
}

export function bodiesOf(module: Module): Statement[] {
  return [...module.initials, ...[...module.always, ...module.routines].map(({ body }) => body)];
}

/** Rewrites the expressions of this statement, but not those of the statements inside it. */
export function rewriteOwnExpressions(statement: Statement, rewrite: Rewrite): void {
  const map: Rewrite = (expression) => mapExpression(expression, rewrite);
  switch (statement.kind) {
    case 'assignment':
      statement.target = map(statement.target);
      statement.value = map(statement.value);
      break;
    case 'for':
      rewriteOwnExpressions(statement.start, rewrite);
      rewriteOwnExpressions(statement.step, rewrite);
      statement.condition = map(statement.condition);
      break;
    case 'if':
      statement.condition = map(statement.condition);
      break;
    case 'case':
      statement.subject = map(statement.subject);
      for (const arm of statement.arms) arm.labels = arm.labels.map(map);
      break;
    case 'task':
      statement.operands = statement.operands.map(map);
      break;
  }
}

export function rewriteStatements(roots: Statement[], rewrite: Rewrite): void {
  for (const statement of statementsIn(roots)) rewriteOwnExpressions(statement, rewrite);
}

/** Rewrites the expressions outside procedural code: continuous assignments and the ports of instances. */
export function rewriteWiring(module: Module, rewrite: Rewrite): void {
  rewriteStatements(module.assigns, rewrite);
  for (const connection of module.instances.flatMap((each) => [...each.parameters, ...each.connections])) {
    connection.value &&= mapExpression(connection.value, rewrite);
  }
}

/** Rewrites every expression of the module. `rewriteIn` is told which task or function it is in, if any. */
export function rewriteModule(module: Module, rewriteIn: (routine: Routine | null) => Rewrite): void {
  const rewrite = rewriteIn(null);
  rewriteScope(module, rewrite);
  rewriteWiring(module, rewrite);
  rewriteStatements([...module.initials, ...module.always.map(({ body }) => body)], rewrite);
  for (const routine of module.routines) {
    const rewriteLocally = rewriteIn(routine);
    rewriteScope(routine, rewriteLocally);
    rewriteStatements([routine.body], rewriteLocally);
  }
}

function rewriteScope({ parameters, declarations }: Scope, rewrite: Rewrite): void {
  const mapRange = ([left, right]: Range): Range => [mapExpression(left, rewrite), mapExpression(right, rewrite)];
  for (const parameter of parameters) parameter.value = mapExpression(parameter.value, rewrite);
  for (const each of [...parameters, ...declarations]) each.range &&= mapRange(each.range);
  for (const each of declarations) each.words &&= mapRange(each.words);
}

export function namesDeclaredIn(scope: Scope | null): Set<string> {
  return new Set([...(scope?.parameters ?? []), ...(scope?.declarations ?? [])].map(({ name }) => name));
}

/** The pieces of an assignment's target: `a[1]` and `b` for `{a[1], b}`. */
export function piecesOf(target: Expression): Expression[] {
  return target.kind === 'concat' ? target.operands.flatMap(piecesOf) : [target];
}

/** `m` for `m[i][3:0]`. Null for what cannot be assigned to. */
export function variableOf(piece: Expression): Name | null {
  if (piece.kind === 'select') return variableOf(piece.operands[0]);
  return piece.kind === 'name' ? piece : null;
}

/** What the statement itself assigns to, as a target or as a task's output. */
export function targetsOf(statement: Statement, module: Module): Expression[] {
  if (statement.kind === 'assignment') return piecesOf(statement.target);
  if (statement.kind !== 'task') return [];
  const task = module.routines.find(({ name }) => name === statement.name);
  const ports = task?.declarations.filter(({ direction }) => direction !== null) ?? [];
  return statement.operands.filter((_, i) => ports[i] && ports[i].direction !== 'input').flatMap(piecesOf);
}

/** The module's variables that these statements write, also through the tasks that they call. */
export function variablesWritten(roots: Statement[], module: Module): Set<string> {
  const written = new Set<string>();
  const callers = new Set<Routine | null>([null]);
  for (const caller of callers) {
    const locals = namesDeclaredIn(caller);
    for (const statement of statementsIn(caller ? [caller.body] : roots)) {
      for (const variable of targetsOf(statement, module).map(variableOf)) {
        if (variable && !locals.has(variable.name)) written.add(variable.name);
      }
      const callee = statement.kind === 'task' && module.routines.find(({ name }) => name === statement.name);
      if (callee) callers.add(callee);
    }
  }
  return written;
}

/** The counters of the `for` loops in these statements. */
export function loopVariables(roots: Statement[]): Name[] {
  return statementsIn(roots).flatMap((each) => (each.kind === 'for' && variableOf(each.start.target)) || []);
}
