/** Finds a design's modules and their items: just enough to rewrite what Yosys's front ends lack or misread. */
import { namesDeclaredBy, type Scope, scopeIn, type Unit } from './scopes.js';
import {
  afterLabel,
  afterNamed,
  afterSemicolon,
  afterTiming,
  CLOSER,
  checkDepth,
  readCase,
  readStatement,
  type Statement,
  startsCheck,
} from './statements.js';
import { afterAttributes, afterBrackets, findOutside, isName, type Range, type Tokens } from './tokens.js';

export interface Item extends Range {
  /** An `assertion-aid` declares a property, a sequence, a clocking or a default. */
  readonly kind: 'always' | 'initial' | 'final' | 'function' | 'task' | 'check' | 'assertion-aid' | 'other';
  readonly head: number;
  readonly scope: Scope;
  readonly statements: readonly Statement[];
}

export interface Outline {
  readonly tokens: Tokens;
  readonly units: readonly Unit[];
  readonly items: readonly Item[];
}

const UNIT = /^(module|macromodule|interface|package|checker|program)$/;
/** Taken whole, up to the word that ends them. */
const CLOSED_BY: Readonly<Record<string, string | undefined>> = {
  ...{ class: 'endclass', covergroup: 'endgroup', specify: 'endspecify', primitive: 'endprimitive' },
  ...{ config: 'endconfig', property: 'endproperty', sequence: 'endsequence', clocking: 'endclocking' },
};

export function outlineOf(tokens: Tokens): Outline {
  const reader = new OutlineReader(tokens);
  const file = scopeIn(null);
  for (let position = 0; position < tokens.length; ) position = Math.max(position + 1, reader.item(position, file, 0));
  return reader;
}

/** Each method returns the position after what it has read. */
class OutlineReader implements Outline {
  readonly units: Unit[] = [];
  readonly items: Item[] = [];

  constructor(readonly tokens: Tokens) {}

  item(from: number, scope: Scope, depth: number): number {
    const { tokens } = this;
    checkDepth(tokens, from, depth);
    const head = afterLabel(tokens, afterAttributes(tokens, from));
    const [word = '', next = ''] = [tokens[head]?.text, tokens[head + 1]?.text];
    const inner = (position: number, within = scope): number => this.item(position, within, depth + 1);
    const add = (kind: Item['kind'], to: number, statements: readonly Statement[] = []): number => {
      if (to > head) this.items.push({ kind, from, to, head, scope, statements });
      return to;
    };
    const process = (kind: Item['kind'], body: Statement): number => add(kind, body.to, [body]);

    if (UNIT.test(word) && next !== 'class') return this.unit(from, head, scope, depth);
    if (startsCheck(tokens, head)) return process('check', readStatement(tokens, from));
    if (/^always(_ff|_comb|_latch)?$/.test(word)) return process('always', readStatement(tokens, head + 1));
    if (word === 'initial' || word === 'final') return process(word, readStatement(tokens, head + 1));
    if (word === 'default' && next === 'disable') {
      const to = afterSemicolon(tokens, head);
      scope.defaultDisable = { from: head + 3, to: to - 1, home: scope };
      return add('assertion-aid', to);
    }
    if (word === 'clocking' || next === 'clocking') return add('assertion-aid', this.clocking(head, scope));
    const closer = Object.hasOwn(CLOSED_BY, word) && isName(tokens[head + 1]) ? CLOSED_BY[word] : undefined;
    if (closer || word === 'specify' || (word === 'virtual' && next === 'class')) {
      const end = this.find(head, closer ?? (word === 'specify' ? 'endspecify' : 'endclass'));
      if (word !== 'property' && word !== 'sequence') return add('other', afterNamed(tokens, end));
      scope.declarations.set(next, { from: head, to: end, home: scope });
      scope.names.add(next);
      return add('assertion-aid', afterNamed(tokens, end));
    }
    switch (word) {
      case 'generate':
      case 'endgenerate':
        return head + 1;
      case 'begin': {
        const end = this.itemsUntilCloser(afterNamed(tokens, head), scopeIn(scope), depth);
        return tokens[end]?.text === 'end' ? afterNamed(tokens, end) : end;
      }
      case 'if': {
        const end = inner(afterBrackets(tokens, head + 1));
        return tokens[end]?.text === 'else' ? inner(end + 1) : end;
      }
      case 'case':
        return readCase(tokens, head, inner);
      case 'for': {
        const body = afterBrackets(tokens, head + 1);
        const names = new Set(tokens[head + 2]?.text === 'genvar' ? [tokens[head + 3]?.text] : []);
        const begin = afterLabel(tokens, body);
        return inner(
          body,
          scopeIn(scope, { round: tokens[begin]?.text === 'begin' ? afterNamed(tokens, begin) : null, names }),
        );
      }
      case 'function':
      case 'task': {
        const statements: Statement[] = [];
        let position = afterSemicolon(tokens, head);
        this.declare(scope, head, position - 1);
        while (position < tokens.length && !CLOSER.test(tokens[position].text))
          position = statements[statements.push(readStatement(tokens, position)) - 1].to;
        return add(word, tokens[position]?.text === `end${word}` ? afterNamed(tokens, position) : position, statements);
      }
      default:
        this.declare(scope, head, afterSemicolon(tokens, head) - 1);
        return add('other', afterSemicolon(tokens, head));
    }
  }

  private unit(from: number, keyword: number, outer: Scope, depth: number): number {
    const { tokens } = this;
    const head = keyword + (/^(automatic|static)$/.test(tokens[keyword + 1]?.text) ? 2 : 1);
    let body = afterSemicolon(tokens, head);
    // In `module m import p::*; (ports);` the header goes on.
    for (let start = head + 1; tokens[start]?.text === 'import'; body = afterSemicolon(tokens, start)) start = body;
    const kind = tokens[keyword].text.replace('macro', '');
    const unit: Unit = { kind, name: tokens[head]?.text ?? '', from, head, body, end: body, to: body };
    this.units.push(unit);
    const scope = scopeIn(outer, { unit });
    for (let open = head; open < body; open = Math.max(open + 1, afterBrackets(tokens, open)))
      if (tokens[open].text === '(') this.declare(scope, open + 1, afterBrackets(tokens, open) - 1);
    unit.end = this.itemsUntilCloser(body, scope, depth);
    // A stray closer is Yosys's to report.
    while (unit.end < tokens.length && tokens[unit.end].text !== `end${kind}`)
      unit.end = this.itemsUntilCloser(unit.end + 1, scope, depth);
    unit.to = afterNamed(tokens, unit.end);
    if (kind === 'package')
      for (const [name, range] of scope.declarations)
        outer.declarations
          .set(name, outer.declarations.has(name) ? 'ambiguous' : range)
          .set(`${unit.name}::${name}`, range);
    return unit.to;
  }

  private declare({ names }: Scope, from: number, to: number): void {
    for (const name of namesDeclaredBy(this.tokens.slice(from, to))) names.add(name);
  }

  private itemsUntilCloser(from: number, scope: Scope, depth: number): number {
    let position = from;
    const closes = (text: string): boolean => CLOSER.test(text) && text !== 'endgenerate';
    while (position < this.tokens.length && !closes(this.tokens[position].text))
      position = Math.max(position + 1, this.item(position, scope, depth + 1));
    return position;
  }

  private clocking(head: number, scope: Scope): number {
    const { tokens } = this;
    const after = head + (tokens[head].text === 'clocking' ? 1 : 2);
    const hasName = isName(tokens[after]);
    const name = tokens[head].text === 'global' ? '$global_clock' : hasName ? tokens[after].text : '';
    const at = hasName ? after + 1 : after;
    if (tokens[head].text === 'default') scope.defaultClocking = name;
    if (tokens[at]?.text !== '@') return afterSemicolon(tokens, head);
    scope.clockings.set(name, { from: at + 1, to: afterTiming(tokens, at), home: scope });
    return afterNamed(tokens, this.find(head, 'endclocking'));
  }

  private find(from: number, word: string): number {
    return findOutside(this.tokens, from, ({ text }) => text === word || text === 'endmodule');
  }
}
