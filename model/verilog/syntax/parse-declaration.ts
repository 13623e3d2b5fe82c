import { parseExpression, parseRange } from './parse-expression.js';
import type { TokenCursor } from './token-cursor.js';
import {
  type Assignment,
  assignment,
  type Declaration,
  declaration,
  type EnumType,
  named,
  type Scope,
} from './tree.js';

/** Where the parser stands. */
export interface Context {
  readonly cursor: TokenCursor;
  /** By name, as defined so far. */
  readonly enums: ReadonlyMap<string, EnumType>;
  /** Takes the declarations that are read. */
  readonly scope: Scope;
}

const DIRECTIONS = ['input', 'output', 'inout'] as const;
const STORAGES = ['wire', 'reg', 'integer'] as const;

type Kind = Pick<Declaration, 'direction' | 'storage' | 'enumType' | 'signed' | 'range'>;

export function seesDeclaration({ cursor, enums }: Context): boolean {
  const typed = enums.has(cursor.peek().text) && ['wire', 'reg'].includes(cursor.peek(1).text);
  return typed || cursor.sees(...DIRECTIONS, ...STORAGES, 'parameter', 'localparam');
}

/** Reads one declaration up to its semicolon. `onValue` is given the assignment in `wire a = b`, where one may be. */
export function parseDeclaration(context: Context, onValue?: (value: Assignment, declared: Declaration) => void): void {
  const { cursor, scope } = context;
  if (cursor.sees('parameter', 'localparam')) {
    parseParameters(context, ';');
    return;
  }
  const kind = parseKind(context);
  cursor.list(() => {
    const { at } = cursor.peek();
    const declared = declaration(cursor.name('a name to declare'), at, { ...kind, words: parseRange(cursor) });
    scope.declarations.push(declared);
    if (onValue && cursor.accept('=')) onValue(assignment(named(declared.name, at), parseExpression(cursor)), declared);
  }, ';');
}

/** `parameter [3:0] A = 1, B = 2` and then `closing`. In a module's header the keyword may come again. */
export function parseParameters({ cursor, scope }: Context, closing: string): void {
  let kind = { local: false, signed: false, range: null as Kind['range'] };
  cursor.list(() => {
    if (cursor.sees('parameter', 'localparam')) {
      kind = { local: cursor.take().text === 'localparam', signed: acceptSigned(cursor), range: parseRange(cursor) };
    }
    const { at } = cursor.peek();
    const name = cursor.name("a parameter's name");
    cursor.expect('=');
    scope.parameters.push({ ...kind, name, at, value: parseExpression(cursor) });
  }, closing);
}

/** Ports that are declared in a header, as in `(input a, b, output reg [1:0] c)`, after the opening parenthesis. */
export function parseHeaderDeclarations(context: Context, onValue?: (value: Assignment) => void): Declaration[] {
  const { cursor, scope } = context;
  let kind: Kind;
  const ports = cursor.list(() => {
    if (!kind || cursor.sees(...DIRECTIONS)) kind = parseKind(context);
    const { at } = cursor.peek();
    const port = declaration(cursor.name("a port's name"), at, kind);
    if (onValue && cursor.accept('=')) onValue(assignment(named(port.name, at), parseExpression(cursor)));
    return port;
  }, ')');
  scope.declarations.push(...ports);
  return ports;
}

/** All that stands before the declared names. */
export function parseKind({ cursor, enums }: Context): Kind {
  const direction = DIRECTIONS.find((word) => cursor.accept(word)) ?? null;
  const typed = cursor.seesName(1) || ['wire', 'reg'].includes(cursor.peek(1).text);
  const enumType = (typed && enums.get(cursor.peek().text)) || null;
  if (enumType) cursor.take();
  const storage = STORAGES.find((word) => cursor.accept(word)) ?? null;
  return { direction, enumType, storage, signed: acceptSigned(cursor), range: parseRange(cursor) };
}

/** Older designs may use the word as a name. */
function acceptSigned(cursor: TokenCursor): boolean {
  return (cursor.peek(1).text === '[' || cursor.seesName(1)) && cursor.accept('signed');
}
