/** Where names are declared. A property is copied to where it is used, and its names must keep their meaning there. */
import type { Token } from '../../syntax/lexer.js';
import { Unsupported } from '../property.js';
import type { Statement } from './statements.js';
import { afterBrackets, code, isName, type Range, splitAt, type Tokens } from './tokens.js';

export interface Unit extends Range {
  /** `module`, `interface`, `package`, `checker` or `program`. */
  readonly kind: string;
  readonly name: string;
  /** The positions of its name, of its first item and of its last word. */
  readonly head: number;
  readonly body: number;
  end: number;
  to: number;
}

/** A file, a unit or a generate block. */
export interface Scope {
  readonly parent: Scope | null;
  readonly unit: Unit | null;
  /** Within a generate loop: where its body can take declarations, or null if it is no block. */
  readonly round?: number | null;
  /** Of its signals, parameters, enum values, functions, properties and sequences. */
  readonly names: Set<string>;
  /** Each from its first word to its closing one. A file has those of its packages too. */
  readonly declarations: Map<string, Declaration | 'ambiguous'>;
  readonly clockings: Map<string, Declaration>;
  defaultClocking?: string;
  defaultDisable?: Declaration;
}

export interface Declaration extends Range {
  readonly home: Scope;
}

export function scopeIn(parent: Scope | null, changes: Partial<Scope> = {}): Scope {
  return {
    parent,
    unit: parent?.unit ?? null,
    round: parent?.round,
    names: new Set(),
    declarations: new Map(),
    clockings: new Map(),
    ...changes,
  };
}

/** The answer of the nearest scope that has one. */
export function lookUp<T>(scope: Scope | null, ask: (scope: Scope) => T | undefined): T | undefined {
  return scope ? (ask(scope) ?? lookUp(scope.parent, ask)) : undefined;
}

/** Those of a declaration without its semicolon, or of a list of ports or parameters. Other items have none. */
export function namesDeclaredBy(tokens: Tokens): string[] {
  if (/^(assign|defparam|import|export|bind|alias|modport|and|or|not)$/.test(tokens[0]?.text)) return [];
  const values = tokens.findIndex(({ text }) => text === 'enum');
  const open = values < 0 ? -1 : tokens.findIndex(({ text }, position) => position > values && text === '{');
  const enumerated = open < 0 ? [] : namesDeclaredBy(tokens.slice(open + 1, afterBrackets(tokens, open) - 1));
  const declared = splitAt(tokens, ',').flatMap((part) => {
    const [left] = splitAt(part, '=');
    let last: Token | undefined;
    for (let position = 0; position < left.length; position = Math.max(position + 1, afterBrackets(left, position)))
      if (isName(left[position])) last = left[position];
    return last?.text ?? [];
  });
  return [...enumerated, ...declared];
}

/** The scope of a statement, with the variables of the blocks and loops among `outer` that it stands in. */
export function scopeAround(tokens: Tokens, inner: Statement, outer: readonly Statement[], scope: Scope): Scope {
  const around = outer.find(({ from, to }) => from <= inner.from && inner.to <= to);
  if (!around || around === inner) return scope;
  const { kind, head, children } = around;
  const header = kind === 'loop' ? tokens.slice(head + 2, children[0].from - 1) : [];
  const candidates = [
    splitAt(header, ';')[0],
    ...children.filter((each) => each.kind === 'simple').map((each) => tokens.slice(each.head, each.to - 1)),
  ];
  // Unlike an assignment, a declaration has a name after its first word and any range.
  const declarations = candidates.filter((words) => isName(words[afterBrackets(words, 1)]) || words[1]?.text === '::');
  const indices = tokens[head].text === 'foreach' ? header.slice(1).filter(isName) : [];
  const names = new Set([...declarations.flatMap(namesDeclaredBy), ...indices.map(({ text }) => text)]);
  return scopeAround(tokens, inner, children, names.size > 0 ? scopeIn(scope, { names }) : scope);
}

/** What to write in `scope` for a word of a declaration in `home`. Throws `Unsupported` if a nearer name hides it. */
export function seenFrom(scope: Scope, home: Scope, tokens: Tokens, position: number): Tokens {
  const token = tokens[position];
  const isPart = /^(\.|::)$/.test(tokens[position - 1]?.text) || tokens[position + 1]?.text === '::';
  if (scope === home || isPart || !isName(token)) return [token];
  const [meant, found] = [home, scope].map((start) =>
    lookUp(start, (each) => (each.names.has(token.text) ? each : undefined)),
  );
  if (meant?.unit?.kind === 'package') return code(token.at, `${meant.unit.name}::`, [token]);
  if (found !== meant && (meant || home.unit?.kind === 'package'))
    throw new Unsupported(
      `"${token.text}" of line ${token.at.line}, which another of that name hides here; rename one`,
    );
  return [token];
}
