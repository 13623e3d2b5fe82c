import { InputError } from '../../errors.js';
import { type Context, parseDeclaration, seesDeclaration } from './parse-declaration.js';
import { parseExpression, parseTarget } from './parse-expression.js';
import type { TokenCursor } from './token-cursor.js';
import {
  type Assignment,
  block,
  type CaseArm,
  type CaseKeyword,
  type Expression,
  named,
  type Scope,
  type Statement,
} from './tree.js';
import { namesDeclaredIn, rewriteStatements } from './walk.js';

/** They only print, so they are dropped. */
const PRINTING_TASK = /^\$f?(display|write|monitor|strobe)[bho]?$/;

export function parseStatement(context: Context): Statement {
  const { cursor } = context;
  const { text, at } = cursor.peek();
  return cursor.nested((): Statement => {
    if (cursor.accept(';')) return block([], at);
    if (cursor.accept('begin')) return block(parseBlock(context), at);
    if (cursor.accept('if')) {
      const condition = parseParenthesised(cursor);
      const whenTrue = parseStatement(context);
      return { kind: 'if', at, condition, whenTrue, whenFalse: cursor.accept('else') ? parseStatement(context) : null };
    }
    if (cursor.accept('case', 'casex', 'casez')) {
      return {
        kind: 'case',
        at,
        keyword: text as CaseKeyword,
        subject: parseParenthesised(cursor),
        arms: parseArms(context),
      };
    }
    if (cursor.accept('for')) {
      cursor.expect('(');
      const start = parseAssignment(cursor, ';');
      const condition = parseExpression(cursor);
      cursor.expect(';');
      return { kind: 'for', at, start, condition, step: parseAssignment(cursor, ')'), body: parseStatement(context) };
    }
    if (PRINTING_TASK.test(text)) {
      while (!cursor.accept(';')) if (cursor.take().kind === 'end') cursor.fail('";"');
      return block([], at);
    }
    return parseAssignmentOrCall(cursor);
  });
}

function parseAssignmentOrCall(cursor: TokenCursor): Statement {
  const { at } = cursor.peek();
  if (cursor.sees('assign')) {
    const problem =
      '"assign" inside a block makes latches in vl2mv by a rule that is not known; use a plain assignment';
    throw new InputError(problem, at);
  }
  if (cursor.sees('{') || ['=', '<=', '['].includes(cursor.peek(1).text)) return parseAssignment(cursor, ';');
  cursor.checkRefused();
  const name = cursor.name('a statement');
  const operands = cursor.accept('(') && !cursor.accept(')') ? cursor.list(() => parseExpression(cursor), ')') : [];
  cursor.expect(';');
  return { kind: 'task', at, name, operands };
}

function parseAssignment(cursor: TokenCursor, closing: string): Assignment {
  const target = parseTarget(cursor);
  const blocking = !cursor.accept('<=');
  if (blocking) cursor.expect('=');
  const value = parseExpression(cursor);
  cursor.expect(closing);
  return { kind: 'assignment', at: target.at, target, value, blocking };
}

function parseParenthesised(cursor: TokenCursor): Expression {
  cursor.expect('(');
  const expression = parseExpression(cursor);
  cursor.expect(')');
  return expression;
}

/** A named block's own variables move to the enclosing scope, as `label.name`. */
function parseBlock(context: Context): Statement[] {
  const { cursor, scope } = context;
  const label = cursor.accept(':') ? cursor.name("the block's name") : null;
  const own: Scope = { parameters: [], declarations: [] };
  while (label && seesDeclaration(context)) parseDeclaration({ ...context, scope: own });
  const body: Statement[] = [];
  while (!cursor.accept('end')) body.push(parseStatement(context));

  const locals = namesDeclaredIn(own);
  if (locals.size === 0) return body;
  scope.parameters.push(...own.parameters.map((each) => ({ ...each, name: `${label}.${each.name}`, local: true })));
  scope.declarations.push(...own.declarations.map((each) => ({ ...each, name: `${label}.${each.name}` })));
  rewriteStatements(body, (e) => (e.kind === 'name' && locals.has(e.name) ? named(`${label}.${e.name}`, e.at) : e));
  return body;
}

function parseArms(context: Context): CaseArm[] {
  const { cursor } = context;
  const arms: CaseArm[] = [];
  while (!cursor.accept('endcase')) {
    if (cursor.accept(';')) continue;
    const isDefault = cursor.accept('default');
    if (isDefault) cursor.accept(':');
    const labels = isDefault ? [] : cursor.list(() => parseExpression(cursor), ':');
    arms.push({ labels, body: parseStatement(context) });
  }
  return arms;
}
